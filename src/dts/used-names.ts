import type { Member, Statement, Type } from "./statements.js";

/** A comment, a string, or in the group an identifier that follows no dot. */
const TOKEN =
  /\/\*[^]*?\*\/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|(?<![\w$]\.|[\w$])([\p{ID_Start}_$][\p{ID_Continue}$]*)/gu;

/** The names that a statement's types may refer to. The names of parameters and inline keys are among them. */
export function namesUsedBy(statement: Statement): Set<string> {
  const tokens = [...new Set(leavesOf(statement))].flatMap((leaf) => [...leaf.matchAll(TOKEN)]);
  return new Set(tokens.flatMap(([, name]) => name ?? []));
}

/** The types and signatures of a statement that are held as strings. */
function leavesOf(statement: Statement): string[] {
  switch (statement.kind) {
    case "alias":
      return leavesOfType(statement.type);
    case "interface":
      return [...leavesOfType(statement.base ?? ""), ...statement.members.flatMap(leavesOfMember)];
    case "verbatim":
      return [statement.text];
    case "machinery":
      return statement.body.flatMap((each) =>
        typeof each === "string" ? each : [each.head, ...each.members],
      );
    case "comment":
      return [];
  }
}

function leavesOfType(type: Type): string[] {
  if (typeof type === "string") return [type];
  switch (type.kind) {
    case "object":
      return type.members.flatMap(leavesOfMember);
    case "intersection":
      return type.parts.flatMap(leavesOfType);
    case "generic":
      return [type.name, ...type.parameters.flatMap(leavesOfType)];
    case "omission":
      return [type.name, type.from];
  }
}

function leavesOfMember(member: Member): string[] {
  if ("signature" in member) return [member.signature];
  const { type, accepts } = member;
  return [
    ...(typeof type === "string" ? [type] : type.flatMap(leavesOfMember)),
    ...(accepts ? [accepts] : []),
  ];
}

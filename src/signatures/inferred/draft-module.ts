import { ts } from "@ts-morph/common";
import { printedType, printFile, printStatement } from "../../dts/index.js";
import type { DtsFile, Member, Statement, Type } from "../../dts/index.js";
import { declaredIn, importOf } from "../../names/index.js";
import type { Imported } from "../../project/index.js";
import { usesOf } from "./uses.js";

/** The name under which the draft's `declare module "mongoose"` blocks are listed. */
export const AUGMENTATION = "";
/** The namespace of generic types that all models share. It is large, and a probe needs little of it. */
export const SUPPORT = "mtgen";

/** The draft as the checker is shown it. */
export interface DraftModule {
  /** Its import statements. */
  head: string;
  /** Its top-level statements by the name that they declare, as data and as text. */
  declarations: Map<string, { statements: Statement[]; text: string }>;
}

export function draftModuleOf(file: DtsFile): DraftModule {
  const declarations: DraftModule["declarations"] = new Map();
  for (const statement of file.sections.flat()) {
    const name = declaredName(statement);
    if (name === undefined) continue;
    const { statements = [], text = "" } = declarations.get(name) ?? {};
    const plain = plainStatement(statement);
    declarations.set(name, { statements: [...statements, plain], text: `${text}${printStatement(plain)}\n` });
  }
  return { head: printFile({ ...file, header: [], sections: [] }), declarations };
}

/** Undefined for a comment. */
function declaredName(statement: Statement): string | undefined {
  if (statement.kind === "machinery") return statement.home === "mtgen" ? SUPPORT : AUGMENTATION;
  return "name" in statement ? statement.name : undefined;
}

const plainStatements = new WeakMap<Statement, Statement>();

function plainStatement(statement: Statement): Statement {
  let plain = plainStatements.get(statement);
  if (!plain) plainStatements.set(statement, (plain = rewritten(statement, (all) => all.map(plainMember))));
  return plain;
}

/** Neither a doc comment nor the type that a setter accepts has any effect on an inferred type. */
function plainMember(member: Member): Member {
  if ("type" in member && member.accepts) return { name: member.name, type: printedType(member) };
  return member.doc ? { ...member, doc: undefined } : member;
}

/** The text of a declaration with only the given members. An edit to any other member leaves it the same. */
export function printNarrowed(statement: Statement, names: readonly string[]): string {
  return printStatement(
    rewritten(
      statement,
      (members) => members.filter(({ name }) => names.includes(name)),
      (omitted) => omitted.filter((name) => names.includes(name)),
    ),
  );
}

/** A copy of a statement in which each list of members, and the keys of each `Omit`, are replaced. */
function rewritten(
  statement: Statement,
  members: (all: Member[]) => Member[],
  omitted: (keys: string[]) => string[] = (keys) => keys,
): Statement {
  function inType(type: Type): Type {
    if (typeof type === "string") return type;
    switch (type.kind) {
      case "object":
        return { ...type, members: members(type.members) };
      case "intersection":
        return { ...type, parts: type.parts.map(inType) };
      case "generic":
        return { ...type, parameters: type.parameters.map(inType) };
      case "omission":
        return { ...type, keys: omitted(type.keys) };
    }
  }
  if (statement.kind === "alias") return { ...statement, type: inType(statement.type) };
  if (statement.kind !== "interface") return statement;
  return {
    ...statement,
    base: statement.base && inType(statement.base),
    members: members(statement.members),
  };
}

/** A type from the config can hold an `import("…")`. The few declarations that may have one are parsed to find it. */
export function importsOf({ head, declarations }: DraftModule): Imported[] {
  const importing = [...declarations.values()].flatMap(({ text }) => (text.includes("import(") ? text : []));
  const tree = ts.createSourceFile("draft.d.ts", head + importing.join(""), ts.ScriptTarget.Latest, true);
  const named = [...declaredIn(tree).values()].flat().flatMap((declaration) => importOf(declaration) ?? []);
  return [...named, ...usesOf(tree).imports];
}

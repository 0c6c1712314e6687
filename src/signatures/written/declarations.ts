import { ts } from "@ts-morph/common";
import { libraries, relativePath } from "../../files/index.js";
import { docComment, nameOf } from "../../project/index.js";
import { isJSDocAlias } from "../../names/index.js";
import { joined, plainText, spell, type Inlining, type Spelling } from "../spelling.js";
import { isThisType } from "./parameters.js";
import type { TypeNames } from "./type-names.js";
import { writeType, type Place } from "./type-writer.js";

/** An id that is the same in the project's tree and in the checker's slice, wherever the project's folder is. */
export function inliningId(declaration: ts.Node, root: string): string {
  const file = relativePath(root, declaration.getSourceFile().fileName);
  const isTopLevel = ts.isSourceFile(declaration.parent) || isJSDocAlias(declaration);
  const digest = (): string => libraries.crypto().hash("sha256", declaration.getText()).slice(0, 8);
  return `${file}#${isTopLevel ? "" : `${digest()}#`}${nameOf(declaration) ?? "default"}`;
}

/** A type that is not exported, as the output will declare it. */
export function writeDeclaration(declarations: [ts.Node, ...ts.Node[]], names: TypeNames): Inlining {
  const [first] = declarations;
  const doc = isJSDocAlias(first) ? undefined : docComment(first);
  const heading = { name: nameOf(first) ?? "", ...(doc === undefined ? {} : { doc }) };
  if (ts.isEnumDeclaration(first)) {
    const values = [...new Set(enumMembers(first)?.values())];
    return { ...heading, keyword: "type", body: spell(" = ", values.join(" | ") || "never", ";") };
  }
  const place = { root: first };
  if (ts.isTypeAliasDeclaration(first) || isJSDocAlias(first)) {
    const type = ts.isTypeAliasDeclaration(first) ? first.type : first.typeExpression;
    const written = !type
      ? "any"
      : ts.isTypeLiteralNode(type)
        ? block([type], names)
        : writeType(type, place, names);
    const body = spell(writeTypeParameters(first, place, names), " = ", written, ";");
    return { ...heading, keyword: "type", body };
  }
  const parts = declarations.filter(ts.isInterfaceDeclaration);
  const bases = parts.flatMap((part) =>
    (part.heritageClauses?.[0]?.types ?? []).map((base) => writeType(base, { root: part }, names)),
  );
  const known = bases.filter((base) => plainText(base) !== "unknown");
  const lost = bases.filter((base) => !known.includes(base)).map((base) => ({ ...base, text: [] }));
  const heritage = known.length > 0 ? spell(" extends ", joined(known, ", ")) : "";
  const generics = parts[0] ? writeTypeParameters(parts[0], place, names) : "";
  return {
    ...heading,
    keyword: "interface",
    body: spell(generics, heritage, ...lost, " ", block(parts, names)),
  };
}

function block(parts: (ts.InterfaceDeclaration | ts.TypeLiteralNode)[], names: TypeNames): Spelling {
  const lines = parts.flatMap((part) =>
    part.members.map((member) => {
      const doc = docComment(member)?.replace(/\s*\n\s*/g, " ");
      const root = ts.isTypeLiteralNode(part) ? part.parent : part;
      const written = writeType(member, { root }, names);
      return written.text.length > 0 ? spell(doc ? `  /** ${doc} */\n` : "", "  ", written, "\n") : written;
    }),
  );
  return lines.length > 0 ? spell("{\n", ...lines, "}") : spell("{}");
}

export function writeTypeParameters(
  node: ts.DeclarationWithTypeParameters,
  place: Place,
  names: TypeNames,
): Spelling {
  const declared = ts.getEffectiveTypeParameterDeclarations(node).filter((each) => !isThisType(each, node));
  const list = declared.map((parameter) => {
    const constraint = ts.getEffectiveConstraintOfTypeParameter(parameter);
    return spell(
      ...(parameter.modifiers ?? []).map(({ kind }) => `${ts.tokenToString(kind)} `),
      parameter.name.text,
      constraint ? spell(" extends ", writeType(constraint, place, names)) : "",
      parameter.default ? spell(" = ", writeType(parameter.default, place, names)) : "",
    );
  });
  return list.length > 0 ? spell("<", joined(list, ", "), ">") : spell();
}

/** Each member's value as a literal type, or undefined where one is computed. */
export function enumMembers(declaration: ts.EnumDeclaration): Map<string, string> | undefined {
  const values = new Map<string, string>();
  let next = 0;
  for (const { name, initializer } of declaration.members) {
    const isText = initializer !== undefined && ts.isStringLiteralLike(initializer);
    const value = isText ? initializer.text : initializer ? Number(initializer.getText()) : next;
    if (Number.isNaN(value) || ts.isComputedPropertyName(name)) return undefined;
    values.set(name.text, JSON.stringify(value));
    next = Number(value) + 1;
  }
  return values;
}

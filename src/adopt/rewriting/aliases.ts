import { ts } from "@ts-morph/common";
import { hasModifier } from "../../project/index.js";
import type { Choice } from "../moves/choice.js";
import type { Context } from "../moves/context.js";
import { isAlwaysThere, isTypedAsPopulated } from "../moves/facts.js";
import { memberName, ownMembers } from "../moves/interfaces.js";
import type { Interface } from "../moves/move.js";
import { generated, replacement, styleOf, type Edit } from "./edits.js";

const LINE_WIDTH = 80;

/** Puts an alias of a generated type in the place of an interface. */
export function aliasEdit(found: Interface, choice: Choice, context: Context): Edit {
  const { declaration } = found;
  const { quote, semicolon } = styleOf(declaration.getSourceFile().text);
  const name = declaration.name.text;
  const parts = aliasedType(found, choice, context, (text) => `${quote}${text}${quote}`);
  const isLong =
    `export type ${name} = ${parts.join(" & ")}`.replaceAll(generated(""), "").length > LINE_WIDTH;
  const alias = `type ${name} = ${parts.join(isLong ? " &\n  " : " & ")}${semicolon}`;
  if (hasModifier(declaration, ts.SyntaxKind.DefaultKeyword))
    return replacement(declaration, `${alias}\nexport type { ${name} as default }${semicolon}`);
  const modifiers = (declaration.modifiers ?? []).map((each) => `${each.getText()} `);
  return replacement(declaration, modifiers.join("") + alias);
}

/** The parts of an intersection. */
function aliasedType(
  found: Interface,
  choice: Choice,
  context: Context,
  quoted: (text: string) => string,
): string[] {
  const { role, family, path } = found;
  if (role !== "lean") return [generated(family[role])];
  if (choice.data === "fitted" && !path) return fitted(found, choice, context, quoted);
  const whole = generated(
    family[choice.data === "input" || choice.data === "document" ? choice.data : "lean"],
  );
  return [(path ?? []).reduce((outer, name) => `NonNullable<${outer}[${quoted(name)}]>`, whole)];
}

/** The lean type, asking for no key that the interface did not ask for, and with the others that it had. */
function fitted(
  { declaration, schema, family }: Interface,
  { facts }: Choice,
  context: Context,
  quoted: (text: string) => string,
): string[] {
  const type = context.checker.getTypeAtLocation(declaration);
  const keys = (names: { name: string }[]): string => names.map(({ name }) => quoted(name)).join(" | ");
  const isPopulated = schema.fields.some((field) => {
    const property = type.getProperty(field.name);
    return property && isTypedAsPopulated({ field, property }, context);
  });
  const lean = isPopulated
    ? `${generated("MaybePopulated")}<${generated(family.document)}>`
    : generated(family.lean);

  const isAssumed = (name: string): boolean =>
    facts.some(({ kind, key }) => kind === "present" && key === `${schema.id}.${name}`);
  const demanded = schema.fields.filter(
    (field) => isAlwaysThere(field) || field.default === "null" || isAssumed(field.name),
  );
  const optional = demanded.filter(
    ({ name }) => (type.getProperty(name)?.flags ?? 0) & ts.SymbolFlags.Optional,
  );
  const omitted = demanded.filter((field) => !type.getProperty(field.name) || optional.includes(field));
  const virtuals = schema.virtuals.filter(({ name }) => type.getProperty(name));
  const methods = schema.methods.filter(({ name }) => type.getProperty(name));
  const known = [...schema.fields, ...virtuals, ...methods].map(({ name }) => name);
  const extras = ownMembers(declaration).filter((member) => !known.includes(memberName(member)));
  const extra = extras.map((member) => member.getText().replace(/[;,]$/, "")).join("; ");
  const picked = (from: string, names: { name: string }[]): string[] => {
    const isOptional = names.every(
      ({ name }) => (type.getProperty(name)?.flags ?? 0) & ts.SymbolFlags.Optional,
    );
    const pick = `Pick<${from}, ${keys(names)}>`;
    return names.length > 0 ? [isOptional ? `Partial<${pick}>` : pick] : [];
  };
  return [
    omitted.length > 0 ? `Omit<${lean}, ${keys(omitted)}>` : lean,
    ...picked(lean, optional),
    ...picked(generated(family.virtuals), virtuals),
    ...picked(generated(family.methods), methods),
    ...(extra ? [`{ ${extra} }`] : []),
  ];
}

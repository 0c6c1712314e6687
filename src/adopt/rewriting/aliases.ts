import { ts } from "@ts-morph/common";
import type { Field } from "../../model/index.js";
import { hasModifier } from "../../project/index.js";
import type { Choice } from "../moves/choice.js";
import { presentTypeOf, type Context } from "../moves/context.js";
import { elementOf, isAlwaysThere, isOptional, refTyping } from "../moves/facts.js";
import { memberName, ownMembers } from "../moves/interfaces.js";
import type { Interface, RefTyping } from "../moves/move.js";
import { generated, replacement, styleOf, type Edit } from "./edits.js";

const LINE_WIDTH = 80;

/** Puts an alias of a generated type in the place of an interface. */
export function aliasEdit(found: Interface, choice: Choice, context: Context): Edit {
  const { declaration } = found;
  const { semicolon } = styleOf(declaration.getSourceFile().text);
  const name = declaration.name.text;
  const parts = aliasedType(found, choice, context);
  const isLong =
    `export type ${name} = ${parts.join(" & ")}`.replaceAll(generated(""), "").length > LINE_WIDTH;
  const alias = `type ${name} = ${parts.join(isLong ? " &\n  " : " & ")}${semicolon}`;
  if (hasModifier(declaration, ts.SyntaxKind.DefaultKeyword))
    return replacement(declaration, `${alias}\nexport type { ${name} as default }${semicolon}`);
  const modifiers = (declaration.modifiers ?? []).map((each) => `${each.getText()} `);
  return replacement(declaration, modifiers.join("") + alias);
}

/** The parts of an intersection. */
function aliasedType(found: Interface, choice: Choice, context: Context): string[] {
  const { role, family, path } = found;
  const refs = choice.isPopulated && !path ? refsTypedAs(["document"], found, context) : [];
  const populated = (name: string): string | undefined =>
    refs.length > 0 ? `${generated(name)}<${generated(family.document)}, ${keysOf(refs, found)}>` : undefined;
  if (role === "document" || (role === "lean" && choice.data === "document" && !path))
    return [populated("PopulatedDocument") ?? generated(family.document)];
  if (role !== "lean") return [generated(family[role])];
  const mayBePopulated =
    choice.data === "fitted" && refsTypedAs(["document", "union"], found, context).length > 0;
  const lean =
    populated("PopulatedLean") ??
    (mayBePopulated
      ? `${generated("MaybePopulated")}<${generated(family.document)}>`
      : generated(family.lean));
  if (choice.data === "fitted" && !path) return fitted(lean, found, choice, context);
  const whole = choice.data === "input" ? generated(family.input) : lean;
  return [(path ?? []).reduce((outer, name) => `NonNullable<${outer}[${quoted(name, found)}]>`, whole)];
}

/** A string literal, in the quotes that the interface's file uses. */
function quoted(text: string, { declaration }: Interface): string {
  const { quote } = styleOf(declaration.getSourceFile().text);
  return quote + text + quote;
}

function keysOf(members: { name: string }[], found: Interface): string {
  return members.map(({ name }) => quoted(name, found)).join(" | ");
}

function refsTypedAs(typings: RefTyping[], { declaration, schema }: Interface, context: Context): Field[] {
  const type = context.checker.getTypeAtLocation(declaration);
  return schema.fields.filter((field) => {
    const property = type.getProperty(field.name);
    return property && typings.includes(refTyping(field, property, context));
  });
}

/** The lean type cut to the interface's keys, such as `Omit<User, "_id"> & Pick<UserVirtuals, "fullName">`. */
function fitted(lean: string, found: Interface, { facts }: Choice, context: Context): string[] {
  const { declaration, schema, family } = found;
  const type = context.checker.getTypeAtLocation(declaration);
  const isAssumed = (name: string): boolean =>
    facts.some(({ kind, key }) => kind === "present" && key === `${schema.id}.${name}`);
  const demanded = schema.fields.filter(
    (field) => isAlwaysThere(field) || field.default === "null" || isAssumed(field.name),
  );
  const optional = demanded.filter(({ name }) => isOptional(type.getProperty(name)));
  const embedded = new Map(schema.fields.map((field) => [field, withoutId(field, found, context)]));
  const omitted = schema.fields.filter(
    (field) =>
      embedded.get(field) ||
      optional.includes(field) ||
      (demanded.includes(field) && !type.getProperty(field.name)),
  );
  const madeOptional = optional.filter((field) => !embedded.get(field));
  const virtuals = [...schema.virtuals, ...(schema.hasIdVirtual ? [{ name: "id" }] : [])].filter(({ name }) =>
    type.getProperty(name),
  );
  const methods = schema.methods.filter(({ name }) => type.getProperty(name));
  const known = [...schema.fields, ...virtuals, ...methods].map(({ name }) => name);
  const extras = ownMembers(declaration).filter((member) => !known.includes(memberName(member)));
  const extra = [...embedded.values(), ...extras.map((member) => member.getText().replace(/[;,]$/, ""))]
    .filter(Boolean)
    .join("; ");
  const picked = (from: string, names: { name: string }[]): string[] => {
    const areOptional = names.every(({ name }) => isOptional(type.getProperty(name)));
    const pick = `Pick<${from}, ${keysOf(names, found)}>`;
    return names.length > 0 ? [areOptional ? `Partial<${pick}>` : pick] : [];
  };
  return [
    omitted.length > 0 ? `Omit<${lean}, ${keysOf(omitted, found)}>` : lean,
    ...picked(lean, madeOptional),
    ...picked(generated(family.virtuals), virtuals),
    ...picked(generated(family.methods), methods),
    ...(extra ? [`{ ${extra} }`] : []),
  ];
}

/** Where the interface declared a subdocument without `_id`, a member such as `lines: Omit<Line, "_id">[]`. */
function withoutId(field: Field, found: Interface, context: Context): string | undefined {
  const { checker, model, names } = context;
  const stored = field.type.kind === "array" ? field.type.of : field.type;
  const property = checker.getTypeAtLocation(found.declaration).getProperty(field.name);
  if (!property || stored.kind !== "subdocument") return undefined;
  const whole = presentTypeOf(property, context);
  const stated = stored === field.type ? whole : elementOf(whole, checker);
  const id = stated?.getProperty("_id");
  const hasId = model.schemas.get(stored.schema)?.fields.some(({ role }) => role === "id");
  if (!hasId || (id && !isOptional(id))) return undefined;
  const lean = generated(names.families.get(stored.schema)?.lean as string);
  const type = `Omit<${lean}, ${quoted("_id", found)}>`;
  const element = id ? `(${type} & Partial<Pick<${lean}, ${quoted("_id", found)}>>)` : type;
  const key = /^[\w$]+$/.test(field.name) ? field.name : quoted(field.name, found);
  return `${key}${isOptional(property) ? "?" : ""}: ${element}${stored === field.type ? "" : "[]"}`;
}

import { ts } from "@ts-morph/common";
import { compareText } from "../../diagnostics/index.js";
import { grouped, joined, plainText, spell, unionOf, type Spelling } from "../spelling.js";
import type { Position, TypePrinter } from "./type-printer.js";

const LAST = ["null", "undefined"];

/** The members are sorted by text, since the checker's order depends on what it checked first. */
export function printUnion(types: readonly ts.Type[], position: Position, printer: TypePrinter): Spelling {
  const { checker } = printer;
  const regular = new Set<ts.Type>(types.map((type) => (type as ts.FreshableType).regularType ?? type));
  // The checker expands `boolean` and enums into their members. A complete set is collapsed again.
  const regrouped = [...regular].map((type) => {
    const isMember = type.flags & (ts.TypeFlags.BooleanLiteral | ts.TypeFlags.EnumLiteral);
    const whole = isMember ? checker.getBaseTypeOfLiteralType(type) : type;
    const isComplete = whole.isUnion() && whole.types.every((each) => regular.has(each));
    return isComplete && whole !== position.parents.at(-1) ? whole : type;
  });
  const members = [...new Set(regrouped)].map((type) => printer.print(type, position));
  if (members.some((member) => plainText(member) === "unknown"))
    return { ...spell(...members), text: ["unknown"] };
  const distinct = new Map(members.map((member) => [JSON.stringify(member.text), member]));
  return unionOf([...distinct.values()].sort((a, b) => compareMembers(plainText(a), plainText(b))));
}

/** Mongoose's types keep adding `& { _id: ObjectId }` to what has it already; such parts are left out. */
export function printIntersection(
  types: readonly ts.Type[],
  position: Position,
  printer: TypePrinter,
): Spelling {
  const kept = [...types];
  for (const type of types.toReversed()) {
    if (kept.some((other) => other !== type && implies(other, type, printer.checker)))
      kept.splice(kept.indexOf(type), 1);
  }
  const members = kept.map((type) => printer.print(type, position));
  const known = members.filter((member) => plainText(member) !== "unknown");
  const text = joined(
    known.map((member) => grouped(member, /[|?]|=>/)),
    " & ",
  ).text;
  return { ...spell(...members), text: known.length > 0 ? text : ["unknown"] };
}

function implies(whole: ts.Type, part: ts.Type, checker: ts.TypeChecker): boolean {
  if (!(whole.flags & part.flags & ts.TypeFlags.Object)) return false;
  const [property, ...others] = part.getProperties();
  if (!property || others.length > 0 || !["_id", "__v"].includes(property.name)) return false;
  const same = whole.getProperty(property.name);
  const isRequired = same !== undefined && !(same.flags & ts.SymbolFlags.Optional);
  return isRequired && checker.getTypeOfSymbol(same) === checker.getTypeOfSymbol(property);
}

/** The type of an optional property or parameter, without the `undefined` that `?` implies. */
export function printOptional(type: ts.Type, position: Position, printer: TypePrinter): Spelling {
  const isPlainUnion = type.isUnion() && !type.aliasSymbol;
  const defined = isPlainUnion ? type.types.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined)) : [];
  if (defined.length === 0) return printer.print(type, position);
  const isNullable = defined.some(({ flags }) => flags & ts.TypeFlags.Null);
  // Removing `undefined` from `Alias | undefined` restores the alias.
  const bare = isNullable ? undefined : printer.checker.getNonNullableType(type);
  return bare?.isUnion() ? printer.print(bare, position) : printUnion(defined, position, printer);
}

function compareMembers(a: string, b: string): number {
  return LAST.indexOf(a) - LAST.indexOf(b) || Number(a) - Number(b) || compareText(a, b);
}

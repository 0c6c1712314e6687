import { enumOf, scalar, scalarNameOf, type Definition, type Field } from "../../plan.js";
import { definitionOf, isInteger } from "./column-types.js";
import { calleeOf, castTo, defaultOf, isZeroDate } from "./defaults.js";
import { fitToRows, valueThatFailsRequired } from "./row-values.js";
import { USER_DEFINED } from "../syntax/expressions.js";
import type { SqlType, Column, Condition, Predicate } from "../tables.js";

interface Context {
  major: number;
  /** Tells the user of something that the schema cannot say, and gives the same words for a comment. */
  lose(message: string): string;
}

export function isCounter(column: Column): boolean {
  return column.isCounter || (!!column.default && calleeOf(column.default) === "NEXTVAL");
}

/** A column, with the enum or domain that is its type spelled out. */
export function resolved(column: Column, passed: unknown[] = []): { column: Column; checks: Predicate[] } {
  const named = column.type.declared;
  if (!named || passed.includes(named)) return { column, checks: [] };
  const { column: base, checks } = resolved(named.columns[0]!, [...passed, named]);
  const type = { ...base.type, dimensions: base.type.dimensions + column.type.dimensions };
  const inherited = column.type.dimensions === 0 && {
    notNull: column.notNull || base.notNull,
    default: column.default ?? base.default,
  };
  return { column: { ...column, ...inherited, type }, checks: [...checks, ...named.checks] };
}

export function mongooseTypeOf(column: Column): string | undefined {
  const definition = definitionOf(resolved(column).column.type);
  return definition && scalarNameOf(definition);
}

/** `conditions` are the table's checks on this column. Gives back those that became options. */
export function fieldOf(
  stated: Column,
  conditions: Condition[],
  context: Context,
): { field: Field; met: Condition[] } {
  const { column, checks } = resolved(stated);
  const { type } = column;
  const comments: string[] = [];
  const lose = (message: string): void => void comments.push(context.lose(message));
  const isJson = conditions.some(({ operator }) => operator === "is json");
  const known = isJson ? { type: scalar("Mixed") } : definitionOf(type);
  const value = known ?? unknownType(type, lose);
  if (type.name === "enum" || type.name === "set") value.enum = type.arguments;
  const loosened = fitToRows(value, column);
  if (loosened) lose(loosened);

  const isKept = (condition: Condition): boolean => constrain(value, condition, isInteger(type));
  const met = type.dimensions > 0 ? [] : conditions.filter(isKept);
  for (const check of checks) {
    if (!check.conditions.map(isKept).every(Boolean) || !check.isWhole) lose(lostCheck(check));
  }
  const members = value.enum as (string | number)[] | undefined;
  if (members) value.enum = enumOf(members, !column.notNull, context.major);
  // An enum's words already have their length.
  if (members) value.maxlength = undefined;

  let definition = value;
  for (let depth = type.name === "set" ? 1 : type.dimensions; depth > 0; depth--) {
    definition = { type: { kind: "array", of: definition } };
  }
  const field: Field = { ...definition, name: column.name, description: column.description, comments };
  const fallback = column.default && !isCounter(column) ? defaultOf(column.default, definition) : null;
  if (fallback === undefined) lose(`Not carried over: DEFAULT ${column.default!.source}`);
  if (column.computed) lose(`Not carried over: GENERATED AS ${column.computed}`);
  if (isCounter(column)) lose("Not carried over: the numbering of rows.");
  if (/^(big|int8|serial8|unsigned big)/.test(type.name))
    comments.push("64 bits in SQL. A Number is exact up to 2^53.");
  field.default = fallback ?? (column.isUpdateTime && column.notNull ? { kind: "now" } : undefined);
  // `required` rejects "", which NOT NULL takes, so the default itself would fail it.
  const isDefaultEmpty = fallback?.kind === "constant" && fallback.value === "";
  // The database filled these in, and nothing does now.
  const isUnfilled =
    column.computed || isCounter(column) || fallback === undefined || isZeroDate(column.default);
  field.required = Boolean(column.notNull) && !isDefaultEmpty && !isUnfilled;
  const rejected = field.required && valueThatFailsRequired(definition, column);
  if (rejected) {
    field.required = false;
    lose(`NOT NULL in the table, but not required here, because rows hold ${rejected}.`);
  }
  return { field, met };
}

/** The field of a column that holds another model's `_id`. A default that was a row's id does not name a document. */
export function referenceField(column: Column, definition: Definition, lose: Context["lose"]): Field {
  const { name, description, notNull, default: stated } = column;
  const fallback = stated ? defaultOf(stated, definition) : null;
  const comments = fallback === undefined ? [lose(`Not carried over: DEFAULT ${stated!.source}`)] : [];
  const isEmpty = fallback?.kind === "constant" && fallback.value === "";
  const required =
    notNull && fallback !== undefined && !isEmpty && !valueThatFailsRequired(definition, column);
  return { ...definition, name, description, comments, required, default: fallback ?? undefined };
}

function unknownType(
  { name, isUndeclared, dimensions }: SqlType,
  lose: (message: string) => void,
): Definition {
  if (name === USER_DEFINED) {
    lose(`Mixed, because the SQL does not name ${dimensions > 0 ? "the type of the items" : "the type"}.`);
  } else if (isUndeclared && !/^geo(metry|graphy)$/.test(name)) {
    // A type of the user's own whose default is a word is nearly always an enum.
    lose(`No enum, because the SQL does not list the members of ${name}.`);
    return { type: scalar("String") };
  } else lose(`Mixed, because Mongoose has no type for ${name}.`);
  return { type: scalar("Mixed") };
}

export function lostCheck({ source }: Predicate): string {
  return `Not carried over in full: CHECK (${source})`;
}

/** Gives the definition the option that says the same as the condition, if there is one. */
function constrain(definition: Definition, condition: Condition, isWholeNumber: boolean): boolean {
  const { operator, ofLength } = condition;
  const name = scalarNameOf(definition);
  if (operator === "is json") return true;
  const values = condition.values.map((value) =>
    castTo(value, ofLength ? { type: scalar("Number") } : definition),
  );
  const [first] = values;
  if (values.length === 0 || values.includes(undefined)) return false;
  if (name === "Boolean") return operator === "in" && new Set(values).size === 2;
  if (name !== "String" && (name !== "Number" || ofLength)) return false;
  if (operator === "in" && !ofLength) return Boolean((definition.enum = values as (string | number)[]));
  if (operator === "<>" && first === "") return Boolean((definition.minlength ??= 1));
  if (typeof first !== "number" || operator === "<>" || values.length > 1) return false;

  const [low, high] = ofLength ? (["minlength", "maxlength"] as const) : (["min", "max"] as const);
  const isStrict = operator === "<" || operator === ">";
  const step = isStrict && (ofLength || isWholeNumber) && Number.isInteger(first) ? 1 : 0;
  if (!operator.startsWith("<")) definition[low] = Math.max(definition[low] ?? -Infinity, first + step);
  if (!operator.startsWith(">")) definition[high] = Math.min(definition[high] ?? Infinity, first - step);
  return !isStrict || step === 1;
}

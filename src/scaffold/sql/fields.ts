import { enumOf, scalar, scalarNameOf, type Definition, type Field } from "../plan.js";
import { definitionOf, isInteger } from "./column-types.js";
import { calleeOf, castTo, defaultOf } from "./defaults.js";
import type { Column, Condition, Predicate, Table } from "./tables.js";

export interface Context {
  major: number;
  types: Map<string, Table>;
  /** Tells the user of something that the schema cannot say, and gives the same words for a comment. */
  lose(message: string): string;
}

export function isCounter(column: Column): boolean {
  return column.isCounter || (!!column.default && calleeOf(column.default) === "NEXTVAL");
}

/** A column, with the enum or domain that is its type spelled out. */
export function resolved(column: Column, types: Context["types"]): { column: Column; checks: Predicate[] } {
  const named = types.get(column.type.name);
  if (!named) return { column, checks: [] };
  const others = new Map([...types].filter(([, type]) => type !== named));
  const { column: base, checks } = resolved(named.columns[0]!, others);
  const type = { ...base.type, dimensions: base.type.dimensions + column.type.dimensions };
  const inherited = column.type.dimensions === 0 && {
    notNull: column.notNull || base.notNull,
    default: column.default ?? base.default,
  };
  return { column: { ...column, ...inherited, type }, checks: [...checks, ...named.checks] };
}

/** `conditions` are the table's checks on this column. Gives back those that became options. */
export function fieldOf(
  stated: Column,
  conditions: Condition[],
  context: Context,
): { field: Field; met: Condition[] } {
  const { column, checks } = resolved(stated, context.types);
  const { type } = column;
  const comments: string[] = [];
  const isJson = conditions.some(({ operator }) => operator === "is json");
  let value = isJson ? { type: scalar("Mixed") } : definitionOf(type);
  if (!value) comments.push(context.lose(`Mixed, because Mongoose has no type for ${type.name}.`));
  value ??= { type: scalar("Mixed") };
  if (type.name === "enum" || type.name === "set") value.enum = type.arguments;

  const isKept = (condition: Condition): boolean => constrain(value, condition, isInteger(type));
  const met = type.dimensions > 0 ? [] : conditions.filter(isKept);
  for (const check of checks) {
    if (!check.conditions.map(isKept).every(Boolean) || !check.isWhole)
      comments.push(context.lose(lostCheck(check)));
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
  if (fallback === undefined)
    comments.push(context.lose(`Not carried over: DEFAULT ${column.default!.source}`));
  if (column.computed) comments.push(context.lose(`Not carried over: GENERATED AS ${column.computed}`));
  if (isCounter(column)) comments.push(context.lose("Not carried over: the numbering of rows."));
  if (/^(big|int8|serial8|unsigned big)/.test(type.name))
    comments.push("64 bits in SQL. A Number is exact up to 2^53.");
  field.default = fallback ?? (column.isUpdateTime && column.notNull ? { kind: "now" } : undefined);
  // `required` rejects "", which NOT NULL takes, so the default itself would fail it.
  const isDefaultEmpty = fallback?.kind === "constant" && fallback.value === "";
  // The database filled these in, and nothing does now.
  const isUnfilled = column.computed || isCounter(column) || /^'0000-/.test(column.default?.source ?? "");
  field.required = Boolean(column.notNull) && !isDefaultEmpty && !isUnfilled;
  return { field, met };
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

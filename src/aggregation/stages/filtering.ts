import type { Data, Entry } from "../data.js";
import { evaluate } from "../expressions.js";
import { missingPath } from "../paths.js";
import { refined } from "../reshaping.js";
import { checkPath, type StageContext } from "../context.js";
import type { Shape } from "../shape.js";
import { isNever, nonMissing, nonNullish } from "../unions.js";

/** The conditions of a filter that ask for a value to be there, each with what it leaves of the value. */
const GUARDS = [
  { operator: "$ne", operand: null, leaves: nonNullish },
  { operator: "$exists", operand: true, leaves: nonMissing },
];

/** Whether this entry of a path's condition is `$ne: null` or `$exists: true`. */
export function isGuard(entry: Entry): boolean {
  return guardOf(entry) !== undefined;
}

function guardOf({ key, value }: Entry): (typeof GUARDS)[number] | undefined {
  if (value.kind !== "literal" || value.isConditional) return undefined;
  return GUARDS.find(({ operator, operand }) => key === operator && value.value === operand);
}

export function match(filter: Data, context: StageContext): Shape {
  const { catalog } = context;
  context.filters.push({ filter, shape: context.row, model: catalog.modelOf(context.row) });
  checkExpressions(filter, context);
  let { row } = context;
  for (const { key, value } of filter.kind === "object" ? filter.entries : []) {
    if (value.kind !== "object" || value.isConditional || missingPath(row, key, catalog)) continue;
    for (const { leaves } of value.entries.flatMap((each) => guardOf(each) ?? [])) {
      const narrowed = refined(row, key.split("."), { value: leaves, obstacle: nonNullish }, catalog);
      if (!isNever(narrowed)) row = narrowed;
    }
  }
  return row;
}

function checkExpressions(filter: Data, context: StageContext): void {
  for (const { key, value } of filter.kind === "object" ? filter.entries : []) {
    if (key === "$expr") evaluate(value, context);
    else if (["$and", "$or", "$nor"].includes(key) && value.kind === "array")
      for (const each of value.items) checkExpressions(each, context);
  }
}

/** A key that sorts by `$meta` names no field. */
export function sort(argument: Data, context: StageContext): Shape {
  for (const { key, location, value } of argument.kind === "object" ? argument.entries : [])
    if (value.kind !== "object") checkPath(key, location, context);
  return context.row;
}

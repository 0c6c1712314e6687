import { entryOf, isOperator, isWholeObject, textOf, type Data, type Entry } from "../data.js";
import { accumulate, evaluate } from "../expressions.js";
import type { StageContext } from "../context.js";
import { ANY, NUMBER, objectOf, type Shape } from "../shape.js";
import { elementsOf, mayBeMissing, missingAsNull, orNull, union } from "../unions.js";

function accumulated(entries: readonly Entry[], context: StageContext): [string, Shape][] {
  return entries.map(({ key, value }) => {
    const shape = key === "_id" ? groupKey(value, context) : accumulate(value, context);
    return [key, value.isConditional ? ANY : shape];
  });
}

/** Rows that lack the key are grouped under null. A server also does that to the `a` of a one-field key, `{ a: "$a" }`. */
function groupKey(data: Data, context: StageContext): Shape {
  const key = evaluate(data, context);
  if (data.kind !== "object" || isOperator(data) || key.kind !== "object" || data.entries.length > 1)
    return missingAsNull(key);
  return objectOf([...key.fields].map(([name, field]) => [name, orNull(field, mayBeMissing(field))]));
}

export function group(argument: Data, context: StageContext): Shape {
  if (argument.kind !== "object") return ANY;
  const fields = accumulated(argument.entries, context);
  return argument.isOpen ? ANY : objectOf(fields);
}

export function count(argument: Data): Shape {
  const name = textOf(argument);
  return name === undefined ? ANY : objectOf([[name, NUMBER]]);
}

export function sortByCount(argument: Data, context: StageContext): Shape {
  return objectOf(Object.entries({ _id: groupKey(argument, context), count: NUMBER }));
}

/** `$bucket` names each bucket by its lower boundary, and `$bucketAuto` by its least and greatest value. */
export function bucket(argument: Data, context: StageContext): Shape {
  const output = entryOf(argument, "output");
  if (!isWholeObject(argument) || (output && !isWholeObject(output))) return ANY;
  const [value = ANY, boundaries = ANY, fallback] = ["groupBy", "boundaries", "default"].map((name) => {
    const data = entryOf(argument, name);
    return data && evaluate(data, context);
  });
  const id =
    context.stage === "$bucketAuto"
      ? objectOf(["min", "max"].map((name) => [name, missingAsNull(value)]))
      : union([elementsOf(boundaries), ...(fallback ? [fallback] : [])]);
  return objectOf([
    ["_id", id],
    ...(output ? accumulated(output.entries, context) : [["count", NUMBER] as const]),
  ]);
}

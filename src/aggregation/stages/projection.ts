import { isOperator, isWholeArray, isWholeObject, textOf, type Data, type Entry } from "../data.js";
import { evaluate } from "../expressions.js";
import { withOnly, withoutPath, withPath, type Kept } from "../reshaping.js";
import { checkPath, guarded, type StageContext } from "../context.js";
import { ANY, OPEN, type Shape } from "../shape.js";

/** `{ a: { b: 1 } }` says the same as `{ "a.b": 1 }`. An object that is not wholly known stays as it is. */
function flattened(entries: readonly Entry[], prefix = ""): Entry[] {
  return entries.flatMap(({ key, location, value }) =>
    isWholeObject(value) && !value.isConditional && value.entries.length > 0 && !isOperator(value)
      ? flattened(value.entries, `${prefix}${key}.`)
      : { key: prefix + key, location, value },
  );
}

/** Even a row of which nothing is known is an object. */
export function asObject(row: Shape): Shape {
  return row.kind === "any" ? OPEN : row;
}

/** Every expression sees the row as it came to the stage. */
function withComputed(row: Shape, entries: readonly Entry[], context: StageContext): Shape {
  return entries.reduce((result, { key, value }) => {
    const shape = evaluate(value, context);
    return withPath(result, key.split("."), value.isConditional ? ANY : shape, context.catalog, "entered");
  }, row);
}

export function addFields(argument: Data, context: StageContext): Shape {
  if (argument.kind !== "object") return ANY;
  const row = withComputed(asObject(context.row), flattened(argument.entries), context);
  return argument.isOpen ? ANY : row;
}

export function unset(argument: Data, { row, catalog }: StageContext): Shape {
  const paths = (isWholeArray(argument) ? argument.items : [argument]).map(textOf);
  return paths.reduce(
    (result, path) => (path === undefined ? ANY : withoutPath(result, path.split("."), catalog)),
    row,
  );
}

function roleOf({ value }: Entry): "kept" | "dropped" | "computed" | "unknown" {
  if (value.isConditional || value.kind === "unknown") return "unknown";
  if (value.kind === "object") return isOperator(value) ? "computed" : "unknown";
  if (value.kind === "array" || typeof value.value === "string" || value.value === null) return "computed";
  return value.value ? "kept" : "dropped";
}

/** `$project` lists either what stays or what goes, and only `_id` may differ from the rest. */
export function project(argument: Data, context: StageContext): Shape {
  if (argument.kind !== "object" || argument.isOpen) return ANY;
  const entries = flattened(argument.entries);
  const others = entries.filter(({ key }) => key !== "_id");
  // `$meta` may stand in either kind of projection.
  const deciding = (others.length > 0 ? others : entries)
    .filter(({ value }) => !isMetadata(value))
    .map(roleOf);
  if (deciding.includes("dropped")) return excluding(entries, context);
  return deciding.some((role) => role !== "unknown") ? including(entries, context) : ANY;
}

function isMetadata(data: Data): boolean {
  return data.kind === "object" && data.entries[0]?.key === "$meta";
}

function excluding(entries: readonly Entry[], context: StageContext): Shape {
  const dropped = entries.filter((each) => roleOf(each) === "dropped").map(({ key }) => key.split("."));
  const row = dropped.reduce((result, path) => withoutPath(result, path, context.catalog), context.row);
  const rest = entries.filter((each) => roleOf(each) === "unknown" || roleOf(each) === "computed");
  return withComputed(asObject(row), rest, context);
}

function including(entries: readonly Entry[], context: StageContext): Shape {
  const listed = entries.filter((each) => roleOf(each) !== "dropped");
  const kept = listed.map((each): Kept => {
    const isUndeclared = roleOf(each) === "kept" && !checkPath(each.key, each.location, guarded(context));
    return { path: each.key.split("."), isUndeclared };
  });
  const namesId = entries.some(({ key }) => key.split(".")[0] === "_id");
  const row = withOnly(asObject(context.row), namesId ? kept : [{ path: ["_id"] }, ...kept], context.catalog);
  const rest = listed.filter((each) => roleOf(each) !== "kept");
  return withComputed(row, rest, context);
}

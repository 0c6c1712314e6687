import {
  isGuard,
  isOperator,
  isWholeArray,
  isWholeObject,
  objectWith,
  OPERATORS,
  SELECTING_STAGES,
  type Data,
  type Entry,
  type ObjectData,
  type UnknownData,
} from "../../aggregation/index.js";

/**
 * How much of a pipeline a pattern asks for.
 * - `written`: only what is written in place, of which tsc is sure to know the literal type.
 * - `likely`: also the types that its variables are likely to have, as a number for an operand of `$divide`.
 */
export type Detail = "written" | "likely";

/** The operands that have one type whichever operator takes them. */
const OPTIONS = new Map<string, UnknownData["instanceOf"]>([
  ["format", "String"],
  ["timezone", "String"],
  ["unit", "String"],
  ["startOfWeek", "String"],
  ["amount", "Number"],
  ["binSize", "Number"],
]);

/**
 * A pipeline, with an unknown part for all that cannot change its rows or that tsc cannot tell. The row is worked out
 * from this and not from the call, so it is true of every pipeline that fits the pattern.
 */
export function patternOf(pipeline: Data, detail: Detail): Data {
  if (pipeline.kind !== "array" || pipeline.isIndirect) return wildcard(pipeline);
  const { items, location } = pipeline;
  const stagesOf = (stages: Data[]): Data[] => stages.map((each) => stagePattern(each, detail));
  const isLoose = (item: Data): boolean =>
    item.kind !== "object" || !!item.isIndirect || !!item.isConditional;
  const [first, last] = [items.findIndex(isLoose), items.findLastIndex(isLoose)];
  if (first < 0) return { kind: "array", location, items: stagesOf(items) };
  // A tuple type has one rest element, which therefore stands for all from the first loose stage to the last.
  const head: Data[] =
    detail !== "written" && items.slice(first, last + 1).every(isSelecting)
      ? [...stagesOf(items.slice(0, first)), someSelecting(pipeline)]
      : [{ kind: "unknown", location, isSpread: true }];
  return { kind: "array", location, items: [...head, ...stagesOf(items.slice(last + 1))] };
}

function isSelecting(stage: Data): boolean {
  return isWholeObject(stage) && stage.entries.length === 1 && SELECTING_STAGES.has(stage.entries[0]!.key);
}

/** Stands for any number of stages that only choose rows or order them. */
function someSelecting({ location }: Data): Data {
  return { ...objectWith("$limit", location, wildcard({ location })), isConditional: true };
}

function wildcard({ location }: Pick<Data, "location">): UnknownData {
  return { kind: "unknown", location };
}

function objectPattern(data: Data, valueOf: (entry: Entry) => Data): Data {
  if (!isWholeObject(data) || data.isIndirect) return wildcard(data);
  const entries = data.entries.map((each) => ({ ...each, value: valueOf(each) }));
  return { kind: "object", location: data.location, entries };
}

function stagePattern(stage: Data, detail: Detail): Data {
  return objectPattern(stage, ({ key, value }) => {
    if (key === "$match") return guardsOf(value);
    if (SELECTING_STAGES.has(key)) return wildcard(value);
    if (key === "$facet") return objectPattern(value, (each) => patternOf(each.value, detail));
    if (value.kind !== "object" || (key !== "$lookup" && key !== "$unionWith"))
      return valuePattern(value, detail);
    return objectPattern(value, (each) =>
      (each.key === "pipeline" ? patternOf : valuePattern)(each.value, detail),
    );
  });
}

/** Of a filter, only the conditions that ask for a value to be there bear on the rows. */
function guardsOf(filter: Data): Data {
  const isInPlace = (data: Data): data is ObjectData =>
    data.kind === "object" && !data.isIndirect && !data.isConditional;
  const someOf = (data: Data, entries: Entry[]): Data =>
    entries.length > 0 ? { kind: "object", location: data.location, entries, isOpen: true } : wildcard(data);
  const guarded = (isInPlace(filter) ? filter.entries : []).flatMap(({ key, location, value }) => {
    const guards = isInPlace(value)
      ? value.entries.filter((each) => isGuard(each) && !each.value.isIndirect)
      : [];
    return guards.length > 0 && !key.startsWith("$") ? { key, location, value: someOf(value, guards) } : [];
  });
  return someOf(filter, guarded);
}

function valuePattern(data: Data, detail: Detail, expected?: UnknownData["instanceOf"]): Data {
  const { location } = data;
  if (data.kind === "unknown" || data.isIndirect) {
    if (detail === "written" || data.kind === "object" || data.kind === "array") return wildcard(data);
    const instanceOf =
      expected ?? (data.kind === "unknown" && data.instanceOf !== "RegExp" ? data.instanceOf : undefined);
    const isPath = data.kind === "literal" && String(data.value).startsWith("$");
    if (data.kind === "unknown" || (instanceOf && !isPath)) return { kind: "unknown", location, instanceOf };
  }
  if (data.kind === "literal") return { kind: "literal", location, value: data.value };
  if (data.kind === "object") return objectPattern(data, (each) => operandsPattern(each, detail));
  if (!isWholeArray(data)) return wildcard(data);
  return { kind: "array", location, items: data.items.map((each) => valuePattern(each, detail, expected)) };
}

function operandsPattern({ key, value }: Entry, detail: Detail): Data {
  const operator = OPERATORS.get(key);
  if (!operator) return valuePattern(value, detail);
  if (typeof operator.gives !== "function") return wildcard(value);
  if (value.kind === "array")
    return valuePattern(value, detail, operator.takesNumbers ? "Number" : undefined);
  if (value.kind !== "object" || isOperator(value)) return valuePattern(value, detail);
  return objectPattern(value, (each) => valuePattern(each.value, detail, OPTIONS.get(each.key)));
}

/** How much a pattern asks for. Of two that a pipeline fits, the larger has the better row. */
export function sizeOf(pattern: Data): number {
  if (pattern.kind === "unknown") return pattern.instanceOf ? 1 : 0;
  if (pattern.kind === "literal") return 2;
  const parts = pattern.kind === "array" ? pattern.items : pattern.entries.map(({ value }) => value);
  return parts.reduce((size, each) => size + sizeOf(each), 2);
}

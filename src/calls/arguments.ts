import { ts } from "@ts-morph/common";
import { choicesOf, type Data, type Entry } from "../aggregation/index.js";
import type { Location } from "../diagnostics/index.js";
import { locate } from "../project/index.js";
import { contains } from "./tracing/flow.js";
import { itemsOf } from "./tracing/literals.js";
import type { Tracer } from "./tracing/tracer.js";
import type { Call } from "./tracing/uses.js";
import { UNDEFINED, type Frame, type Item, type ObjectValue, type Part, type Value } from "./values.js";

const MAX_DEPTH = 24;
const MAX_PARTS = 20_000;

/** How far into an argument a value is, and by which route it was reached. */
interface Place {
  /** The last node on the way that is in the call's own file. Findings about another file's constant are shown there. */
  anchor: ts.Node;
  /** The project's functions between the anchor and the query. */
  wrappers: ts.Node[];
  depth: number;
  isSometimes: boolean;
  budget: { parts: number };
}

/** The call of the project's own function through which a query was reached, and the functions on the way. */
export interface WrapperCall {
  call: ts.CallExpression;
  functions: ts.Node[];
  frame: Frame;
}

/** A call's arguments as plain data. What a wrapper adds to them is placed at the wrapper's call. */
export function readArguments(t: Tracer, call: Call, wrapper?: WrapperCall): Data[] {
  const { call: anchor = call, functions: wrappers = [], frame = t.outermost } = wrapper ?? {};
  const place = { anchor, wrappers, depth: 0, isSometimes: false, budget: { parts: MAX_PARTS } };
  // Mongoose 6 takes a callback in the place of any argument.
  const given = itemsOf(t, call.arguments ?? [], frame).filter(({ value }) => value().kind !== "function");
  return given.map((item) => readItem(item, call, place));
}

function readItem(item: Item, holder: ts.Node, place: Place): Data {
  const isSpread = item.isSpread || isForeignCondition(item, place);
  return isSpread
    ? { kind: "unknown", location: locationOf(item.node, place), isSpread, isIndirect: true }
    : readPart(item, holder, place);
}

function readPart({ value, node, isConditional }: Part, holder: ts.Node, outer: Place): Data {
  const place = {
    ...outer,
    anchor: isLocal(node, outer) ? node : outer.anchor,
    depth: outer.depth + 1,
    isSometimes: outer.isSometimes || isConditional === true,
  };
  const isSpent = place.depth > MAX_DEPTH || place.budget.parts-- <= 0;
  const given = isSpent ? undefined : value();
  const data = given ? read(given, place) : { kind: "unknown" as const, location: locate(place.anchor) };
  const isInPlace =
    [node.parent, node.parent.parent].includes(holder) && given && writtenAs(given, inPlace(node));
  if (!isInPlace) data.isIndirect = true;
  if (isConditional) data.isConditional = true;
  return data;
}

function read(value: Value, place: Place): Data {
  const location = locationOf("node" in value ? value.node : undefined, place);
  switch (value.kind) {
    case "literal":
      if (value.value === undefined) return { kind: "unknown", location, options: [] };
      if (value.isArgument && place.isSometimes) return { kind: "unknown", location };
      // A finding about a constant's value goes where the constant is used, since it may suit its other uses.
      return {
        kind: "literal",
        value: value.value,
        location: value.node && contains(place.anchor, value.node) ? location : locate(place.anchor),
      };
    case "object":
      return readObject(value, location, place);
    case "array":
      return { kind: "array", location, items: value.items.map((item) => readItem(item, value.node, place)) };
    case "choice":
      return readChoice(value.options, location, place);
    case "unknown":
      return { kind: "unknown", location, instanceOf: value.instanceOf };
    default:
      return { kind: "unknown", location };
  }
}

function readChoice(given: Value[], location: Location, place: Place): Data {
  const options = given.filter((each) => each !== UNDEFINED);
  const isKnown = options.every(({ kind }) => kind !== "unknown");
  const isTrusted = (option: Value): boolean => {
    const node = "node" in option ? option.node : undefined;
    // Which one a helper in another file gives may depend on the model that it is asked about.
    if (!node || !(isLocal(node, place) || place.wrappers.some((each) => contains(each, node)))) return false;
    // A variable's fallback, such as "all" or "", is mostly tested for before the variable is used.
    return option.kind !== "literal" || contains(place.anchor, node) || (isKnown && option.value !== "");
  };
  const readOption = (option: Value): Data[] =>
    isTrusted(option)
      ? choicesOf(read(option, { ...place, isSometimes: true }))
      : [{ kind: "unknown", location }];
  return { kind: "unknown", location, options: options.flatMap(readOption) };
}

function readObject({ node, properties, isOpen }: ObjectValue, location: Location, place: Place): Data {
  const kept = properties.filter((each) => !isForeignCondition(each, place));
  const entries = kept.map((property): Entry => ({
    key: property.key,
    location: locationOf(property.keyNode, place),
    value: readPart(property, node, place),
    isSometimes: place.isSometimes || property.isConditional,
    isShared: !isLocal(property.keyNode, place),
  }));
  return { kind: "object", location, entries, isOpen: isOpen || kept.length < properties.length };
}

/** A helper in another file may add a key only for the models that have it. */
function isForeignCondition({ node, isConditional }: Part, place: Place): boolean {
  return isConditional === true && !isLocal(node, place);
}

/** Whether the node is the caller's own code: in the call's file, and outside the wrappers. */
function isLocal(node: ts.Node, { anchor, wrappers }: Place): boolean {
  return node.getSourceFile() === anchor.getSourceFile() && !wrappers.some((each) => contains(each, node));
}

function locationOf(node: ts.Node | undefined, place: Place): Location {
  return locate(node && isLocal(node, place) ? node : place.anchor);
}

/** The expression without parentheses, `as const` and `satisfies`, which keep its literal type. */
function inPlace(node: ts.Node): ts.Node {
  const isConst = ts.isAssertionExpression(node) && ts.isConstTypeReference(node.type);
  return isConst || ts.isParenthesizedExpression(node) || ts.isSatisfiesExpression(node)
    ? inPlace(node.expression)
    : node;
}

function writtenAs(value: Value, node: ts.Node): boolean {
  if (value.kind === "unknown") return value.instanceOf !== undefined && !ts.isIdentifier(node);
  return "node" in value && value.node === node;
}

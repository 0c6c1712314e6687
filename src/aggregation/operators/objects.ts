import type { Catalog } from "../catalog.js";
import { textOf } from "../data.js";
import { commonObject } from "../reshaping.js";
import {
  ANY,
  arrayOf,
  fieldOf,
  MISSING,
  objectOf,
  OPEN,
  STRING,
  withField,
  type ObjectShape,
  type Shape,
} from "../shape.js";
import {
  elementIfArray,
  elementsOf,
  isBlind,
  mayBeMissing,
  mayBeNullish,
  nonMissing,
  nonNullish,
  optionsOf,
  orMissing,
  orNull,
  union,
} from "../unions.js";
import type { Call } from "./call.js";
import { unlessNull } from "./values.js";

/** Null and missing operands are passed over. A single operand may be an array of the objects. */
export function merged(call: Call): Shape {
  const { catalog } = call.context;
  const operands = call.role === "accumulator" ? [call.whole()] : call.operands();
  const objects = operands.map((each) => catalog.map(each, elementIfArray));
  const result = objects.reduce<ObjectShape>((under, over) => overlaid(under, over, catalog), objectOf([]));
  return result.isOpen && result.fields.size === 0 ? ANY : result;
}

function overlaid(under: ObjectShape, shape: Shape, catalog: Catalog): ObjectShape {
  if (optionsOf(shape).some((each) => isBlind(each) || each.kind === "map")) return OPEN;
  const over = commonObject(shape, catalog);
  const base = over.isOpen ? OPEN : under;
  return [...over.fields].reduce((object, [name, field]) => {
    const mayShowThrough = mayBeNullish(shape) || mayBeMissing(field);
    return withField(object, name, mayShowThrough ? union([nonMissing(field), fieldOf(under, name)]) : field);
  }, base);
}

/** The values of all the fields of an object. */
function valuesOf(shape: Shape, catalog: Catalog): Shape {
  return catalog.map(nonNullish(shape), (option) => {
    if (option.kind === "map") return option.of;
    return option.kind === "object" && !option.isOpen ? nonMissing(union([...option.fields.values()])) : ANY;
  });
}

export function entries(call: Call): Shape {
  const object = call.operand();
  const entry = objectOf(Object.entries({ k: STRING, v: valuesOf(object, call.context.catalog) }));
  return unlessNull(arrayOf(entry), [object]);
}

/** `$arrayToObject` takes `{ k, v }` objects, or pairs. */
export function fromEntries(call: Call): Shape {
  const array = call.operand();
  const values = call.context.catalog.map(elementsOf(array), (each) =>
    each.kind === "object" ? fieldOf(each, "v") : ANY,
  );
  return unlessNull({ kind: "map", of: nonMissing(values) }, [array]);
}

/** The manual has null for an input that is null or missing, where servers have also given missing. */
export function namedField(call: Call): Shape {
  const { catalog, row } = call.context;
  const name = textOf(call.isNamed ? call.data("field") : call.argument);
  const input = call.data("input") ? call.named("input") : row;
  if (name === undefined || name.startsWith("$")) return ANY;
  const value = catalog.map(input, (option) => {
    if (option.kind === "map") return orMissing(option.of);
    return option.kind === "object" ? fieldOf(option, name) : isBlind(option) ? ANY : MISSING;
  });
  return value.kind === "missing" ? ANY : orNull(value, mayBeNullish(input));
}

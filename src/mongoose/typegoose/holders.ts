import type { ts } from "@ts-morph/common";
import {
  copyInto,
  copyOf,
  get,
  isKind,
  LIMITS,
  Unknown,
  type Machine,
  type Obj,
  type Value,
} from "../../evaluate/index.js";
import { isSchema } from "../library/schema.js";
import { typeNameOf } from "../library/type-names.js";
import { isAtLeast } from "./options.js";

/** Typegoose's `PropType`: what a property holds its values in. */
export const PROP_TYPES = { ARRAY: 0, MAP: 1, NONE: 2 };

export type Holder = keyof typeof PROP_TYPES;

/** The options that Typegoose moves from an array or a Map to its elements, by their SchemaType. */
const INNER_OPTIONS: Record<string, string> = {
  String: "enum match lowercase trim uppercase minLength minlength maxLength maxlength populate",
  Number: "min max enum populate",
  Date: "min max expires",
  ObjectId: "auto populate",
  Buffer: "subtype",
  Subdocument: "_id minimize",
};

/** What the latest releases move for a SchemaType that has no options of its own, such as Boolean or Mixed. */
const GENERAL_OPTIONS =
  "validate cast required allowNull default select index unique immutable sparse text transform";

/** Mongoose's `Types.Array` and the like are known only by their names. */
export function holderOf(type: Value): Holder {
  const isOwn = isKind(type, "function") && !type.closure;
  const name = type instanceof Unknown ? type.facts.name : isOwn ? type.name : undefined;
  return name === "Array" || name === "DocumentArray" ? "ARRAY" : name === "Map" ? "MAP" : "NONE";
}

interface Wrapping {
  holder: Holder;
  dimensions: number;
  node: ts.Node;
}

/** The definition of a path that holds values of a type. */
export function wrapped(m: Machine, type: Value, options: Obj, { holder, dimensions, node }: Wrapping): Obj {
  const typed = (base: Obj, value: Value): Obj => (base.slots.set("type", { value, node }), base);
  const outer = copyOf(m, options);
  if (holder === "NONE") return typed(outer, type);

  const inner = m.object();
  for (const key of ["ref", "refPath", ...innerOptionsOf(m, type, node)]) {
    const slot = outer.slots.get(key);
    if (slot) inner.slots.set(key, slot);
    outer.slots.delete(key);
  }
  for (const [key, target] of [
    ["innerOptions", inner],
    ["outerOptions", outer],
  ] as const) {
    if (options.slots.has(key)) copyInto(m, target, get(m, options, key, node));
    outer.slots.delete(key);
  }
  let element: Value = typed(inner, type);
  const depth = Math.min(holder === "ARRAY" ? dimensions || 1 : dimensions, LIMITS.fieldDepth);
  for (let level = 0; level < depth; level++) element = m.array([element]);
  if (holder === "ARRAY") return typed(outer, element);
  outer.slots.set("of", { value: element, node });
  return typed(outer, m.realm.builtIn("Map"));
}

function innerOptionsOf(m: Machine, type: Value, node: ts.Node): string[] {
  const name = isSchema(m, type) ? "Subdocument" : (typeNameOf(m, type, node) ?? "");
  if (Object.hasOwn(INNER_OPTIONS, name)) return (INNER_OPTIONS[name] as string).split(" ");
  const movesAll =
    isAtLeast(m, [13, 2, 0], node) || (isAtLeast(m, [12, 21, 1], node) && !isAtLeast(m, [13, 0, 0], node));
  return movesAll && !(type instanceof Unknown) ? GENERAL_OPTIONS.split(" ") : [];
}

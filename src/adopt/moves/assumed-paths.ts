import { leavesOf, type Field, type Schema } from "../../model/index.js";
import type { Choice } from "./choice.js";
import type { Context } from "./context.js";
import { isAlwaysThere } from "./facts.js";
import type { Fact, Move } from "./move.js";

/** Fewer entries than this are as easy to review as the one that would stand for them. */
const MANY = 3;

/**
 * A choice's entries for `assumePresent`. Many under one path become one, such as `Order.address.*`, where the
 * interface demanded every field below that path, so that the wildcard assumes nothing which the interface did not.
 */
export function assumedPaths(move: Move, choice: Choice, { model }: Pick<Context, "model">): string[] {
  const demanded = new Set(presentKeys(move.facts));
  let keys = presentKeys(choice.facts);
  if (keys.length < MANY) return keys;
  const fields = [...model.schemas.values()].flatMap(keyedFields);
  const parents = new Set(keys.flatMap(parentPaths).sort((a, b) => a.length - b.length));
  for (const parent of parents) {
    const isBelow = (key: string): boolean => key.startsWith(`${parent}.`);
    const isCovered = fields.every(
      ([key, field]) => !isBelow(key) || demanded.has(key) || !needsAssuming(field),
    );
    if (!isCovered || keys.filter(isBelow).length < MANY) continue;
    // A nested object is there whenever one of its fields is.
    const isImplied = (key: string): boolean => key === parent && !model.schemas.has(parent);
    keys = [
      ...new Set(keys.filter((key) => !isImplied(key)).map((key) => (isBelow(key) ? `${parent}.*` : key))),
    ];
  }
  return keys;
}

function presentKeys(facts: Fact[]): string[] {
  return facts.flatMap(({ kind, key }) => (kind === "present" ? [key] : []));
}

/** `A.b` and `A.b.c` for `A.b.c.d`. A whole model is never assumed, since fields are often added to it. */
function parentPaths(key: string): string[] {
  const segments = key.split(".");
  return segments.slice(2).map((_, index) => segments.slice(0, index + 2).join("."));
}

function keyedFields({ id, fields }: Schema): [key: string, field: Field][] {
  return leavesOf(fields).map(({ path, field }) => [[id, ...path].join("."), field]);
}

/** Whether `assumePresent` would change the field's type. It also says that a populated ref is never null. */
function needsAssuming(field: Field): boolean {
  return !isAlwaysThere(field) || (field.type.kind === "scalar" && field.type.ref !== undefined);
}

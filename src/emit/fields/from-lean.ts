import type { Schema } from "../../model/index.js";
import { withBaseKey } from "./discriminators.js";
import { leanProperties } from "./field-types.js";
import type { Output } from "../output.js";
import { intersection, printMember, type Omission, type Property, type Type } from "../../dts/index.js";

/** A list of properties as the part that the lean type already has, if that is worth naming, and the rest. */
export function fromLean(
  properties: Property[],
  schema: Schema,
  output: Output,
): { base: string | Omission | undefined; changed: Property[] } {
  const inFull = { base: undefined, changed: properties };
  if (schema.leanVirtuals === "byDefault") return inFull;
  const lean = output.once(
    fromLean,
    schema,
    () => new Map(withBaseKey(leanProperties(schema, output), schema).map((each) => [each.name, each])),
  );
  // An inherited `id` would be intersected with the `any` that a document has up to Mongoose 8.
  const changed = properties.filter((each) => each.name === "id" || !isSame(each, lean.get(each.name)));
  const kept = new Set(properties.map(({ name }) => name));
  for (const { name } of changed) kept.delete(name);
  const omitted = [...lean.keys()].filter((name) => !kept.has(name));
  const name = output.ownFamily(schema).lean;
  if (omitted.length === 0) return { base: name, changed };
  // `Omit` costs tsc some work for every field that it keeps.
  if (kept.size < 2 || output.settings.fastQueries) return inFull;
  return {
    base: { kind: "omission", name: output.scope.global("Omit"), from: name, keys: omitted },
    changed,
  };
}

/** The same as one type. `asObject` makes the part that the lean type lacks. */
export function extendingLean(
  properties: Property[],
  schema: Schema,
  output: Output,
  asObject: (members: Property[]) => Type,
): Type {
  const { base, changed } = fromLean(properties, schema, output);
  if (!base) return asObject(changed);
  return changed.length === 0 ? base : intersection([base, asObject(changed)]);
}

function isSame(own: Property, lean: Property | undefined): boolean {
  return own === lean || (!!lean && !own.accepts && printMember(own) === printMember(lean));
}

import type { Schema } from "../../mongoose/index.js";
import type { Place } from "../fields/field-types.js";
import { LEAN } from "../fields/views.js";
import { idVirtual, withVirtuals } from "../fields/virtuals.js";
import type { Output } from "../output.js";
import { block, printProperty, type Property } from "../text/syntax.js";

/** Whether mongoose-lean-virtuals gives `.lean({ virtuals: true })` a meaning for any schema. */
export function hasLeanVirtuals(output: Output): boolean {
  return output.once(hasLeanVirtuals, output.model, () =>
    [...output.model.schemas.values()].some(({ leanVirtuals }) => leanVirtuals === "onRequest"),
  );
}

export function withLeanVirtuals(properties: Property[], place: Place): Property[] {
  const readable = place.schema.virtuals.filter(({ getter, aliasOf }) => getter || aliasOf);
  return withVirtuals([...properties, ...idVirtual(place.schema)], readable, place);
}

/** What `.lean({ virtuals: true })` returns, as an entry of the schema's shape. */
export function leanVirtualsEntry(schema: Schema, output: Output): Property[] {
  if (!hasLeanVirtuals(output)) return [];
  const { lean } = output.ownFamily(schema);
  const added =
    schema.leanVirtuals === "onRequest" ? withLeanVirtuals([], { schema, view: LEAN, output }) : [];
  return [
    {
      name: "leanWithVirtuals",
      type: added.length > 0 ? `${lean} & ${block(added.map(printProperty))}` : lean,
    },
  ];
}

import type { Schema } from "../../model/index.js";
import type { Place } from "../fields/field-types.js";
import { LEAN } from "../fields/views.js";
import { idVirtual, withVirtuals } from "../fields/virtuals.js";
import type { Output } from "../output.js";
import { typeOf, type Property } from "../../dts/index.js";

export function withLeanVirtuals(properties: Property[], place: Place): Property[] {
  const readable = place.schema.virtuals.filter(({ getter, aliasOf }) => getter || aliasOf);
  return withVirtuals([...properties, ...idVirtual(place.schema)], readable, place);
}

/** What `.lean({ virtuals: true })` returns, as an entry of the schema's shape. */
export function leanVirtualsEntry(schema: Schema, output: Output): Property[] {
  if (!output.hasLeanVirtuals) return [];
  const { lean } = output.ownFamily(schema);
  const added =
    schema.leanVirtuals === "onRequest" ? withLeanVirtuals([], { schema, view: LEAN, output }) : [];
  return [
    { name: "leanWithVirtuals", type: added.length > 0 ? `${lean} & ${typeOf({ type: added })}` : lean },
  ];
}

import { declareType, literal, union, type Statement } from "../../dts/index.js";
import type { Field, ScalarType, Schema } from "../../model/index.js";
import { scalarIdOf } from "../brands.js";
import type { Output } from "../output.js";
import type { Place } from "./field-types.js";
import { tableType } from "./type-table.js";
import { INPUT, LEAN } from "./views.js";

/** The brand is optional, so that an id of no known model fits every model's. */
function withBrand(type: string, brand: string): string {
  return `${/^[\w$.]+$/.test(type) ? type : `(${type})`} & { readonly "~brand"?: ${literal(brand)} }`;
}

export function declareIdType(schema: Schema, output: Output): Statement[] {
  const { id, brand } = output.family(schema);
  if (!id || !brand) return [];
  return [declareType(id, withBrand(tableType(scalarIdOf(schema)!.name, LEAN, output) ?? "unknown", brand))];
}

/** The type of a value, with the brand of its model where it is a model's `_id` or a ref to one. */
export function brandedType(plain: string, { ref }: ScalarType, field: Field, place: Place): string {
  const { schema, output, parents = [] } = place;
  if (!output.settings.brandedIds) return plain;
  const isOwn = field.name === "_id" && parents.length === 0 && !!output.family(schema).id;
  const owners = isOwn ? [schema] : output.schemasOf(ref?.models ?? []);
  return owners.length > 0 ? union(owners.map((owner) => asIdOf(owner, plain, place))) : plain;
}

export function asIdOf(owner: Schema, plain: string, { view, output }: Place): string {
  const { id, brand } = output.family(owner);
  if (!id || !brand) return plain;
  const { name } = scalarIdOf(owner)!;
  if (plain === tableType(name, LEAN, output)) return id;
  const isCast = view === INPUT && name === "ObjectId" && plain === tableType(name, INPUT, output);
  return isCast ? union([id, "string"]) : withBrand(plain, brand);
}

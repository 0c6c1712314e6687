import type { Field, Schema } from "../../model/index.js";
import type { Output } from "../output.js";
import { literal, union, type Property } from "../../dts/index.js";

export function variantsOf(schema: Schema, output: Output): Schema[] {
  return schema.discriminators?.variants.map((variant) => output.schema(variant.schema)) ?? [];
}

/** The type of any document of a base schema: its `own`, if there can be such documents, or a discriminator's. */
export function unionWithVariants(
  own: string,
  schema: Schema,
  output: Output,
  nameOf: (variant: Schema) => string,
): string {
  return union([...(hasBaseDocuments(schema) ? [own] : []), ...variantsOf(schema, output).map(nameOf)]);
}

/** False where the key must be set and every value that it is known to take belongs to a discriminator. */
function hasBaseDocuments(schema: Schema): boolean {
  const key = keyField(schema);
  return !key || !isAlwaysSet(key) || baseValues(schema).length > 0;
}

/** The base's key takes only the values that no discriminator has, or else the union could not narrow. */
export function withBaseKey(properties: Property[], schema: Schema): Property[] {
  if (!schema.discriminators || !hasBaseDocuments(schema)) return properties;
  const values = baseValues(schema);
  return properties.map((each) => {
    if (each.name !== schema.discriminators?.key) return each;
    return values.length > 0
      ? { ...each, type: union(values) }
      : { name: each.name, doc: each.doc, location: each.location, optional: true, type: "undefined" };
  });
}

function keyField({ fields, discriminators }: Schema): Field | undefined {
  return fields.find(({ name }) => name === discriminators?.key);
}

function isAlwaysSet(key: Field): boolean {
  return key.required === "always" || key.default === "value";
}

function baseValues(schema: Schema): string[] {
  const type = keyField(schema)?.type;
  const taken = new Set(schema.discriminators?.variants.map(({ value }) => value));
  const listed = type?.kind === "scalar" ? (type.enum?.values ?? []) : [];
  return listed.filter((value) => value !== null && !taken.has(value)).map(literal);
}

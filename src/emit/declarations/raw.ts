import type { Schema } from "../../model/index.js";
import { unionWithVariants, withBaseKey } from "../fields/discriminators.js";
import { fieldProperty } from "../fields/field-types.js";
import { RAW } from "../fields/views.js";
import type { Output } from "../output.js";
import { declareType, type Property, type Statement, type Type } from "../../dts/index.js";
import { extendingLean } from "../fields/from-lean.js";

/**
 * The `T` of `Model<T>`. It mirrors what Mongoose infers from the same schema, so that a model fits the types that
 * are derived from either: it has document arrays, and does not demand the `_id` and the version key that Mongoose adds.
 */
export function declareRawType(schema: Schema, output: Output): Statement[] {
  // A filter on a model names its `_id`. A subdocument in an array gets its own from Mongoose's types.
  const isRoot = output.isRoot(schema);
  const properties = schema.fields
    .filter((field) => field.role !== "version" && (isRoot || !field.isAuto))
    .map((field) => {
      const property = fieldProperty(field, { schema, view: RAW, output });
      if (field.role === "discriminatorKey" && property.optional && output.settings.nullable)
        return { ...property, also: ["null", ...(property.also ?? [])] };
      return field.isAuto ? { ...property, optional: true } : property;
    });
  const { raw } = output.family(schema);
  // A filter on a base model may name any value of the key.
  if (!schema.discriminators || isRoot) return [declareOwn(raw, properties, schema, output)];
  const own = output.ownFamily(schema).raw;
  const all = unionWithVariants(own, schema, output, (variant) => output.family(variant).raw);
  return [declareOwn(own, withBaseKey(properties, schema), schema, output), declareType(raw, all)];
}

function declareOwn(name: string, properties: Property[], schema: Schema, output: Output): Statement {
  const inline = (members: Property[]): Type => ({ kind: "object", members, isInline: true });
  return declareType(name, extendingLean(properties, schema, output, inline));
}

import type { Schema } from "../../model/index.js";
import type { Place } from "../fields/field-types.js";
import { differsFromLean } from "../fields/view-names.js";
import { ownView } from "../fields/views.js";
import type { Output } from "../output.js";
import { declareInterface, literal, printProperty, typeOf, type Property } from "../text/syntax.js";
import { dottedPathsEntry } from "./fast-queries.js";
import { leanVirtualsEntry } from "./lean-virtuals.js";
import { populatePaths } from "./populate-paths.js";

/** A path that leads to a ref takes its type from `this`, so that a populated document is still that document. */
export function populatable(property: Property, { schema, output }: Place): Property {
  const entry = populatePaths(schema, output).find(({ name }) => name === property.name);
  if (!entry || property.name === "_id") return property;
  const isVirtual = schema.virtuals.some(({ name }) => name === property.name);
  const also = property.also ?? [];
  const unpopulated = typeOf({ ...property, also: isVirtual ? ["undefined"] : also });
  return {
    ...property,
    type: `mtgen.Populatable<this, ${literal(property.name)}, ${unpopulated}>`,
    also: [],
    optional: !isVirtual && !!property.optional,
  };
}

export function declareShape(schema: Schema, output: Output, more: Property[]): string {
  const own = output.ownFamily(schema);
  const serialized = (["object", "json"] as const).map((role) => ({
    name: role,
    type: differsFromLean(schema, ownView(schema, role), output) ? own[role] : own.lean,
  }));
  const properties: Property[] = [
    { name: "document", type: own.document },
    { name: "lean", type: own.lean },
    ...leanVirtualsEntry(schema, output),
    ...serialized,
    ...more,
    ...dottedPathsEntry(schema, output),
    { name: "refs", type: populatePaths(schema, output) },
  ];
  return declareInterface(own.shape, properties.map(printProperty));
}

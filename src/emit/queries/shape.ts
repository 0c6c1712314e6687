import type { Schema } from "../../model/index.js";
import type { Place } from "../fields/field-types.js";
import { differsFromLean } from "../fields/view-names.js";
import { ownView, serializationOf } from "../fields/views.js";
import type { Output } from "../output.js";
import { declareInterface, literal, typeOf, union, type Property, type Statement } from "../../dts/index.js";
import { factsOf } from "./facts.js";
import { dottedPathsEntry } from "./fast-queries.js";
import { leanVirtualsEntry } from "./lean-virtuals.js";
import { populatePaths } from "./populate-paths.js";

/** A path that a query can change takes its type from `this`, so that a populated document is still that document. */
export function populatable(property: Property, { schema, output }: Place): Property {
  if (!populatePaths(schema, output).some(({ name }) => name === property.name)) return property;
  // The getter of a populate virtual runs whether or not it is populated.
  if (schema.virtuals.some(({ name, getter }) => name === property.name && getter)) return property;
  // A query can also bring what is missing: a virtual, or a field that is not selected by default.
  const isBrought = !schema.fields.some(({ name, selected }) => name === property.name && selected);
  const also = [...(property.also ?? []), ...(isBrought && property.optional ? ["undefined"] : [])];
  const unpopulated = typeOf({ ...property, also });
  return {
    ...property,
    type: `mtgen.Populatable<this, ${literal(property.name)}, ${unpopulated}>`,
    also: [],
    ...(typeof property.type !== "string" && { inside: property.type }),
    optional: !isBrought && !!property.optional,
  };
}

/** All that the types of results need to know of a schema. A document carries it as `"~shape"`. */
export function declareShape(schema: Schema, output: Output): Statement {
  const own = output.ownFamily(schema);
  const serialized = (["object", "json"] as const).flatMap((role) => {
    const given = Object.entries({
      ...(!schema.minimize && { minimize: false }),
      ...serializationOf(schema, role).given,
    }).map(([name, value]) => ({
      name,
      type: Array.isArray(value) ? `[${value.map(literal).join(", ")}]` : literal(value),
    }));
    return [
      { name: role, type: differsFromLean(schema, ownView(schema, role), output) ? own[role] : own.lean },
      ...(given.length > 0 ? [{ name: `${role}Options`, type: given }] : []),
    ];
  });
  const properties: Property[] = [
    { name: "document", type: own.document },
    { name: "lean", type: own.lean },
    ...leanVirtualsEntry(schema, output),
    ...serialized,
    { name: "input", type: own.input },
    ...dottedPathsEntry(schema, output),
    { name: "refs", type: populatePaths(schema, output) },
    { name: "facts", type: union(factsOf(schema, output).map(literal)) },
  ];
  return { ...declareInterface(own.shape, properties), isFolded: true };
}

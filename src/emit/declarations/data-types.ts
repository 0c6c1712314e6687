import type { Schema } from "../../model/index.js";
import { hasBaseDocuments, variantsOf, withBaseKey } from "../fields/discriminators.js";
import { fieldProperty, type Place } from "../fields/field-types.js";
import { serializedProperties } from "../fields/serialization.js";
import { differsFromLean, embeddedName } from "../fields/view-names.js";
import { INPUT, isSerialized, LEAN, ownView, serializationOf, type View } from "../fields/views.js";
import { virtualProperty } from "../fields/virtuals.js";
import type { Output } from "../output.js";
import {
  declareInterface,
  declareType,
  docComment,
  generic,
  literal,
  printProperty,
  union,
  type Property,
} from "../text/syntax.js";
import { withLeanVirtuals } from "./lean-virtuals.js";

/** The types of a schema that hold data only. */
export function declareDataTypes(schema: Schema, output: Output): string[] {
  const family = output.family(schema);
  const serialized = [ownView(schema, "object"), ownView(schema, "json")];
  const views = [LEAN, INPUT, ...serialized];
  return views.flatMap((view) => {
    const name = family[view.role];
    if (view === LEAN || view === INPUT || differsFromLean(schema, view, output))
      return [declareView(schema, view, output, name)];
    return [describe(schema, view, output) + declareType(name, family.lean)];
  });
}

export function declareView(schema: Schema, view: View, output: Output, name: string): string {
  const place = { schema, view, output };
  const doc = describe(schema, view, output);
  if (!schema.discriminators) {
    return doc + declareProperties(name, propertiesOf(place), place);
  }
  const own =
    name === output.family(schema)[view.role]
      ? output.ownFamily(schema)[view.role]
      : output.claim(`${name}Base`);
  const variants = variantsOf(schema, output).map((variant) =>
    embeddedName(variant, output.isRoot(schema) ? ownView(variant, view) : view, output),
  );
  return [
    declareProperties(own, withBaseKey(propertiesOf(place), schema), place),
    doc + declareType(name, union(hasBaseDocuments(schema) ? [own, ...variants] : variants)),
  ].join("\n\n");
}

function propertiesOf(place: Place): Property[] {
  const { schema, view } = place;
  if (isSerialized(view)) return serializedProperties(serializationOf(schema, view.role), place);
  if (view !== INPUT) {
    const fields = schema.fields.map((field) => fieldProperty(field, place));
    return view === LEAN && schema.leanVirtuals === "byDefault" ? withLeanVirtuals(fields, place) : fields;
  }
  const settable = schema.virtuals.filter(
    (each) => (each.setter || each.aliasOf) && !each.name.includes("."),
  );
  return [
    ...schema.fields.filter(({ role }) => role !== "version").map((field) => fieldProperty(field, place)),
    ...settable.map((virtual) => ({ ...virtualProperty(virtual, place), optional: true })),
  ];
}

/** A view that is close to the lean type is written as its difference from it. */
function declareProperties(name: string, properties: Property[], { schema, view, output }: Place): string {
  const inFull = (): string => declareInterface(name, properties.map(printProperty));
  if (view === LEAN || view === INPUT || schema.discriminators) return inFull();
  const lean = output.once(
    declareProperties,
    schema,
    () => new Map(propertiesOf({ schema, view: LEAN, output }).map((each) => [each.name, each])),
  );
  const changed = properties.filter((each) => {
    const inherited = lean.get(each.name);
    return inherited !== each && (!inherited || printProperty(inherited) !== printProperty(each));
  });
  const kept = new Set(properties.map((each) => each.name));
  for (const each of changed) kept.delete(each.name);
  const omitted = [...lean.keys()].filter((each) => !kept.has(each)).map(literal);
  if (omitted.length * 2 > lean.size) return inFull();
  // `Omit` costs tsc some work for every field that it keeps.
  if (omitted.length > 0 && output.settings.fastQueries) return inFull();
  const leanName = output.family(schema).lean;
  const base =
    omitted.length > 0 ? generic(output.scope.global("Omit"), [leanName, union(omitted)]) : leanName;
  return declareInterface(name, changed.map(printProperty), base);
}

function describe(schema: Schema, view: View, output: Output): string {
  const opaque = isSerialized(view) && serializationOf(schema, view.role).transform?.kind === "opaque";
  return docComment(
    view === LEAN ? schema.doc : undefined,
    opaque ? "The schema's `transform` could not be followed: this is the shape before it runs." : undefined,
  );
}

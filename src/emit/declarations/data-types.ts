import type { Schema } from "../../model/index.js";
import { hasBaseDocuments, variantsOf, withBaseKey } from "../fields/discriminators.js";
import { fieldProperty, type Place } from "../fields/field-types.js";
import { inputProperties, requiredChoices } from "../fields/input.js";
import { serializedProperties, serializedType } from "../fields/serialization.js";
import { differsFromLean, viewName } from "../fields/view-names.js";
import { INPUT, isSerialized, LEAN, ownView, variantView, type View } from "../fields/views.js";
import type { Output } from "../output.js";
import { withLeanVirtuals } from "../queries/lean-virtuals.js";
import { block, declareType, docComment, printProperty, union, type Property } from "../text/syntax.js";
import { fromLean } from "./from-lean.js";

/** The types of a schema that hold data only. They are aliases, since an interface does not fit `Record<string, unknown>`. */
export function declareDataTypes(schema: Schema, output: Output): string[] {
  const family = output.family(schema);
  const serialized = [ownView(schema, "object"), ownView(schema, "json")];
  const same = serialized.filter((view) => !differsFromLean(schema, view, output));
  return [
    ...[LEAN, INPUT, ...serialized.filter((view) => !same.includes(view))].map((view) =>
      declareView(schema, view, output, family[view.role]),
    ),
    ...same.map((view) => declareType(family[view.role], family.lean)),
  ];
}

export function declareView(schema: Schema, view: View, output: Output, name: string): string {
  const doc = view === LEAN ? docComment(schema.doc) : "";
  const type = dataType({ schema, view, output });
  if (!schema.discriminators) return doc + declareType(name, type);
  const own =
    name === output.family(schema)[view.role]
      ? output.ownFamily(schema)[view.role]
      : output.claim(`${name}Base`);
  const variants = variantsOf(schema, output).map((variant) =>
    viewName(variant, variantView(variant, view), output),
  );
  return [
    declareType(own, type),
    doc + declareType(name, union(hasBaseDocuments(schema) ? [own, ...variants] : variants)),
  ].join("\n\n");
}

function dataType(place: Place): string {
  const { schema, view, output } = place;
  const print = (properties: Property[]): string => block(properties.map(printProperty));
  if (view === INPUT)
    return [print(withBaseKey(inputProperties(place), schema)), ...requiredChoices(place)].join(" & ");
  if (!isSerialized(view)) {
    const fields = schema.fields.map((field) => fieldProperty(field, place));
    return print(
      withBaseKey(schema.leanVirtuals === "byDefault" ? withLeanVirtuals(fields, place) : fields, schema),
    );
  }
  const properties = serializedProperties(place);
  if (!properties) return serializedType(place);
  const { base, changed } = fromLean(withBaseKey(properties, schema), schema, output);
  return [...(base ? [base] : []), ...(base && changed.length === 0 ? [] : [print(changed)])].join(" & ");
}

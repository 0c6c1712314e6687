import type { Schema } from "../../model/index.js";
import type { Output } from "../output.js";
import { withLeanVirtuals } from "../queries/lean-virtuals.js";
import { block, declareType, docComment, printProperty, union, type Property } from "../text/syntax.js";
import { hasBaseDocuments, variantsOf, withBaseKey } from "./discriminators.js";
import { fieldProperty, leanProperties, type Place } from "./field-types.js";
import { fromLean } from "./from-lean.js";
import { inputProperties, requiredChoices } from "./input.js";
import { serializedProperties, serializedType } from "./serialization.js";
import { viewName } from "./view-names.js";
import { INPUT, isSerialized, LEAN, variantView, type View } from "./views.js";

/** A schema's fields in one view, under a name. A field may call for that of the schema that it holds. */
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
    const fields =
      view === LEAN
        ? leanProperties(schema, output)
        : schema.fields.map((field) => fieldProperty(field, place));
    return print(
      withBaseKey(schema.leanVirtuals === "byDefault" ? withLeanVirtuals(fields, place) : fields, schema),
    );
  }
  const properties = serializedProperties(place);
  if (!properties) return serializedType(place);
  const { base, changed } = fromLean(withBaseKey(properties, schema), schema, output);
  return [...(base ? [base] : []), ...(base && changed.length === 0 ? [] : [print(changed)])].join(" & ");
}

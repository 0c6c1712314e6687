import type { Schema } from "../../model/index.js";
import type { Output } from "../output.js";
import { withLeanVirtuals } from "../queries/lean-virtuals.js";
import { declareType, intersection, objectOf, type Statement, type Type } from "../../dts/index.js";
import { unionWithVariants, withBaseKey } from "./discriminators.js";
import { fieldProperty, leanProperties, type Place } from "./field-types.js";
import { extendingLean } from "./from-lean.js";
import { inputProperties, requiredChoices } from "./input.js";
import { serializedProperties, serializedType } from "./serialization.js";
import { viewName } from "./view-names.js";
import { INPUT, isSerialized, LEAN, variantView, type View } from "./views.js";

/** A schema's fields in one view, under a name. A field may call for that of the schema that it holds. */
export function declareView(schema: Schema, view: View, output: Output, name: string): Statement[] {
  const doc = view === LEAN ? schema.doc : undefined;
  const type = dataType({ schema, view, output });
  if (!schema.discriminators) return [declareType(name, type, doc)];
  const own =
    name === output.family(schema)[view.role]
      ? output.ownFamily(schema)[view.role]
      : output.claim(`${name}Base`);
  const all = unionWithVariants(own, schema, output, (variant) =>
    viewName(variant, variantView(variant, view), output),
  );
  return [declareType(own, type), declareType(name, all, doc)].map((each) => ({ ...each, isSpaced: true }));
}

function dataType(place: Place): Type {
  const { schema, view, output } = place;
  if (view === INPUT)
    return intersection([objectOf(withBaseKey(inputProperties(place), schema)), ...requiredChoices(place)]);
  if (!isSerialized(view)) {
    const fields =
      view === LEAN
        ? leanProperties(schema, output)
        : schema.fields.map((field) => fieldProperty(field, place));
    return objectOf(
      withBaseKey(schema.leanVirtuals === "byDefault" ? withLeanVirtuals(fields, place) : fields, schema),
    );
  }
  const properties = serializedProperties(place);
  if (!properties) return serializedType(place);
  return extendingLean(withBaseKey(properties, schema), schema, output, objectOf);
}

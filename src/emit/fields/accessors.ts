import { accessorOf, type Accessor, type Field } from "../../model/index.js";
import { union } from "../../dts/index.js";
import type { Place } from "./field-types.js";
import { isSerialized, runsTransforms, type View } from "./views.js";
import { writtenType } from "./written-types.js";

/** The last function that a field's value, or each of its elements, goes through on its way into a view. */
export function accessorIn(view: View, field: Field, of: Accessor["of"]): Accessor | undefined {
  if (!field.accessors) return undefined;
  const getter = accessorOf(field, "get", of);
  if (!isSerialized(view)) return view.role === "document" ? getter : undefined;
  if (of === "element") {
    const { type } = field;
    // A map is flattened by asking it for each value, whatever the options say.
    if (type.kind === "map") return view.flattenMaps ? getter : undefined;
    if (type.kind !== "array" || type.of.kind === "array" || type.of.kind === "map") return undefined;
  }
  return (
    (runsTransforms(view) ? accessorOf(field, "transform", of) : undefined) ??
    (view.getters ? getter : undefined)
  );
}

/** What such a function returns. Undefined where there is none, and the value is as it is `stored`. */
export function accessedType(
  field: Field,
  of: Accessor["of"],
  stored: () => string,
  place: Place,
): string | undefined {
  const accessor = place.output.settings.compat ? undefined : accessorIn(place.view, field, of);
  if (!accessor) return undefined;
  const type = (accessor.type && writtenType(accessor.type, place)) ?? "any";
  return accessor.conditional ? union([type, stored()]) : type;
}

/** What a setter says that it takes, which a write may then give besides the stored type. */
export function setterTypes(field: Field, of: Accessor["of"], place: Place): string[] {
  const { type } = accessorOf(field, "set", of) ?? {};
  const written = type && writtenType(type, place);
  return written ? [written] : [];
}

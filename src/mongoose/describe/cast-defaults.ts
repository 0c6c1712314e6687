import { isKind, isPrimitive, type Value } from "../../evaluate/index.js";
import { schemaTypeRow, type Field } from "../../model/index.js";

/** What a path holds once Mongoose has cast its default. One that cannot be cast leaves the path unset. */
export function castDefault(schemaType: Value, value: Value): Field["default"] {
  const { casts, emptyIsNull } = (typeof schemaType === "string" && schemaTypeRow(schemaType)) || {};
  if (value === "" && emptyIsNull) return "null";
  if (isPrimitive(value)) {
    const isCast =
      schemaType !== "Embedded" && (casts?.(value as string | number | bigint | boolean) ?? true);
    return isCast ? "value" : "none";
  }
  const isScalar = schemaType === "String" || schemaType === "Boolean" || schemaType === "Number";
  return isScalar && (isKind(value, "array") || (isKind(value, "object") && value.slots.size === 0))
    ? "none"
    : "value";
}

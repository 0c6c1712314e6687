import type { Field, Schema } from "../../model/index.js";
import type { Output } from "../output.js";
import type { Property } from "../text/syntax.js";
import type { Place } from "./field-types.js";
import type { View } from "./views.js";

type Presence = Required<Pick<Property, "optional" | "also">>;

/** Whether a field may be left out in a view, and whether it may be `null`. */
export function presenceOf(field: Field, { schema, view, output }: Place): Presence {
  const { settings, scope } = output;
  if (field.assumedPresent && view.role !== "input" && view.role !== "raw")
    return { optional: false, also: [] };
  const nullable =
    field.default === "null" ||
    (acceptsNull(field) && settings.nullable && !hasValue(field, schema, view)) ||
    listsNull(field);
  const optional = settings.compat
    ? isOptionalInCompat(field)
    : view.role === "input"
      ? !isMandatory(field, schema, output)
      : !isPresent(field, schema, view);
  // Assigning undefined is how a path is unset, which exactOptionalPropertyTypes allows only where it is written.
  const exact = optional && scope.compilerOptions.exactOptionalPropertyTypes;
  return { optional, also: [...(nullable ? ["null"] : []), ...(exact ? ["undefined"] : [])] };
}

function isPresent(field: Field, schema: Schema, view: View): boolean {
  if (field.role === "id" && view.role === "document") return true;
  return field.selected && !field.conditional && hasValue(field, schema, view);
}

function hasValue(field: Field, schema: Schema, view: View): boolean {
  if (field.type.kind === "nested") {
    // Even without `minimize`, Mongoose stores an empty nested object only at the top level.
    if (view.role === "document" || (!schema.minimize && schema.fields.includes(field))) return true;
    return field.type.fields.some((each) => isPresent(each, schema, view));
  }
  const automatic = field.role !== undefined && field.role !== "discriminatorKey";
  return automatic || field.required === "always" || field.default === "value" || field.default === "null";
}

function acceptsNull(field: Field): boolean {
  return field.allowsNull && field.role !== "discriminatorKey";
}

function listsNull({ type, required, allowsNull }: Field): boolean {
  return type.kind === "scalar" && !!type.enum?.values.includes(null) && required !== "always" && allowsNull;
}

function isMandatory(field: Field, schema: Schema, output: Output): boolean {
  if (field.conditional || field.role === "timestamp" || field.role === "version") return false;
  if (field.type.kind === "nested")
    return field.type.fields.some((each) => isMandatory(each, schema, output));
  // Only its key tells Mongoose which embedded discriminator a value is.
  if (field.role === "discriminatorKey" && !schema.discriminators) return !output.isRoot(schema);
  if (field.default !== "none" && field.default !== "null") return false;
  return field.required === "always" || (field.role === "id" && output.isRoot(schema));
}

/** mongoose-tsgen looks at `required` alone: defaults, timestamps and `select` change nothing. */
function isOptionalInCompat(field: Field): boolean {
  if (field.role === "id" || field.type.kind === "nested" || field.required === "always") return false;
  return field.type.kind !== "array" || field.default === "none";
}

import { fieldAt, type Field, type Schema, type Virtual } from "../../model/index.js";
import type { Output } from "../output.js";
import type { Property } from "../../dts/index.js";
import type { Place } from "./field-types.js";
import { isSerialized, type View } from "./views.js";

type Presence = Required<Pick<Property, "optional" | "also">>;

/** Whether a field may be left out in a view, and whether it may be `null`. */
export function presenceOf(field: Field, { schema, view, output }: Place): Presence {
  const { settings, scope } = output;
  if (field.assumedPresent && view.role !== "input")
    return { optional: false, also: field.declaredNull ? ["null"] : [] };
  const optional = settings.compat
    ? isOptionalInCompat(field)
    : view.role === "input"
      ? !isMandatory(field, schema, output) || aliasesOf(field, schema).length > 0
      : !field.declaredPresent && !isPresent(field, schema, view, output);
  const isClearable = view.role === "input" && field.type.kind === "nested" && optional;
  const mayBeUnset = isClearable || !(isFilled(field) || hasValue(field, schema, view, output));
  const nullable =
    field.default === "null" ||
    (!!field.declaredNull && field.required !== "always" && acceptsNull(field)) ||
    (acceptsNull(field) && settings.nullable && mayBeUnset) ||
    listsNull(field);
  // Mongoose's Document declares `_id`, and an interface cannot make it optional again.
  if (optional && field.role === "id" && view.role === "document")
    return { optional: false, also: [...(nullable ? ["null"] : []), "undefined"] };
  // Assigning undefined is how a path is unset, which exactOptionalPropertyTypes allows only where it is written.
  const exact = optional && scope.compilerOptions.exactOptionalPropertyTypes;
  const also = nullable ? ["null"] : [];
  if (exact) also.push("undefined");
  return { optional, also };
}

export function isPresent(field: Field, schema: Schema, view: View, output: Output): boolean {
  return field.selected && !field.conditional && hasValue(field, schema, view, output);
}

function hasValue(field: Field, schema: Schema, view: View, output: Output): boolean {
  const minimizes = view.role !== "document" && (isSerialized(view) ? view.minimize : schema.minimize);
  if (field.type.kind === "nested") {
    // Even without `minimize`, Mongoose stores an empty nested object only at the top level.
    if (view.role === "document" || (!minimizes && schema.fields.includes(field))) return true;
    return field.type.fields.some((each) => isPresent(each, schema, view, output));
  }
  if (field.emptyDefault && minimizes && view.role !== "raw" && isMinimized(field, view, output))
    return false;
  // A top-level document cannot be saved without an `_id`, where a subdocument can.
  return field.role === "id" && output.isRoot(schema) ? true : isFilled(field);
}

export function isFilled({ role, required, default: given }: Field): boolean {
  return (
    role === "timestamp" ||
    role === "version" ||
    required === "always" ||
    given === "value" ||
    given === "null"
  );
}

/** Whether a default of `{}` is left out. After running the getters, Mongoose minimizes once more, and more thoroughly. */
function isMinimized({ type, required }: Field, view: View, output: Output): boolean {
  if (type.kind === "map") return view.getters;
  if (type.kind !== "subdocument" || (required === "always" && !view.getters)) return false;
  const child = output.schema(type.schema);
  return !child.fields.some((each) =>
    each.type.kind === "nested" ? isPresent(each, child, view, output) : isFilled(each) && !each.emptyDefault,
  );
}

function acceptsNull(field: Field): boolean {
  return field.allowsNull && field.role !== "discriminatorKey";
}

function listsNull({ type, required, allowsNull }: Field): boolean {
  return type.kind === "scalar" && !!type.enum?.values.includes(null) && required !== "always" && allowsNull;
}

/** Whether a new document must be given the field. Of one that has aliases, any of its names will do. */
export function isMandatory(field: Field, schema: Schema, output: Output): boolean {
  if (field.conditional || field.filled || field.role === "timestamp" || field.role === "version")
    return false;
  if (field.type.kind === "nested")
    return field.type.fields.some(
      (each) => isMandatory(each, schema, output) && aliasesOf(each, schema).length === 0,
    );
  // Only its key tells Mongoose which embedded discriminator a value is.
  if (field.role === "discriminatorKey" && !schema.discriminators) return !output.isRoot(schema);
  if (field.default !== "none" && field.default !== "null") return false;
  return field.required === "always" || (field.role === "id" && output.isRoot(schema));
}

export function aliasesOf(field: Field, { fields, virtuals }: Schema): Virtual[] {
  return virtuals.filter(
    ({ aliasOf }) => aliasOf !== undefined && fieldAt(fields, aliasOf.split(".")) === field,
  );
}

/** mongoose-tsgen looks at `required` alone: defaults, timestamps and `select` change nothing. */
function isOptionalInCompat(field: Field): boolean {
  if (field.role === "id" || field.type.kind === "nested" || field.required === "always") return false;
  return field.type.kind !== "array" || field.default === "none";
}

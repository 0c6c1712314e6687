import type { Field, FieldType, Schema } from "../../model/index.js";
import type { Documents } from "./documents.js";

/** Validation comes first, so what such a hook assigns is stored unchecked: a hash, or nothing. */
export function isSetOnSave({ constraints }: Schema, path: string): boolean {
  return !!constraints?.hooks.some(({ event, assigns }) => event === "save" && assigns.includes(path));
}

/** Whether a valid value may be `{}`, which `minimize` leaves out. It keeps an empty Map. */
export function mayBeEmpty(type: FieldType, documents: Documents, outer: Schema[] = []): boolean {
  const mayLack = (field: Field, within: Schema[]): boolean =>
    (field.required !== "always" && field.default !== "value" && field.type.kind !== "nested") ||
    mayBeEmpty(field.type, documents, within);
  switch (type.kind) {
    case "scalar":
      return type.name === "Mixed";
    case "array":
    case "map":
      return false;
    case "nested":
      return type.fields.every((each) => mayLack(each, outer));
    case "subdocument": {
      const schema = documents.schema(type.schema);
      return !outer.includes(schema) && schema.fields.every((each) => mayLack(each, [...outer, schema]));
    }
    case "union":
      return type.of.some((each) => mayBeEmpty(each, documents, outer));
    case "configured":
    case "unknown":
      return true;
  }
}

import { accessorOf, schemaTypeRow, type Accessor, type Field, type FieldType } from "../model/index.js";

/** The type of the value that Mongoose passes to a getter or transform, as in `(cents) => cents.toFixed(2)`. */
export function givenType(field: Field, { kind, of }: Accessor): string | undefined {
  // A transform is given what the getter returns.
  if (kind === "transform" && accessorOf(field, "get", of)) return undefined;
  let { type } = field;
  while (of === "element" && (type.kind === "array" || type.kind === "map")) type = type.of;
  return storedType(type);
}

function storedType(type: FieldType): string | undefined {
  if (type.kind === "array") return storedType(type.of) && `(${storedType(type.of)})[]`;
  if (type.kind !== "scalar") return undefined;
  const literals = type.enum?.values.filter((value) => value !== null).map((value) => JSON.stringify(value));
  return literals?.join(" | ") || schemaTypeRow(type.name)?.getterInput;
}

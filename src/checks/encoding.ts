import { CODES, type Diagnostic, type Location } from "../diagnostics/index.js";
import type { Field, FieldType, SchemaModel } from "../model/index.js";

/** What decoding leaves in the place of bytes that are not UTF-8. */
const REPLACEMENT = "\uFFFD";

/** Node and tsc read such a file as we do, so the types are true to the program, and only the text is not as meant. */
export function checkEncoding({ models, schemas }: SchemaModel): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  function check(what: string, text: unknown, location: Location, path?: string): void {
    if (typeof text !== "string" || !text.includes(REPLACEMENT)) return;
    diagnostics.push({
      severity: "warning",
      code: CODES.garbledText,
      message: `The ${what} "${text}" is garbled: its source is not valid UTF-8.`,
      location,
      path,
      hint: "Save the file that spells it as UTF-8.",
    });
  }
  function checkFields(fields: Field[], owner: string): void {
    for (const { name, type, location } of fields) {
      check("name", name, location, `${owner}.${name}`);
      checkType(type, location, `${owner}.${name}`);
    }
  }
  function checkType(type: FieldType, location: Location, path: string): void {
    if (type.kind === "nested") checkFields(type.fields, path);
    else if ("of" in type) for (const each of [type.of].flat()) checkType(each, location, path);
    else if (type.kind === "scalar")
      for (const value of type.enum?.values ?? []) check("enum value", value, location, path);
  }

  for (const { name, location } of models) check("model name", name, location);
  for (const schema of schemas.values()) {
    checkFields(schema.fields, schema.id);
    for (const { name, location } of [
      ...schema.methods,
      ...schema.statics,
      ...schema.queries,
      ...schema.virtuals,
    ]) {
      check("name", name, location, `${schema.id}.${name}`);
    }
    for (const { name, value } of schema.discriminators?.variants ?? []) {
      if (value !== name) check("discriminator value", value, schema.location, schema.id);
    }
  }
  return diagnostics;
}

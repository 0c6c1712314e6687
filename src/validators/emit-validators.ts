import type { Settings, ValidatorFormat } from "../config/index.js";
import { Output } from "../emit/output.js";
import type { SchemaModel } from "../model/index.js";
import type { Project } from "../project/index.js";
import { describeCollections } from "./collections.js";
import { printJsonSchema } from "./print/json-schema.js";
import { printJsonFile } from "./print/json-text.js";
import { printZod } from "./print/zod.js";
import { Documents } from "./rules/documents.js";

/** The model must have been read with a format in `settings.emit`, or it has no constraints. */
export function emitValidators(
  format: ValidatorFormat,
  model: SchemaModel,
  settings: Settings,
  project: Project,
): string {
  // Options that only change how the types are spelled must not change what is valid.
  const output = new Output(model, { ...settings, compat: undefined, refs: "id", nullable: false }, project);
  const documents = new Documents(output);
  if (format === "mongo-validator") return printJsonFile(describeCollections(documents));
  for (const id of output.names.roots) {
    const schema = output.schema(id);
    documents.ruleOf(schema, "input");
    documents.ruleOf(schema, "patch");
  }
  return format === "zod" ? printZod(documents.definitions) : printJsonSchema(documents.definitions);
}

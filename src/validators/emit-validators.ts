import type { Settings, ValidatorFormat } from "../config/index.js";
import type { Block } from "../dts/index.js";
import type { SchemaModel } from "../model/index.js";
import type { Project } from "../project/index.js";
import { describeCollections } from "./collections.js";
import { printJsonSchema } from "./print/json-schema.js";
import { printJsonFile } from "./print/json-text.js";
import { printZod } from "./print/zod.js";
import { Responses } from "./responses/responses.js";
import { Documents } from "./rules/documents.js";

/** Settings that change how the types are spelled must not change what is valid. */
const PLAIN_TYPES = {
  compat: undefined,
  importMongoose: true,
  datesAsStrings: false,
  nullable: false,
  augment: false,
  brandedIds: false,
} satisfies Partial<Settings>;

/** The model must have been read with a format in `settings.emit`, or it has no constraints. */
export function emitValidators(
  format: ValidatorFormat,
  model: SchemaModel,
  settings: Settings,
  project: Project,
): string | Block[] {
  const documents = new Documents(model, { ...settings, ...PLAIN_TYPES });
  if (format === "mongo-validator") return printJsonFile(describeCollections(documents));
  const responses = new Responses(documents, project);
  for (const id of documents.names.roots) {
    const schema = documents.schema(id);
    documents.ruleOf(schema, "input");
    documents.ruleOf(schema, "create");
    documents.ruleOf(schema, "patch");
    responses.define(schema);
  }
  return format === "zod" ? printZod(documents.definitions) : printJsonSchema(documents.definitions);
}

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { z } from "zod";
import { analyze } from "../../dist/pipeline/index.js";
import { emitValidators } from "../../dist/validators/index.js";
import { MONGOOSE } from "../support/compile.mjs";
import { projectInMemory } from "../support/memory.mjs";
import { stubCollection } from "../support/run-mongoose.mjs";
import { assertKnownKeywords, conforms } from "./mongodb.mjs";

const require = createRequire(import.meta.url);

export const HEADER = 'const mongoose = require("mongoose");\nconst { Schema } = mongoose;\n';

/** The three outputs for a project that is given as texts, with what mtgen reported. */
export async function emitAll(files, mongooseMajor = 9) {
  const { project, settings: plain } = projectInMemory(files);
  const settings = { ...plain, mongooseMajor, format: false, emit: { zod: "/app/validators.ts" } };
  const result = await analyze({ settings, task: { kind: "declarations" }, files: project.files });
  const [jsonSchema, mongo] = ["json-schema", "mongo-validator"].map((format) =>
    JSON.parse(emitValidators(format, result.model, settings, result.project)),
  );
  for (const [name, each] of Object.entries(mongo))
    if (name !== "$comment" && each.validator) assertKnownKeywords(each.validator.$jsonSchema);
  return {
    zod: result.files[0].text,
    jsonSchema,
    mongo,
    diagnostics: result.diagnostics,
    types: result.text,
  };
}

/** The exports of a generated Zod file. */
export function loadZod(text) {
  const { transpileModule, ModuleKind, ScriptTarget } = require("typescript");
  const compilerOptions = { module: ModuleKind.CommonJS, target: ScriptTarget.ES2022 };
  const exports = {};
  compileFunction(transpileModule(text, { compilerOptions }).outputText, ["require", "exports"])(
    () => ({ z }),
    exports,
  );
  return exports;
}

/** Each entry of `$defs` as a function, compiled by Ajv in strict mode. */
function loadJsonSchema(schema, { validateSchema = true } = {}) {
  const ajv = addFormats(
    new Ajv({ strict: true, validateSchema, meta: validateSchema, code: { optimize: false } }),
  );
  ajv.addSchema(validateSchema ? schema : { $defs: schema.$defs }, "models");
  return (name) => ajv.getSchema(`models#/$defs/${name}`) ?? assert.fail(`There is no ${name}`);
}

/** What Zod and Ajv say of a value, and whether MongoDB would take a document. */
export function judgesOf({ zod, jsonSchema, mongo }, options) {
  const [exports, compiled] = [loadZod(zod), loadJsonSchema(jsonSchema, options)];
  return {
    exports,
    verdicts: (name, value) => ({ zod: exports[name].safeParse(value).success, ajv: compiled(name)(value) }),
    stores: (collection, document) => conforms(document, mongo[collection].validator.$jsonSchema),
  };
}

/** The document that a body makes, with the error of `validate()`. A body that cannot be cast may make none. */
export async function validated(Model, body) {
  let document;
  try {
    document = new Model(structuredClone(body));
    // Before Mongoose 9, validate() crashes on some Maps, where no caller can catch it.
    const error = Number.parseInt(Model.base.version) < 9 && document.validateSync();
    if (error) return { document, error };
    await document.validate();
    return { document };
  } catch (error) {
    return { document, error };
  }
}

/** What the driver would send for `save()`, read back with each value's BSON type. */
export async function saved(document, major) {
  const BSON = createRequire(createRequire(require.resolve(MONGOOSE[major])).resolve("mongodb"))("bson");
  let bytes;
  stubCollection(document.constructor, {
    insertOne: (data) => ((bytes = BSON.serialize(data, { ignoreUndefined: false })), {}),
  });
  await document.save({ validateBeforeSave: false });
  return require("bson").deserialize(bytes, { promoteValues: false });
}

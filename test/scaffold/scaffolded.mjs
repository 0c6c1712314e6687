import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { loadConfiguration } from "../../dist/config/index.js";
import { diskFiles } from "../../dist/files/index.js";
import { scaffoldModels } from "../../dist/scaffold/index.js";
import { createProject } from "../support/cli.mjs";
import { runProgram } from "../support/run-mongoose.mjs";

export const dump = (name) => readFileSync(new URL(`dumps/${name}.sql`, import.meta.url), "utf8");
export const jsonLines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");

/** Scaffolds `inputs`, by file name, into the folder `models` of a project that also holds `files`, or only the `operands` among them. */
export async function scaffoldTexts(inputs, { files = {}, major = 9, operands, ...choices } = {}) {
  const project = createProject({ "package.json": {}, ...files, ...inputs });
  const { settings } = loadConfiguration({ cwd: project.root, options: { mongoose: major } }, diskFiles);
  const sources = {
    files: (operands ?? Object.keys(inputs)).map(project.path),
    embed: [],
    exclude: [],
    ...choices,
  };
  const result = await scaffoldModels(sources, project.path("models"), settings);
  return {
    texts: Object.fromEntries(result.files.map(({ path, text }) => [basename(path), text])),
    notes: result.notes,
  };
}

/** The same, with the models as the real Mongoose loads them. */
export async function scaffold(inputs, options = {}) {
  const { texts, notes } = await scaffoldTexts(inputs, options);
  const modules = Object.fromEntries(Object.values(texts).map((text, index) => [`${index}.js`, text]));
  const main = Object.values(texts)
    .map((_, index) => `require("./${index}");`)
    .join("");
  // Taken off its instance, `model` would register with the one that all programs share.
  const binding = 'const mongoose = require("mongoose"); mongoose.model = mongoose.model.bind(mongoose);';
  const { models } = runProgram({ ...modules, "main.js": binding + main }, options.major ?? 9);
  return { models, texts, notes };
}

export const fromSql = (sql, options) => scaffold({ "dump.sql": sql }, options);

/** The diagnostic that scaffolding fails with. */
export async function failureOf(inputs, options) {
  const error = await scaffoldTexts(inputs, options).then(
    () => assert.fail("It did not fail."),
    (error) => error,
  );
  if (!error.diagnostic) throw error;
  return error.diagnostic;
}

export const indexesOf = ({ schema }) =>
  schema.indexes().map(([keys, { background: _, ...options }]) => [keys, options]);

/** What Mongoose built, a line for each path: `String required maxlength=5`. */
export function pathsOf(schema, prefix = "") {
  const entries = Object.entries(schema.paths).flatMap(([path, type]) => {
    if (path === "__v" || (path === "_id" && type.options.auto)) return [];
    const inner = type.schema && !type.$isSchemaMap ? pathsOf(type.schema, `${prefix}${path}.`) : {};
    return [[prefix + path, describe(type)], ...Object.entries(inner)];
  });
  return Object.fromEntries(entries);
}

function describe(type) {
  const stated = ["ref", "unique", "enum", "min", "max", "minlength", "maxlength"].filter(
    (name) => type.options[name] !== undefined,
  );
  const kind =
    type.instance === "Array"
      ? `[${type.schema ? "Embedded" : describe(type.embeddedSchemaType)}]`
      : type.instance;
  return [
    kind,
    ...(type.isRequired ? ["required"] : []),
    ...stated.map((name) => `${name}=${type.options[name]}`),
  ].join(" ");
}

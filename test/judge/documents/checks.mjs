import assert from "node:assert/strict";
import { compile } from "../../support/compile.mjs";
import { literalOf, PRELUDE } from "./literals.mjs";
import { roundTrip } from "./round-trip.mjs";
import { FILLINGS, sampleOf } from "./samples.mjs";

const SUFFIXES = {
  input: "Input",
  lean: "",
  object: "Object",
  json: "JSON",
  created: "Document",
  loaded: "Document",
};

/** One statement for each form of each sample of these models, which compiles only if the type describes the value. */
export async function checksOf(mongoose, names) {
  const statements = [];
  for (const name of names) {
    const Model = mongoose.models[name];
    for (const filling of FILLINGS) {
      const input = sampleOf(mongoose, Model.schema, filling);
      const written = literalOf(input);
      const forms = await roundTrip(mongoose, Model, input);
      for (const [form, suffix] of forms ? Object.entries(SUFFIXES) : []) {
        const literal = form === "input" ? written : literalOf(forms[form]);
        statements.push(
          `export const ${name}_${filling}_${form}: Data<types.${name}${suffix}> = ${literal};`,
        );
      }
    }
  }
  return statements;
}

/** A file of such statements, beside `types.d.ts` and below `prelude.ts`. */
function checkFile(statements) {
  const imports =
    'import { instance, type Data } from "../prelude.js"; import type * as types from "./types.js";';
  return [imports, ...statements, ""].join("\n");
}

/** Compiles each case's statements against its types, and gives the errors of each. */
export async function errorsOf(cases, mongoose) {
  const files = { "prelude.ts": PRELUDE };
  for (const [index, { text, statements }] of cases.entries()) {
    files[`case${index}/types.d.ts`] = text;
    files[`case${index}/checks.ts`] = checkFile(statements);
  }
  const errors = await compile({ files, mongoose });
  assert.deepEqual(
    errors.filter((error) => !error.startsWith("case")),
    [],
  );
  return cases.map((_, index) => errors.filter((error) => error.startsWith(`case${index}/`)));
}

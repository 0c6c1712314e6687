import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { withTypes } from "../emit/typed-project.mjs";
import { literalOf, PRELUDE } from "../judge/documents/literals.mjs";
import { search } from "../judge/seeds.mjs";
import { runTsc } from "../support/compile.mjs";
import { runProgram } from "../support/run-mongoose.mjs";
import { calls } from "./judge/calls.mjs";
import { keepInMemory } from "./judge/collection.mjs";
import { fill, libraries, sourceOf } from "./judge/library.mjs";

const AsyncFunction = (async () => {}).constructor;
const CALLS_PER_LIBRARY = 20;

/** A key that reads as undefined counts as absent, on both sides. So do the `id` and the nested object of a document
 * that has no `_id` and nothing in that object. */
const SPARSE = `import { instance, type Data } from "./prelude.js";
import type * as types from "../interfaces/mongoose.gen.js";
type Sparse<T> = unknown extends T ? T : T extends (typeof instance)[keyof typeof instance] ? T : T extends unknown[] ? Sparse<T[number]>[] | { mongooseArray: Sparse<T[number]>[] } : T extends object ? { [K in keyof T as undefined extends T[K] ? never : K]: Sparse<T[K]> } & { [K in keyof T as undefined extends T[K] ? K : never]?: Sparse<T[K]> } : T;`;
const sparse = (literal) =>
  literal.replace(/("\w+": undefined|"id": null)(, )?/g, "").replace(/"shelf": \{ +\}(, )?/g, "");

/** Runs each call on the real Mongoose, and compiles what it gave against the type of that same call. */
async function mistyped(cases, major, options) {
  const source = `// @ts-nocheck\nconst mongoose = require("mongoose");\nconst { Schema } = mongoose;\n${cases.map(({ library }, id) => sourceOf(library, id)).join("\n")}`;
  const mongoose = runProgram({ "main.js": source }, major);
  keepInMemory(mongoose);
  const checks = [];
  for (const [id, { library, expressions }] of cases.entries()) {
    await fill(mongoose, id);
    for (const call of expressions) {
      const script = call.replaceAll("(found: unknown): boolean", "(found)");
      const run = new AsyncFunction("models", `const { Book${id}, Reader${id} } = models; return ${script};`);
      checks.push({ library, call, value: sparse(literalOf(await run(mongoose.models))) });
    }
  }
  const lines = [
    ...checks.map(
      ({ call, value }) =>
        `async () => { const got = ${call}; const real: Sparse<Data<typeof got>> = ${value}; };`,
    ),
    ...mongoose.modelNames().map((name) => `declare const ${name}: types.${name}Model;`),
    SPARSE,
  ];
  const files = {
    "src/models/main.js": source,
    "src/checks/prelude.ts": PRELUDE,
    "src/checks/calls.ts": lines.join("\n"),
  };
  const description = { files, mongoose: major, options, compilerOptions: { skipLibCheck: true } };
  return withTypes(description, async ({ root, diagnostics }) => {
    assert.deepEqual(diagnostics, []);
    return (await runTsc(root)).errors.map((error) => {
      const line = /^src\/checks\/calls\.ts\((\d+),/.exec(error)?.[1];
      return { ...checks[line - 1], error };
    });
  });
}

for (const [major, strictSelect] of [
  [9, true],
  [8, false],
  [7, true],
]) {
  test(`what generated queries find has their type, on Mongoose ${major}${strictSelect ? ", with strictSelect" : ""}`, async () => {
    const { seed, numRuns } = search(3, major);
    const cases = fc.sample(libraries, { seed, numRuns }).map((library, id) => ({
      library,
      expressions: fc.sample(calls(id, strictSelect), { seed: seed * 1000 + id, numRuns: CALLS_PER_LIBRARY }),
    }));
    assert.deepEqual(await mistyped(cases, major, { strictSelect }), []);
  });
}

test("the check of queries notices a wrong type", async () => {
  const library = { reader: "{}", book: "{}", loan: "{}" };
  const expressions = [
    'await Book0.findOne().populate("owner").orFail()',
    'await Book0.findOne().populate("loans.to").lean().orFail()',
    '(await Book0.findOne().populate("readers").orFail()).toJSON()',
    'await Book0.findOne().select("title").lean().orFail()',
  ];
  const wrong = await mistyped([{ library, expressions }], 8, { populateOverload: false });
  assert.deepEqual([...new Set(wrong.map(({ call }) => call))], expressions);
});

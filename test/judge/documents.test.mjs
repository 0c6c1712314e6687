import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { emitProgram } from "../support/read-program.mjs";
import { runProgram } from "../support/run-mongoose.mjs";
import { accepted } from "./compare.mjs";
import { checksOf, errorsOf } from "./documents/checks.mjs";
import { isLeftOut } from "./documents/left-out.mjs";
import { programs, show } from "./programs/programs.mjs";
import { HEADER } from "./programs/writer.mjs";
import { search } from "./seeds.mjs";

/** Checked beside the generated programs, whatever the seed. */
const FIXED = [
  // Options reach the schemas that are made of plain objects, but those set later only from Mongoose 8.
  "new Schema({ a: [{ b: String }], c: { type: { d: String } } }, { toJSON: { virtuals: true } })",
  'new Schema({ a: [{ b: String }] }).set("toJSON", { virtuals: true, flattenObjectIds: true })',
  'new Schema({ a: { type: String, alias: "b" } }, { toObject: { virtuals: true, aliases: false } })',
  "new Schema({ a: { type: Map, of: { b: Buffer } }, c: { type: Map, of: Buffer } })",
].map((schema) => ({ "main.js": `${HEADER}mongoose.model("Main", ${schema});` }));

for (const major of [9, 8, 7]) {
  test(`the documents of generated programs have their types, on Mongoose ${major}`, async () => {
    const parameters = search(60, major);
    const cases = [];
    for (const files of [...FIXED, ...fc.sample(programs(major), parameters)]) {
      const mongoose = accepted(files, major);
      const { text, model, diagnostics } = emitProgram(files, { mongoose: major });
      if (!mongoose || diagnostics.length > 0 || isLeftOut(files, model, major)) continue;
      const names = mongoose.modelNames().filter((name) => name !== "Target");
      const statements = await checksOf(mongoose, names);
      if (statements.length > 0) cases.push({ files, text, statements });
    }
    assert.ok(cases.length > parameters.numRuns / 2, `only ${cases.length} programs were checked`);
    const errors = await errorsOf(cases, major);
    const failing = errors.findIndex((each) => each.length > 0);
    assert.ok(failing < 0, failing < 0 ? "" : `${show(cases[failing].files)}\n${errors[failing].join("\n")}`);
  });
}

const SAMPLE = `${HEADER}
const schema = new Schema(
  {
    title: { type: String, enum: ["a", "b"] },
    secret: { type: String, required: true, select: false },
    scores: { type: Map, of: Number },
    parts: [{ data: Buffer }],
    place: { city: String },
  },
  { toJSON: { virtuals: true }, toObject: { flattenObjectIds: true } },
);
schema.methods.touch = () => 1;
mongoose.model("Main", schema);
`;

/** A change to the schema that the types are made from, and the form of the real document that must show it up. */
const MISTYPINGS = [
  ['["a", "b"]', '["b"]', "input"],
  ['enum: ["a", "b"]', "required: true", "lean"],
  ["select: false", "select: true", "loaded"],
  ["of: Number", "of: String", "json"],
  ["data: Buffer", "data: Date", "lean"],
  ["[{ data: Buffer }]", "[Object]", "created"],
  ["{ city: String }", "new Schema({ city: String }, { _id: false })", "loaded"],
  ["{ city: String }", "{ town: String }", "lean"],
  ["virtuals: true", "virtuals: false", "json"],
  ["flattenObjectIds: true", "flattenObjectIds: false", "object"],
  ["flattenObjectIds: true", "flattenObjectIds: true, flattenMaps: true", "object"],
  ["methods.touch", "methods.poke", "created"],
];

test("the check of documents notices each kind of wrong type", async () => {
  const statements = await checksOf(runProgram({ "main.js": SAMPLE }, 9), ["Main"]);
  const typed = (source, form) => ({
    text: emitProgram({ "main.js": source }, { mongoose: 9 }).text,
    statements: statements.filter((each) => each.includes(`${form}: Data<`)),
  });
  const cases = MISTYPINGS.map(([written, changed, form]) => typed(SAMPLE.replace(written, changed), form));
  const [right, ...wrong] = await errorsOf([typed(SAMPLE, ""), ...cases], 9);
  assert.deepEqual(right, []);
  assert.deepEqual(
    MISTYPINGS.filter((_, index) => wrong[index].length === 0),
    [],
  );
});

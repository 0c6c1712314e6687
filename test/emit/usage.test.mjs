import assert from "node:assert/strict";
import { test } from "node:test";
import { emitProgram } from "../support/read-program.mjs";

const MODEL = `import mongoose, { Schema } from "mongoose";
const schema = new Schema({ name: String });
schema.methods.greet = function (): string { return ""; };
`;
const REGISTERED = 'export const Pilot = mongoose.model("Pilot", schema);';
const HOOK = 'schema.pre("save", function () { audit(this); });';
const INSTANCE = "function audit(pilot: InstanceType<typeof Pilot>) {}";

const read = (code, files = {}) =>
  emitProgram({ "pilot.ts": `${MODEL}${code}\n${REGISTERED}`, ...files }, { augment: true });

/** Code that bears on the output, what shows there because of it, and any code that it needs beside it. */
const USES = {
  "a deletion": ["delete mongoose.models.Pilot;", /Omit<GeneratedModels, "Pilot">/],
  "a deletion by key": [
    'delete (mongoose as any).connection?.models["Pilot"];',
    /Omit<GeneratedModels, "Pilot">/,
  ],
  "a cast": ["const more = {} as PilotMethods;", /UnboundPilotMethods/],
  "an annotation": ["const more: types.PilotMethods = {};", /UnboundPilotMethods/],
  "an instance type": [INSTANCE, /new \(none: never\) => S extends/, HOOK],
  "an inferred type": [
    "type Data = mongoose.InferSchemaType<typeof schema>;",
    /ArraySubdocument<never/,
    "schema.add({ flights: [new Schema({ hours: Number }, { _id: false })] });",
  ],
  "a look-up": ["mongoose.models.Pilot;", /new \(none: never\) => any/, `${HOOK}\n${INSTANCE}`],
};

for (const [name, [code, sign, beside = ""]] of Object.entries(USES)) {
  test(`${name} counts in code, and not in a comment or a string`, () => {
    assert.match(read(`${beside}\n${code}`).text, sign);
    const without = read(beside).text;
    assert.doesNotMatch(without, sign);
    assert.equal(read(`${beside}\n// ${code}\n/* ${code} */ const text = \`${code}\`;`).text, without);
  });
}

test("a model whose name only begins that of another is not looked up", () => {
  assert.equal(read("mongoose.models.PilotLog;").model.models[0].isLookedUp, undefined);
});

test("a registration is a copy where it reads a schema, and not where a comment names one", () => {
  const isCopied = (call) => read(call).model.models[0].isCopied;
  assert.equal(
    isCopied(
      'const First = mongoose.model("Pilot", schema); mongoose.createConnection().model("Pilot", First.schema);',
    ),
    true,
  );
  assert.equal(isCopied('mongoose.model("Pilot", /* not First.schema */ schema);'), undefined);
});

test("an interface is merged from a declaration, however that is laid out, and not from a comment", () => {
  const merged = (text) => read("", { "more.ts": text }).model.mergedInterfaces;
  const block =
    'declare module "./types/mongoose.gen" { /* interface Other */ interface Pilot { rank: number } }';
  assert.deepEqual(merged(`export {}; ${block}`), ["Pilot"]);
  assert.deepEqual(merged(block.replace(".gen", ".gen.js")), ["Pilot"]);
  assert.deepEqual(merged(block.replace(".gen", ".generics")), []);
  assert.deepEqual(merged(`const text = \`\n${block}\n\`;`), []);
});

test("a JSDoc type on a property counts as a cast", () => {
  const { model } = emitProgram({
    "pilot.js": `const mongoose = require("mongoose");
      const parts = {
        /** @type {import("./types").PilotMethods} */
        methods: { greet() { return ""; } },
      };
      mongoose.model("Pilot", new mongoose.Schema({ name: String }, parts));`,
  });
  assert.deepEqual(model.schemas.get("Pilot").castTypes, ["PilotMethods"]);
});

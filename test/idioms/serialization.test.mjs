import assert from "node:assert/strict";
import { test } from "node:test";
import { analyze } from "../../dist/pipeline/index.js";
import { projectInMemory } from "../support/memory.mjs";

async function typesOf(source, options, file = "pen.js") {
  const text = `const { model, Schema } = require("mongoose");\nconst tidy = require("not-installed");\n${source}`;
  const { project, settings } = projectInMemory({ [file]: text }, { format: false, ...options });
  const result = await analyze({ settings, task: { kind: "declarations" }, files: project.files });
  const declared = (name) =>
    new RegExp(`^export type ${name} = ([^]*?);\\n(?=\\n|export)`, "m").exec(result.text)?.[1];
  return { ...result, declared, warnings: result.diagnostics.map(({ code, path }) => `${code} ${path}`) };
}

const pen = (options, after = "") =>
  `const schema = new Schema({ ink: String }, ${options});\n${after}\nmodel("Pen", schema);`;

const UNFOLLOWED = {
  "a transform that hands its data to a package": pen("{ toJSON: { transform: (doc, ret) => tidy(ret) } }"),
  "a transform from a package": pen("{ toJSON: { transform: tidy } }"),
  "an option that depends on the environment": pen("{ toJSON: { flattenMaps: process.env.FLAT } }"),
  "a method that hands its data to a package": pen(
    "{}",
    "schema.methods.toJSON = function () { return tidy(this.toObject()); };",
  ),
};

for (const [name, source] of Object.entries(UNFOLLOWED)) {
  test(`${name} makes the result loose, and warns`, async () => {
    const { declared, warnings } = await typesOf(source);
    assert.deepEqual([declared("PenJSON"), declared("PenObject")], ["Record<string, any>", "Pen"]);
    assert.deepEqual(warnings, ["MT2005 Pen.toJSON"]);
  });
}

test("a value of unknown type that a transform assigns is any, with a warning", async () => {
  const { declared, warnings } = await typesOf(
    pen("{ toJSON: { transform(doc, ret) { ret.tone = tidy(ret.ink); } } }"),
  );
  assert.match(declared("PenJSON"), /^Pen & \{\s+tone: any;\s+\}$/);
  assert.deepEqual(warnings, ["MT2005 Pen.toJSON"]);
});

test("an override states what an unfollowed transform gives", async () => {
  const overrides = { "Pen.toJSON": "{ ink: string }" };
  const { declared, warnings } = await typesOf(pen("{ toJSON: { transform: tidy } }"), { overrides });
  assert.deepEqual([declared("PenJSON"), warnings], ["{ ink: string }", []]);
});

test("a getter whose result is not known is any, with a warning", async () => {
  const source =
    'model("Pen", new Schema({ ink: { type: String, get: tidy } }, { toJSON: { getters: true } }));';
  const { declared, warnings } = await typesOf(source);
  assert.match(declared("PenJSON"), /ink\?: any;/);
  assert.deepEqual(warnings, ["MT3001 Pen.ink"]);
});

test("a misspelt SchemaType gets the nearest name, and a package's own does not", async () => {
  const source =
    'model("Pen", new Schema({ a: "Strnig", b: { type: "nubmer" }, c: Schema.Types.ObjectID, d: "Int64" }));';
  const { diagnostics } = await typesOf(source);
  assert.deepEqual(
    diagnostics.map(({ code, hint }) => `${code} ${hint.slice(0, 22)}`),
    ['MT2004 Did you mean "String"?', 'MT2004 Did you mean "Number"?', "MT4001 Give it one in mtgen.c"],
  );
});

test("a key of types or assumePresent that matches nothing is reported", async () => {
  const source = 'model("Pen", new Schema({ ink: String, price: "Money" }));';
  const types = { mixed: "unknown", Money: "number", Buffer: "string" };
  const { diagnostics, declared } = await typesOf(source, { types, assumePresent: ["Pen.ink", "Pen.pirce"] });
  assert.deepEqual(diagnostics.map(({ hint }) => hint).sort(), [
    'Did you mean "Mixed"?',
    'Did you mean "Pen.price"?',
  ]);
  assert.match(declared("Pen"), /\bink: string;/);
});

test("a schema in a file that the user names gets types, unless another is made of it", async () => {
  const source = "const baseSchema = new Schema({ ink: String });\nconst penSchema = baseSchema.clone();";
  const { declared } = await typesOf(source, { include: ["pen.js"] });
  assert.match(declared("Pen"), /ink\?: string/);
  assert.equal(declared("Base"), undefined);
  assert.equal((await typesOf(source)).text, undefined);
});

test("a definition that is handed to a package for the effect may have more fields", async () => {
  const source = (call) => `const fields = { ink: String };\n${call};\nmodel("Pen", new Schema(fields));`;
  assert.deepEqual((await typesOf(source("tidy(fields)"))).warnings, ["MT2006 Pen"]);
  assert.deepEqual((await typesOf(source("tidy.log(fields)"))).warnings, []);
});

test("a getter that is added under a condition leaves the stored type possible", async () => {
  const after = 'if (process.env.COUNT) schema.path("ink").get(() => 1);';
  const { declared } = await typesOf(pen("{ toJSON: { getters: true } }", after));
  assert.match(declared("PenJSON"), /ink\?: number \| string \| null;/);
});

test("a parent's options reach what a virtual populates", async () => {
  const nibs =
    'schema.virtual("nibs", { ref: "Nib", localField: "_id", foreignField: "pen" }); model("Nib", new Schema({}));';
  const { declared } = await typesOf(
    pen(
      "{ toJSON: { virtuals: true, versionKey: false }, toObject: { virtuals: true, depopulate: true } }",
      nibs,
    ),
  );
  assert.match(declared("PenJSON"), /nibs\?: NibInnerJSON\[\];/);
  assert.doesNotMatch(declared("NibInnerJSON").replace(/^Omit<.*?>/, ""), /__v|^Nib$/);
  assert.match(declared("PenObject"), /nibs\?: mongoose\.Types\.ObjectId\[\];/);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { emitProgram } from "../support/read-program.mjs";
import { runProgram } from "../support/run-mongoose.mjs";
import { emitAll, HEADER, judgesOf, saved, validated } from "./judges.mjs";

const FILES = {
  "limits.js": "exports.MOST = 7; exports.isEven = (value) => value % 2 === 0;",
  "main.js": `${HEADER}
const limits = require("./limits");
Schema.Types.Number.set("min", 0);
const schema = new Schema({
  custom: { type: Number, validate: limits.isEven },
  added: Number,
  elements: [{ type: Number, validate: { validator: (value) => value > 1 } }],
  imported: Number,
  past: { type: Date, max: Date.now },
  local: { type: Date, min: new Date(2020, 0, 1) },
  configured: { type: Number, max: Number(process.env.MOST ?? 5) },
  branched: Number,
  sometimes: { type: String, required() { return this.custom === 2; } },
  padded: { type: String, minlength: 4, set: (text) => text.padEnd(4) },
  slug: { type: String, required: true },
  hash: { type: String, required: true },
  secret: { type: String, maxlength: 4 },
  n: { type: String, required: true, alias: "name" },
  repeated: { type: String, match: /^(a)\\1$/i },
  emoji: { type: String, maxlength: 1 },
});
schema.path("added").validate((value) => value !== 3);
schema.path("imported").max(limits.MOST);
if (process.env.SMALL) schema.path("branched").max(1);
schema.virtual("password").set(function (text) { this.hash = text; });
schema.pre("validate", function () { this.slug ??= "made"; });
schema.pre("save", function () { this.secret = "longer than four"; });
mongoose.model("Main", schema);
`,
};

/** A field, what is said at it, and the formats that say so. */
const NOTES = [
  ["custom", /custom validator/],
  ["added", /custom validator/],
  ["elements", /custom validator/],
  ["past", /"max" is not a constant/],
  ["local", /"min" is not a constant/],
  ["configured", /"max" is not a constant/],
  ["branched", /"max" is not a constant/],
  ["sometimes", /required under a condition/],
  ["padded", /custom setter/, "zod ajv"],
  ["slug", /may set it before validation/, "zod ajv"],
  ["hash", /may set it before validation/, "zod ajv"],
  ["secret", /may set it after validation/, "mongo"],
  ["n", /unless "name" is given/, "zod ajv"],
  ["repeated", /cannot be written in this format/, "ajv mongo"],
  ["emoji", /as two/, "ajv mongo"],
];

const outputs = await emitAll(FILES);

test("what is not carried over is said at its field", () => {
  const input = /MainInput = [^]*?^\}\);/m.exec(outputs.zod)[0];
  for (const [field, note, formats = "zod ajv mongo"] of NOTES) {
    const said = {
      zod: new RegExp(`(/\\*\\*(?:(?!\\*/)[^])*\\*/)\\s*${field}:`).exec(input)?.[1],
      ajv: outputs.jsonSchema.$defs.MainInput.properties[field].$comment,
      mongo: outputs.mongo.mains.validator.$jsonSchema.properties[field].description,
    };
    for (const [format, text] of Object.entries(said))
      assert.equal(note.test(text ?? ""), formats.includes(format), `${field} in ${format}: ${text}`);
  }
});

test("what Mongoose takes through its own code is not refused", async () => {
  // A default of a SchemaType would stay in the real Mongoose.
  const { Main } = runProgram(
    { ...FILES, "main.js": FILES["main.js"].replace(/Schema.Types.Number.set.*/, "") },
    9,
  ).models;
  const { verdicts, stores, exports } = judgesOf(outputs);
  const body = { name: "Ada", password: "pw", padded: "a", secret: "abc" };
  assert.deepEqual(verdicts("MainInput", body), { zod: true, ajv: true });
  const { document, error } = await validated(Main, exports.MainInput.parse(body));
  assert.equal(error, undefined);
  assert.ok(stores("mains", await saved(document, 9)));
});

test("limits come from imports and from a SchemaType's defaults, and Zod counts as Mongoose does", () => {
  const { verdicts } = judgesOf(outputs);
  assert.deepEqual(verdicts("MainPatch", { imported: 7 }), { zod: true, ajv: true });
  for (const imported of [8, -1])
    assert.deepEqual(verdicts("MainPatch", { imported }), { zod: false, ajv: false });
  assert.equal(verdicts("MainPatch", { emoji: "😀" }).zod, false);
});

test("without validators no constraint is read, and with them nothing more is reported", () => {
  const { model, diagnostics } = emitProgram(FILES);
  assert.equal(model.schemas.get("Main").constraints, undefined);
  assert.deepEqual(outputs.diagnostics, diagnostics);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { compileFunction } from "node:vm";
import fc from "fast-check";
import { runProgram, stubCollection } from "../support/run-mongoose.mjs";
import { programs } from "./seeded.mjs";
import { lint } from "./support.mjs";

const METHODS =
  "findOne findOneAndUpdate updateOne updateMany deleteMany countDocuments insertOne insertMany bulkWrite";

/** The model `M` of a program on the real Mongoose, and a way to see what a query sends to the driver. */
function openModel(source, major, stored = []) {
  const { models } = runProgram({ "main.js": source }, major);
  let sent;
  const answering =
    (answer) =>
    (...args) => ((sent ??= args), answer);
  const cursor = { toArray: (done) => (done ? done(null, stored) : Promise.resolve(stored)) };
  for (const Model of Object.values(models)) {
    stubCollection(Model, {
      ...Object.fromEntries(METHODS.split(" ").map((name) => [name, answering({})])),
      find: answering(cursor),
    });
  }
  async function run(code) {
    sent = undefined;
    try {
      await compileFunction(`return ${code}`, ["M"])(models.M);
      return { sent: JSON.stringify(sent ?? [], (_, value) => (value instanceof Map ? [...value] : value)) };
    } catch (error) {
      return { error };
    }
  }
  return { run };
}

/** The findings of each query, which has a line to itself. */
function findingsOf(model, codes, major) {
  const queries = ['const M = require("./model");', ...codes.map((code) => `${code};`)].join("\n");
  const { diagnostics } = lint({ "model.js": model, "queries.js": queries }, { mongoose: major });
  return codes.map((_, index) =>
    diagnostics.filter(({ location }) => location.file.endsWith("queries.js") && location.line === index + 2),
  );
}

function effectIn({ message }) {
  return /throws|fails validation/.test(message) ? "refuses" : message.includes("drops") ? "drops" : "sends";
}

for (const major of [6, 7, 8, 9]) {
  test(`on Mongoose ${major}, a finding is exactly where an unknown path is dropped, refused or sent`, async () => {
    const seen = new Set();
    const wrong = [];
    for (const { model, queries } of fc.sample(programs, {
      seed: major,
      numRuns: Number(process.env.LINT_PROGRAMS ?? 12),
    })) {
      const { run } = openModel(model, major);
      const findings = findingsOf(
        model,
        queries.map(({ code }) => code),
        major,
      );
      for (const [index, { role, code, document, given }] of queries.entries()) {
        const { sent, error } = await run(code);
        const isStorable = (await run(`new M(${document}).save()`)).sent?.includes('"x"');
        // A query that turns `strict` off is one of those that store such a path.
        const isAllowed =
          isStorable || role !== "filter" || (code.includes(given) && given.includes("strict: false"));
        const actual = error ? "refuses" : !sent.includes('"x"') ? "drops" : isAllowed ? "nothing" : "sends";
        const said = findings[index].map(effectIn).join() || "nothing";
        seen.add(actual);
        if (said !== actual) wrong.push(`${code}: ${actual}, not ${said} ${error?.message ?? ""}\n${model}`);
      }
    }
    assert.deepEqual(wrong, []);
    assert.equal(seen.size, 4);
  });
}

const SHOP = `const mongoose = require("mongoose");
const { Schema } = mongoose;
mongoose.model("Maker", new Schema({ name: String, parent: { type: Schema.Types.ObjectId, ref: "Maker" } }));
const schema = new Schema({
  text: String, count: Number, flag: Boolean, day: Date, id2: Schema.Types.ObjectId, price: Schema.Types.Decimal128,
  counts: [Number], lines: [{ sku: String }], fixed: { type: String, immutable: true },
  maker: { type: Schema.Types.ObjectId, ref: "Maker" },
  size: { type: String, enum: ["S", "M"], uppercase: true }, rank: { type: Number, enum: [1, 2] },
}, { timestamps: true });
mongoose.model("Item", new Schema({})).discriminator("Book", new Schema({ isbn: String }));
module.exports = mongoose.model("M", schema);`;

const LITERALS = [
  '"x"',
  '""',
  '"12"',
  "12",
  "1.5",
  "true",
  '"yes"',
  "null",
  '"2024-02-03"',
  '"twelve chars"',
  `"${"a".repeat(24)}"`,
];

/** Queries that Mongoose may refuse. */
const REFUSABLE = [
  ...["text", "count", "flag", "day", "id2", "price", "counts"].flatMap((path) =>
    LITERALS.flatMap((value) => [`M.find({ ${path}: ${value} })`, `M.updateOne({}, { ${path}: ${value} })`]),
  ),
  ...['"s"', '"L"'].map((value) => `M.create({ size: ${value} })`),
  ...["1", '"2"', "3"].map((value) => `M.create({ rank: ${value} })`),
  ...["text", "count", "day", "counts"]
    .flatMap((path) =>
      ["$size: 1", '$regex: "1"', "$gtt: 1", "$in: [1]", "$not: { $eq: 1 }", "gt: 1"].map(
        (condition) => `M.find({ ${path}: { ${condition} } })`,
      ),
    )
    .filter((code) => !code.includes("counts: { gt")),
  'M.findById("x")',
  'M.updateOne({}, { $inc: { count: "x" } })',
  'M.updateOne({ txet: "x" }, { count: 1 }, { upsert: true })',
  ...["sku", "skew"].map(
    (key) => `M.updateOne({}, { "lines.$[a].sku": "x" }, { arrayFilters: [{ "a.${key}": "y" }] })`,
  ),
  ...[
    '"maker"',
    '"text"',
    '"makr"',
    '"maker makr"',
    '{ path: "makr", strictPopulate: false }',
    '[{ path: "makr" }]',
    '{ path: "maker", populate: "parent" }',
    '{ path: "maker", populate: "parnt" }',
  ].map((given) => `M.find().populate(${given})`),
];

/** Queries that write "x" somewhere, which Mongoose may drop. */
const DROPPABLE = [
  ...["", "upsert: true", "strict: false"].map((given) => `M.updateOne({}, { fixed: "x" }, { ${given} })`),
  'M.updateOne({}, { $setOnInsert: { fixed: "x" } }, { upsert: true })',
  'M.create({ fixed: "x" })',
  'M.db.model("Item").updateOne({}, { isbn: "x" })',
  'M.db.model("Item").updateOne({ __t: "Book" }, { isbn: "x" })',
  'M.db.model("Item").create({ isbn: "x" })',
  'M.db.model("Item").create({ __t: "Book", isbn: "x" })',
  ...["sku", "skew"].flatMap((key) => [
    `M.updateOne({}, { $push: { lines: { ${key}: "x" } } })`,
    `M.updateOne({}, { $push: { lines: { $each: [{ ${key}: "x" }] } } })`,
    `M.updateOne({}, { lines: [{ ${key}: "x" }] })`,
  ]),
];

for (const major of [6, 7, 8, 9]) {
  test(`on Mongoose ${major}, values, operators and populate get a warning where Mongoose refuses or drops them`, async () => {
    const id = "b".repeat(24);
    const { run } = openModel(SHOP, major, [{ _id: id, maker: id }]);
    const codes = [...REFUSABLE, ...DROPPABLE];
    const findings = findingsOf(SHOP, codes, major);
    const wrong = [];
    for (const [index, code] of codes.entries()) {
      const { sent, error } = await run(code);
      const fails = !!error || (DROPPABLE.includes(code) && !sent.includes('"x"'));
      const said = findings[index].find(({ severity }) => severity === "warning")?.message;
      if (fails !== (said !== undefined)) wrong.push(`${code}: ${said ?? error?.message ?? sent}`);
    }
    assert.deepEqual(wrong, []);
  });
}

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { collectionName } from "../../dist/model/index.js";
import { MONGOOSE } from "../support/compile.mjs";
import { runProgram, stubCollection } from "../support/run-mongoose.mjs";
import { emitAll, HEADER } from "./judges.mjs";

const NAMES =
  `User Person Human Woman Salesman Child Ox Box Axis Testis Octopus Virus Cactus Focus Alias OrderStatus Status Bus
  Tomato Photo Datum Medium Analysis Knife Shelf Giraffe Hive Category Key Soliloquy Match Address Wish Matrix MatrixRow Index
  Vertex Mouse House Quiz Goose Mongoose News Settings Log2 user_profile Media Café`.split(/\s+/);

const INDEXED = `${HEADER}
const part = new Schema({ sku: { type: String, index: true }, qty: Number });
part.index({ sku: 1, qty: -1 }, { partialFilterExpression: { qty: { $gt: 0 } } });
const hidden = new Schema({ code: { type: String, unique: true } }, { excludeIndexes: true });
const schema = new Schema({
  email: { type: String, unique: true, sparse: true },
  plain: { type: String, unique: false, index: false },
  both: { type: String, index: true, unique: true },
  title: { type: String, text: true },
  tags: [{ type: String, index: true }],
  place: { type: [Number], index: "2dsphere" },
  rank: { type: Number, index: -1, alias: "position" },
  seen: { type: Date, expires: "1.5h" },
  left: { type: String, index: { name: "pair" } },
  right: { type: String, index: { name: "pair" } },
  later: String,
  parts: [part],
  byName: { type: Map, of: part },
  hidden,
  excluded: { type: part, excludeIndexes: true },
}, { collation: { locale: "en", strength: 2 } });
schema.path("later").index({ unique: true });
schema.index({ position: 1, email: -1 }, { unique: true, name: "ranking" });
schema.index({ later: 1, seen: 1 }, { name: "dropped" });
schema.removeIndex("dropped");
const Main = mongoose.model("Main", schema, "given");
const own = new Schema({ url: { type: String, unique: true } }, { collation: { locale: "en", strength: 2 } });
own.index({ url: 1, rank: 1 });
Main.discriminator("Link", own, "link");
mongoose.model("Optioned", new Schema({}, { collection: "by_option" }));
mongoose.model("Person", new Schema({}));
`;

const sorted = (indexes) =>
  indexes.sort((a, b) => JSON.stringify(a.key).localeCompare(JSON.stringify(b.key)));

for (const major of [9, 8, 7, 6]) {
  test(`collections are named and indexed as by Mongoose ${major}`, async () => {
    const pluralize = createRequire(import.meta.url)(MONGOOSE[major]).pluralize();
    for (const name of NAMES) assert.equal(collectionName(name, major), pluralize(name));

    const { models } = runProgram({ "main.js": INDEXED }, major);
    const { $comment, ...collections } = (await emitAll({ "main.js": INDEXED }, major)).mongo;
    assert.deepEqual(
      Object.keys(collections),
      [...new Set(Object.values(models).map((each) => each.collection.name))].sort(),
    );
    const real = [];
    for (const Model of [models.Main, models.Link]) {
      const createIndex = (key, { background, ...options }) =>
        real.push({ key, name: Object.entries(key).flat().join("_"), ...options });
      stubCollection(Model, { createIndex, ensureIndex: createIndex });
      await Model.createIndexes();
    }
    // Mongoose sends a Map's `$*`, which the server refuses, and no collation for a text index.
    const accepted = real
      .filter(({ name }) => !name.includes("$*"))
      .map((index) => (index.key.title ? { ...index, collation: { locale: "simple" } } : index));
    assert.deepEqual(sorted(collections.given.indexes), sorted(accepted));
  });
}

test("a name or an index that is not known is said to be so", async () => {
  const { mongo, diagnostics } = await emitAll({
    "main.js": `${HEADER}
const schema = new Schema({ seen: Date });
schema.index({ seen: 1 }, { expireAfterSeconds: Number(process.env.TTL) });
mongoose.model("Visit", schema, process.env.COLLECTION);`,
  });
  assert.match(
    mongo.visits.$comment,
    /collection of Visit could not be worked out.*An index on seen could not/,
  );
  assert.deepEqual([mongo.visits.indexes, diagnostics], [[], []]);
});

test("models that share a collection are alternatives, and pluralize(null) keeps a name", async () => {
  const { mongo } = await emitAll({
    "main.js": `${HEADER}
mongoose.pluralize(null);
mongoose.model("Cat", new Schema({ lives: Number }));
mongoose.model("Dog", new Schema({ tricks: Number }), "Cat");`,
  });
  const alternatives = mongo.Cat.validator.$jsonSchema.anyOf.map(
    ({ properties }) => Object.keys(properties)[0],
  );
  assert.deepEqual(alternatives, ["lives", "tricks"]);
});

/** The indexes that a schema declares, and the names of those that MongoDB takes. */
const DECLARED = [
  ["[{ a: 1 }], [{ a: 1 }, { unique: true }]", ["a_1"]],
  ['[{ a: 1 }, { name: "x" }], [{ b: 1 }, { name: "x" }], [{ a: 1 }, { name: "y" }]', ["x"]],
  ['[{ a: 1 }], [{ a: 1 }, { name: "x", collation: { locale: "fr" } }]', ["a_1", "x"]],
  ['[{ a: 1 }, { name: "*" }], [{ b: 1 }, { name: "_id_" }]', []],
  ['[{ a: "text" }], [{ b: "text" }]', ["a_text"]],
  ["[{ _id: 1 }, { unique: true }], [{ _id: -1 }], [{ _id: 1, a: 1 }]", ["_id_1_a_1"]],
  [
    '[{ "a.$*": 1 }], [{ "a..b": 1 }], [{ "a.$**": 1 }], [{ "b.$**": 1 }, { unique: true }], [{ "b.$id": 1 }]',
    ["a.$**_1", "b.$id_1"],
  ],
  [
    '[{ a: true }], [{ a: 0 }], [{ a: "up" }], [{}], [{ a: "hashed" }, { unique: true }], [{ a: "text", b: "2d" }]',
    [],
  ],
  ["[{ a: 1 }, { sparse: true, partialFilterExpression: { a: 1 } }]", []],
  [
    "[{ a: 1 }, { partialFilterExpression: { a: { $ne: null } } }], [{ b: 1 }, { partialFilterExpression: { $or: [{ b: { $exists: false } }] } }]",
    [],
  ],
  [
    '[{ a: 1 }, { partialFilterExpression: { $and: [{ a: { $exists: true } }, { b: { $type: "string" } }] } }]',
    ["a_1"],
  ],
  [
    "[{ a: 1, b: 1 }, { expires: 5 }], [{ a: 1 }, { expireAfterSeconds: -1 }], [{ b: 1 }, { expires: 0 }]",
    ["b_1"],
  ],
];

test("an index that MongoDB would refuse is left out, with a note", async () => {
  const models = DECLARED.map(
    ([list], at) =>
      `{ const s = new Schema({}); for (const args of [${list}]) s.index(...args); mongoose.model("M${at}", s, "c${at}"); }`,
  );
  const { mongo } = await emitAll({ "main.js": HEADER + models.join("\n") });
  for (const [at, [list, names]] of DECLARED.entries()) {
    const { indexes, $comment = "" } = mongo[`c${at}`];
    assert.deepEqual(
      indexes.map(({ name }) => name),
      names,
      list,
    );
    assert.equal(
      $comment.split("would refuse").length - 1,
      list.split(/(?:^|\], )\[/).length - 1 - names.length,
      list,
    );
  }
});

test("a time series gets no validator, and an index only the options that the server knows", async () => {
  const { mongo } = await emitAll({
    "main.js": `${HEADER}
const fields = { at: { type: Date, expires: 60 }, probe: { type: String, unique: true }, site: { type: String, index: true } };
mongoose.model("Sample", new Schema(fields, { timeseries: { timeField: "at" } }));
const sparse = { type: String, sparse: true };
mongoose.model("Gauge", new Schema({ at: Date, tags: { site: sparse }, unit: sparse }, { timeseries: { timeField: "at", metaField: "tags" } }));
const shared = new Schema({ code: String }).index({ code: 1 }, { unique: "Taken", dropDups: true, weights: { code: 1 } });
for (const name of ["Left", "Right"]) mongoose.model(name, shared, "both");`,
  });
  assert.deepEqual(
    [mongo.samples.validator, mongo.samples.indexes],
    [undefined, [{ key: { site: 1 }, name: "site_1" }]],
  );
  assert.deepEqual(
    mongo.gauges.indexes.map(({ name }) => name),
    ["tags.site_1"],
  );
  assert.deepEqual(
    [mongo.both.$comment, mongo.both.indexes],
    [undefined, [{ key: { code: 1 }, unique: true, name: "code_1" }]],
  );
});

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
    assert.deepEqual(sorted(collections.given.indexes), sorted(real));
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

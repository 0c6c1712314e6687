import assert from "node:assert/strict";
import { test } from "node:test";
import { assertFindings, lint } from "./support.mjs";

const MODELS = `const { model, Schema } = require("mongoose");
const event = new Schema({ at: Date }, { discriminatorKey: "kind" });
const schema = new Schema({
  title: { type: String, alias: "label" }, views: Number, tags: [String], extra: {}, slug: { type: String, immutable: true },
  state: { type: String, enum: ["draft", "live"] }, place: { city: String }, notes: [{ text: String, votes: [Number] }],
  byLanguage: { type: Map, of: new Schema({ title: String }) }, events: [event],
  writer: { type: Schema.Types.ObjectId, ref: "Writer" },
  about: { type: Schema.Types.ObjectId, refPath: "aboutKind" }, aboutKind: String,
  code: { type: Number, set: (text) => text.length },
}, { timestamps: true });
schema.path("events").discriminator("Shared", new Schema({ network: String }));
schema.virtual("summary").get(() => "");
schema.virtual("fans", { ref: "Writer", localField: "_id", foreignField: "likes" });
schema.plugin(require("mongoose-delete"));
exports.Post = model("Post", schema);
exports.Writer = model("Writer", new Schema({ name: String, likes: [{ type: Schema.Types.ObjectId, ref: "Post" }] }));`;

function assertInQueries(code, options) {
  return assertFindings(
    { "models.js": MODELS, "queries.js": `const { Post, Writer } = require("./models");\n${code}` },
    options,
  );
}

test("a message has the name, the model, the effect and the nearest name", () => {
  const messageOn = (mongoose) =>
    lint({ "a.js": `${MODELS}\nexports.Post.deleteMany({ titel: "x" });` }, { mongoose }).diagnostics.map(
      ({ message }) => message,
    );
  assert.deepEqual(
    [...messageOn(6), ...messageOn(9)],
    [
      'Post has no path "titel": Mongoose 6 drops the condition, so deleteMany matches every document. Did you mean "title"?',
      'Post has no path "titel": Mongoose 9 sends the condition, which no document meets. Did you mean "title"?',
    ],
  );
});

test("filters", () => {
  assertInQueries(`Post.find({ $and: [{ $nor: [{ "place.cty": 1 }] }] }); // MT8001 Did you mean "place.city"
Post.find({ notes: { $elemMatch: { txet: 1, $or: [{ text: 1 }, { a: 1 }] } } }); // MT8001 "notes.txet" | MT8001 "notes.a"
Post.find({ notes: { $all: [{ $elemMatch: { b: 1 } }] }, tags: { $not: { $elemMatch: { $gtt: 1 } } } }); // MT8001 "notes.b" | MT8004 "$gt"
Post.find({ "writer.name": 1 }); // MT8001 holds only an id
Post.find({ "byLanguage.en.titel": 1, "byLanguage.de.title": 1 }); // MT8001 "byLanguage.en.title"
Post.findOne({ id: 1 }); // MT8001 Did you mean "_id"
Post.find({ summary: { $ne: 1 } }); // MT8001 every document meets
Post.find({ place: { town: 1 } }); // MT8001 "place.town"
Post.find({ $orr: [] }); // MT8004 "$or"
Post.find({ state: { $in: ["live", "drfat", "", null] } }); // MT8006 Did you mean "draft"
Post.find().where("views").gt("many").where("c").lt(1).or([{ d: 1 }]).exists("title"); // MT8005 "many" | MT8001 "c" | MT8001 "d"
Post.where("e", 1).elemMatch("notes", { f: 1 }); // MT8001 "e" | MT8001 "notes.f"
const query = Post.find(); query.where({ g: 1 }); // MT8001 "g"
Post.find({ "extra.any.thing": { deep: 1 }, "events.network": 1, deleted: false, "tags.0": "a", "notes.votes": { $size: 1 }, code: "abc" });
Post.find({ $text: { $search: "a" }, $expr: { $gt: ["$views", 1] }, tags: ["a"], state: { $gt: "a" }, title: /a/, place: { $exists: true } });
Post.find({ label: 1 }, null, { translateAliases: true });
Post.find({ label: 1 }); // note MT8001 an alias`);
});

test("updates and new documents", () => {
  assertInQueries(`Post.updateOne({}, { $sett: { title: 1 } }); // MT8004 "$set"
Post.updateOne({}, { $inc: { title: 1, views: 1, "notes.$.votes.0": 1, "extra.n": 1 } }); // MT8007 $inc needs a number
Post.updateOne({}, { $push: { title: 1, tags: { $each: ["a"], $slice: 1 }, events: { network: 1 } } }); // MT8007 $push needs an array
Post.updateOne({}, { "notes.text": "a" }); // MT8007 names no element
Post.updateOne({}, { $pull: { notes: { a: 1 }, tags: { $in: ["a"] } } }); // MT8001 "notes.a"
Post.findByIdAndUpdate(id, { slug: "a", createdAt: new Date(), updatedAt: new Date() }); // MT8008 slug | MT8008 createdAt
Post.updateOne({}, { state: "gone" }, { runValidators: true }); // MT8006 fails validation
Post.updateOne({}, { "notes.$[n].text": 1 }, { arrayFilters: [{ "n.txet": 1 }] }); // MT8001 "notes.$[n].txet"
Post.updateOne({}, { $set: { $inc: { views: 1 } } }); // MT8004 inside $set
Post.replaceOne({}, { b: 1 }); // MT8002 "b"
Post.create({ label: 1, summary: 1, id: 1, notes: [{ c: 1 }], byLanguage: { en: { d: 1 } } }); // MT8002 "notes.c" | MT8002 "byLanguage.en.d"
Post.bulkWrite([{ insertOne: { document: { e: 1 } } }, { updateMany: { filter: { f: 1 }, update: { g: 1 } } }]); // MT8002 "e" | MT8001 "f" | MT8002 "g"
Post.bulkWrite(rows.map((row) => ({ updateOne: { filter: { h: row.id }, update: { title: row.title } } }))); // MT8001 "h"
Post.insertMany(rows.map((row) => ({ title: row.title, i: 1 }))); // MT8002 "i"
Post.updateOne({}, [{ $set: { made: "$title" } }]);
Post.updateOne({ old: 1 }, { old: 2 }, { strict: false });
Post.updateOne({}, { old: 2 }).setOptions({ strict: false });
Post.insertMany([{ old: 1 }], { lean: true });
new Post({ old: 1 }, false);
Post.create({ title: 1, old: undefined }, (error) => error);
Post.updateOne({}, { old: 2 }, options); // note MT8002 "old"
Post.updateOne({}, { summary: 1 }); // note MT8002 a virtual`);
});

test("projections, sorts and populate", () => {
  assertInQueries(`Post.find({}, "title +a -b", { sort: { c: 1 } }); // MT8003 "a" | MT8003 hides nothing | MT8003 sorting
Post.find().select(["d"]).select({ e: 1 }).sort("-f title").sort([["g", 1]]); // MT8003 "d" | MT8003 "e" | MT8003 "f" | MT8003 "g"
Post.distinct("h", { i: 1 }); // MT8003 empty list | MT8001 "i"
Post.findOneAndUpdate({}, {}, { projection: { j: 0 }, populate: "k" }); // MT8003 "j" | MT8009 "k"
Post.find().sort("summary"); // MT8003 a virtual
Post.find().populate("writer", "nmae"); // MT8003 Writer has no path "nmae"
Post.find().populate({ path: "fans", match: { l: 1 }, options: { sort: "m" }, populate: { path: "likes", select: "n" } }); // MT8001 Writer | MT8003 Writer | MT8003 Post
Post.find().select("id summary label fans notes.$ -__v").select({ score: { $meta: "textScore" }, total: "$views", tags: { $slice: 1 } });
Post.find().sort({ score: { $meta: "textScore" }, $natural: 1 }).populate("about", "anything");
Post.find().populate({ path: "writer", model: other, select: "anything" });
Post.populate(rows, "anything");
Post.find().paginate().select("anything");`);
});

test("pipelines", () => {
  assertInQueries(`Post.aggregate([{ $match: { titel: 1, state: "gone" } }]); // MT8001 sends | MT8006 "gone"
Post.aggregate([{ $group: { _id: "$state", n: { $sum: 1 } } }, { $sort: { views: 1 } }]); // MT8010 after $group
Post.aggregate([{ $group: { _id: "$state", total: { $sum: 1 } } }, { $match: { totl: { $gtt: 1 } } }]); // MT8010 Did you mean "total"
Post.aggregate([{ $lookup: { from: Writer.collection.name, localField: "writer", foreignField: "key", as: "w" } }]); // MT8011 Writer has no path "key"
Post.aggregate().match({ a: 1 }).group({ _id: "$b" }); // MT8001 "a" | MT8010 "b"
Post.aggregate([{ $addFields: { c: { $ifNull: ["$old", 0] } } }, { $match: { c: 1 } }]); // note MT8010 "old"
const stages = [{ $match: {} }];
extend(stages);
stages.push({ $match: { added: 1 } });
Post.aggregate(stages);`);
});

test("an index is checked against every schema that has it", () => {
  assertFindings({
    "a.js": `const { model, Schema } = require("mongoose");
const owned = (schema) => schema.index({ owner: 1 });
const schema = new Schema({ name: String, owner: String, extra: {} }).plugin(owned);
schema.index({ nmae: 1, "extra.a": 1, "$**": "text" }); // MT8003 Did you mean "name"
model("A", schema);
model("B", new Schema({}).plugin(owned));`,
  });
});

test("nothing is said of a schema that may hold more", () => {
  assertFindings({
    "a.js": `const { model, Schema } = require("mongoose");
model("Loose", new Schema({}, { strict: false })).updateOne({ a: 1 }, { a: 1 }).sort("a");
model("Plugged", new Schema({}).plugin(require("not-installed"))).updateOne({ a: 1 }, { a: 1 }).populate("a");
model("Spread", new Schema({ ...loadFields() })).find({ a: 1 });
model("Doubtful", new Schema({}, { strict: process.env.STRICT })).updateOne({ a: 1 }, { a: 1 });
model("Lenient", new Schema({}, { strictPopulate: false })).find().populate("a");
model("Whole", new Schema({ a: String }), "things");
model("Part", new Schema({}), "things").find({ a: 1 });`,
  });
});

test("mongoose.set counts in a file that include leaves out", () => {
  const files = {
    "models/a.js": MODELS,
    "server.js": `require("mongoose").set("x", 1); const mongoose = require("mongoose"); mongoose.set("strictQuery", "throw");
require("./models/a").Post.find({ a: 1 }); // MT8001 throws a StrictModeError`,
  };
  assertFindings(files, { include: ["models"] });
});

test("an old field is only a note, and so is all of a migration", () => {
  const update = 'require("../models").Post.updateMany({}, { old: 1 });';
  assertFindings({
    "models.js": MODELS,
    "migrations/001.js": `${update} // note MT8002 "old"`,
    "db/002.js": `exports.up = () => ${update} // note MT8002 "old"`,
    "app/immigration.js": `${update} // MT8002 "old"
require("../models").Post.updateMany({ old: { $exists: true } }, { $unset: { old: 1 } }); // note MT8001 "old" | note MT8002 stays
require("../models").Post.find({ "note.0": { $exists: false } }); // MT8001 every document`,
  });
});

test("a key that a hook takes out of the query is only a note", () => {
  assertInQueries(`const plugin = (schema) => schema.pre("find", function () {
  const { withDrafts } = this.getFilter();
  delete this.getFilter().everyTenant;
});
Post.find({ withDrafts: true, everyTenant: true, other: true }); // note MT8001 withDrafts | note MT8001 everyTenant | MT8001 other`);
});

test("comments and the config set the levels", () => {
  assertInQueries(
    `// mtgen-ignore MT8001
Post.find({
  a: 1,
}).sort("b"); // note MT8003 "b"
Post.find({
  c: 1, // mtgen-ignore
  d: 1, // MT8001 "d"
});
Post.create({ e: 1 });`,
    { diagnostics: { MT8002: "off", MT8003: "note" } },
  );
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { missingPath } from "../../dist/aggregation/index.js";
import { readerOf, UNKNOWN } from "./reading.mjs";

const { read, catalog } = readerOf(`
import { model, Schema } from "mongoose";
import mystery from "not-installed";
model("Author", new Schema({ name: String, secret: { type: String, select: false } }));
const Book = model("Book", new Schema({
  title: { type: String, alias: "name" }, pages: Number, author: { type: Schema.Types.ObjectId, ref: "Author" },
  shelf: { room: String }, reviews: [{ stars: Number }], extra: {}, prices: { type: Map, of: new Schema({ net: Number }) },
}));
Book.discriminator("Atlas", new Schema({ scale: Number }));
model("Note", new Schema({ text: String }, { strict: false, collection: "jottings" }));
model("Patched", new Schema({ text: String }).plugin(mystery));
model("Brief", new Schema({ text: String }, { collection: "letters" }));
model("Letter", new Schema({ text: String, stamp: Number }));
model("Filtered", new Schema({ text: String }).pre("aggregate", function () { this.pipeline().unshift({ $match: { text: "a" } }); }));
model("Joined", new Schema({ text: String }).pre("aggregate", function () { this.pipeline().unshift({ $set: { more: 1 } }); }));
`);

const JOIN = { $lookup: { from: "authors", localField: "author", foreignField: "_id", as: "by" } };
const set = (value) => ({ $set: { value } });

const MISTAKES = [
  [[set("$titel")], { path: "titel", model: "Book", nearest: "title", stage: "$set", isGuarded: false }],
  [[set("$name")], { path: "name" }],
  [[set("$shelf.rom")], { nearest: "shelf.room" }],
  [[set("$author.name")], { path: "author.name" }],
  [[set({ $size: "$review" })], { nearest: "reviews" }],
  [[set("$prices.eur.nett")], { nearest: "prices.eur.net" }],
  [[set({ $ifNull: ["$old", 0] })], { isGuarded: true }],
  [[set({ $map: { input: "$reviews", as: "each", in: "$$each.star" } })], { nearest: "stars" }],
  [[set({ $switch: { branches: [{ case: "$lost", then: 1 }] } })], { path: "lost" }],
  [[set({ $dateToString: { date: "$lost" } })], { path: "lost" }],
  [[{ $group: { _id: "$author" } }, { $limit: 1 }, set("$pages")], { droppedBy: "$group", model: undefined }],
  [[{ $unset: "pages" }, { $sort: { pages: 1 } }], { droppedBy: "$unset", stage: "$sort" }],
  [[{ $project: { title: 1 } }, { $facet: { all: [{ $unwind: "$reviews" }] } }], { droppedBy: "$project" }],
  [[{ $project: { lost: 1 } }, set("$lost")], { stage: "$project", isGuarded: true }],
  [[{ $set: { one: 1, two: "$one" } }], { path: "one" }],
  [[{ $match: { $or: [{ $expr: { $gt: ["$page", 1] } }] } }], { nearest: "pages" }],
  [[JOIN, set("$by.nmae")], { nearest: "by.name" }],
  [[{ $lookup: { ...JOIN.$lookup, localField: "autor" } }], { kind: "field", model: "Book" }],
  [
    [{ $lookup: { ...JOIN.$lookup, foreignField: "id" } }],
    { kind: "foreignField", model: "Author", nearest: "_id" },
  ],
  [[{ $lookup: { from: "authors", pipeline: [set("$title")], as: "by" } }], { model: "Author" }],
  [[{ $unionWith: { coll: "authors", pipeline: [set("$title")] } }], { model: "Author" }],
  [[UNKNOWN, { $count: "all" }, set("$total")], { path: "total", droppedBy: undefined }],
];

const LOOK_ALIKES = [
  [set(["$scale", "$__t", "$extra.any.thing", "$prices.eur.net", "$reviews.stars", "$$NOW", "$$unbound.x"])],
  [set({ $literal: "$lost" })],
  [set({ $someday: { input: "$lost" } })],
  [
    set({
      $reduce: { input: "$reviews", initialValue: {}, in: { last: "$$this.stars", before: "$$value.last" } },
    }),
  ],
  [{ $sort: { "reviews.0.stars": 1, score: { $meta: "textScore" } } }],
  [JOIN, { $unwind: { path: "$by", includeArrayIndex: "at" } }, set(["$by.secret", "$at"])],
  [{ $lookup: { from: "elsewhere", localField: "author", foreignField: "x", as: "by" } }, set("$by.x")],
  [{ $lookup: { from: "jottings", localField: "author", foreignField: "x", as: "by" } }, set("$by.x")],
  [{ $lookup: { ...JOIN.$lookup, as: UNKNOWN } }, set("$by")],
  [{ $unionWith: "authors" }, set(["$secret", "$title"])],
  [{ $project: { title: UNKNOWN } }, set("$pages")],
  [{ $replaceWith: { $mergeObjects: ["$extra", "$shelf"] } }, set("$lost")],
  [{ $geoNear: { distanceField: "far" } }, set("$far")],
  [{ $unset: "lost" }, { $project: { gone: 0 } }],
  [UNKNOWN, set("$lost")],
  [{ $someday: {} }, set("$lost")],
];

test("a path that the rows cannot have is found, once", () => {
  for (const [pipeline, wanted] of MISTAKES) {
    const found = read("Book", pipeline).findings.map((each) =>
      Object.fromEntries(Object.keys(wanted).map((key) => [key, each[key]])),
    );
    assert.deepEqual(found, [wanted], JSON.stringify(pipeline));
  }
});

test("a path that they may have is not", () => {
  for (const pipeline of LOOK_ALIKES)
    assert.deepEqual(read("Book", pipeline).findings, [], JSON.stringify(pipeline));
});

test("nothing is found where a collection may hold more than its schema says", () => {
  const reporting = ["Note", "Patched", "Brief", "Letter", "Filtered", "Joined"].filter(
    (name) => read(name, [set("$lost")]).findings.length > 0,
  );
  assert.deepEqual(reporting, ["Letter", "Filtered"]);
});

test("each filter comes with the rows that it sees", () => {
  const { filters } = read("Book", [
    { $match: {} },
    { $group: { _id: "$title" } },
    { $facet: { all: [{ $match: {} }] } },
  ]);
  const seen = filters.map(({ shape, model }) => [model?.name, !missingPath(shape, "title", catalog)]);
  assert.deepEqual(seen, [
    ["Book", true],
    [undefined, false],
  ]);
});

import type { Types } from "mongoose";
import { typeOf } from "./exact.js";
import { rows } from "./rows.js";
import { Harbour, Pilot, Signal, Tide, Tug, Vessel, Voyage } from "../models/index.js";
import type * as stored from "../mongoose.gen.js";

type Id = Types.ObjectId;

export async function stages(least: number, collection: string) {
  rows(
    Voyage.aggregate([
      { $match: { tons: { $gt: least } } },
      { $sort: { tons: -1 } },
      { $skip: least },
      { $sample: { size: 2 } },
    ]),
  ).is<stored.Voyage>();
  rows(Voyage.aggregate([{ $project: { tons: 1, harbour: true, "crew.name": 1 } }])).is<{
    _id: Id;
    tons: number;
    harbour: Id;
    crew: { name: string }[];
  }>();
  rows(Harbour.aggregate([{ $project: { parent: 0, __v: 0 } }, { $unset: ["_id", "berths"] }])).is<{
    name: string;
  }>();
  rows(
    Voyage.aggregate([
      { $project: { _id: 0, crew: { name: 1 } } },
      { $set: { "crew.paid": true, kind: "long", more: { at: "$$NOW" } } },
    ]),
  ).is<{ crew: { name: string; paid: boolean }[]; kind: "long"; more: { at: Date } }>();
  rows(Voyage.aggregate([{ $group: { _id: "$toll" } }])).is<{ _id: number | null }>();
  rows(Voyage.aggregate([{ $match: { toll: { $ne: null }, tons: 1 } }, { $group: { _id: "$toll" } }])).is<{
    _id: number;
  }>();
  rows(Voyage.aggregate([{ $match: { tons: 1 } }, { $group: { _id: "$toll" } }])).is<{
    _id: number | null;
  }>();
  rows(
    Voyage.aggregate([
      { $unwind: { path: "$crew", includeArrayIndex: "at", preserveNullAndEmptyArrays: true } },
      { $project: { _id: 0, at: 1, name: "$crew.name" } },
    ]),
  ).is<{ at: number | null; name?: string }>();
  rows(
    Voyage.aggregate([{ $unwind: "$crew" }, { $replaceRoot: { newRoot: "$crew" } }, { $unset: "age" }]),
  ).is<{ name: string }>();
  rows(
    Voyage.aggregate([
      { $lookup: { from: "ports", localField: "harbour", foreignField: "_id", as: "known" } },
      { $lookup: { from: "wrecks", localField: "harbour", foreignField: "_id", as: "strange" } },
      { $lookup: { from: collection, localField: "harbour", foreignField: "_id", as: "chosen" } },
      {
        $lookup: {
          from: "ports",
          let: { load: "$cargo" },
          pipeline: [{ $project: { _id: 0, load: "$$load" } }],
          as: "inner",
        },
      },
      { $project: { _id: 0, known: 1, strange: 1, chosen: 1, inner: 1 } },
    ]),
  ).is<{ known: stored.Harbour[]; strange: any[]; chosen: any[]; inner: { load: "salt" | "tea" }[] }>();
  rows(
    Harbour.aggregate([
      {
        $graphLookup: {
          from: "ports",
          startWith: "$parent",
          connectFromField: "parent",
          connectToField: "_id",
          depthField: "steps",
          as: "above",
        },
      },
      { $project: { _id: 0, above: { name: 1, steps: 1 } } },
    ]),
  ).is<{ above: { name: string; steps: number }[] }>();
  rows(Harbour.aggregate([{ $facet: { page: [{ $limit: least }], all: [{ $count: "total" }] } }])).is<{
    page: stored.Harbour[];
    all: { total: number }[];
  }>();
  rows(Harbour.aggregate([{ $unionWith: "voyages" }])).is<stored.Harbour | stored.Voyage>();
  rows(Voyage.aggregate([{ $sortByCount: "$cargo" }])).is<{ _id: "salt" | "tea"; count: number }>();
  rows(Voyage.aggregate([{ $bucket: { groupBy: "$tons", boundaries: [0, 10], default: "heavy" } }])).is<{
    _id: number | "heavy";
    count: number;
  }>();
  rows(Voyage.aggregate([{ $redact: "$$KEEP" }])).is<any>();
  rows(Voyage.aggregate([{ $redact: "$$KEEP" }, { $count: "kept" }])).is<{ kept: number }>();

  rows(Vessel.aggregate([{ $limit: 1 }])).is<stored.Vessel>();
  rows(Vessel.aggregate([{ $group: { _id: "$pull" } }])).is<{ _id: number | null }>();
  rows(Tug.aggregate([{ $group: { _id: "$pull" } }])).is<{ _id: number }>();
  rows(Tide.aggregate([{ $group: { _id: "$height" } }])).is<any>();

  const [pilot] = await Pilot.aggregate([{ $limit: 1 }]);
  typeOf(pilot.pin).is<string>();
  const [signal] = await Signal.aggregate([{ $limit: 1 }]);
  typeOf(signal.flag).is<string>();
  typeOf(signal.undeclared).is<any>();
}

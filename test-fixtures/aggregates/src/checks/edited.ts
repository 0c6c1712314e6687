// The config excludes this file, so its pipelines are like those that were edited since the last run.
import { rows } from "./rows.js";
import { Harbour, Pilot, Voyage } from "../models/index.js";

export function edited(anything: any, text: string) {
  rows(Voyage.aggregate([{ $group: { _id: "$toll" } }])).is<{ _id: number | null }>();
  rows(Voyage.aggregate([{ $match: anything }, { $group: { _id: "$toll" } }])).is<{ _id: number | null }>();

  rows(Voyage.aggregate([{ $group: { _id: "$cargo" } }])).is<any>();
  rows(Voyage.aggregate([{ $group: { _id: "$toll", n: { $sum: 1 } } }])).is<any>();
  rows(Voyage.aggregate([{ $group: { _id: "$toll" } }, { $count: "n" }])).is<any>();
  rows(Voyage.aggregate([{ $group: { _id: text } }])).is<any>();
  rows(Voyage.aggregate([{ $group: { _id: anything } }])).is<any>();
  rows(Voyage.aggregate([{ $group: anything }])).is<any>();
  rows(Voyage.aggregate([anything])).is<any>();
  rows(Voyage.aggregate(anything)).is<any>();
  rows(Voyage.aggregate([{ $group: { _id: text ? "$toll" : "$cargo" } }])).is<any>();
  rows(Voyage.aggregate([{ $group: { _id: "$toll", ...(text ? { n: { $sum: 1 } } : {}) } }])).is<any>();
  rows(Voyage.aggregate([{ $group: { _id: "$tons" } }, ...anything, { $limit: 1 }])).is<any>();
  rows(Harbour.aggregate([{ $project: { parent: 0, __v: 0 } }, { $unset: ["_id"] }])).is<any>();
  rows(Harbour.aggregate([{ $project: { parent: 0 } }, { $unset: ["_id", "berths"] }])).is<any>();
  rows(Pilot.aggregate([{ $group: { _id: "$toll" } }])).is<any>();
}

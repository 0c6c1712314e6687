import type { Types } from "mongoose";
import { rows } from "./rows.js";
import { Voyage } from "../models/index.js";

export function operators(zone: string, rate: number, anything: any) {
  rows(
    Voyage.aggregate([
      {
        $group: {
          _id: { cargo: "$cargo", year: { $year: "$sailed" } },
          tolls: { $sum: "$toll" },
          prices: { $sum: "$price" },
          meanTons: { $avg: "$tons" },
          meanToll: { $avg: "$toll" },
          latest: { $max: "$sailed" },
          firstToll: { $first: "$toll" },
          every: { $push: "$toll" },
          top: { $top: { sortBy: { tons: 1 }, output: "$cargo" } },
        },
      },
    ]),
  ).is<{
    _id: { cargo: "salt" | "tea"; year: number };
    tolls: number;
    prices: Types.Decimal128;
    meanTons: number;
    meanToll: number | null;
    latest: Date;
    firstToll: number | null;
    every: (number | null)[];
    top: "salt" | "tea";
  }>();

  rows(
    Voyage.aggregate([
      {
        $project: {
          _id: { $toString: "$_id" },
          due: { $multiply: ["$toll", 2] },
          paid: { $ifNull: ["$toll", 0] },
          cost: { $multiply: ["$price", "$tons"] },
          later: { $add: ["$sailed", 1000] },
          age: { $subtract: [new Date(), "$sailed"] },
          size: { $cond: { if: { $gt: ["$tons", rate] }, then: "large", else: "small" } },
          perhaps: { $cond: ["$toll", "$tons", "$$REMOVE"] },
          captain: { $arrayElemAt: ["$crew.name", 0] },
          oldest: { $max: "$crew.age" },
          names: { $map: { input: "$crew", in: { $toUpper: "$$this.name" } } },
          stores: { $objectToArray: "$stores" },
          rum: "$stores.rum",
          entry: "$log.entry",
          misspelt: "$tonnes",
          custom: { $function: { body: "() => 1", args: [], lang: "js" } },
        },
      },
    ]),
  ).is<{
    _id: string;
    due: number | null;
    paid: number;
    cost: Types.Decimal128;
    later: Date;
    age: number;
    size: "large" | "small";
    perhaps?: number;
    captain?: string;
    oldest: number | null;
    names: string[];
    stores: { k: string; v: number }[];
    rum?: number;
    entry: any;
    misspelt: any;
    custom: any;
  }>();

  // A variable counts for what tsc says that it is.
  rows(
    Voyage.aggregate([
      {
        $group: {
          _id: { $dateToString: { date: "$sailed", timezone: zone } },
          fee: { $max: { $divide: ["$tons", rate] } },
        },
      },
    ]),
  ).is<{ _id: string; fee: number }>();
  rows(
    Voyage.aggregate([
      {
        $group: {
          _id: { $dateToString: { date: "$sailed", timezone: zone } },
          fee: { $max: { $divide: ["$tons", anything] } },
        },
      },
    ]),
  ).is<{ _id: any; fee: any }>();
}

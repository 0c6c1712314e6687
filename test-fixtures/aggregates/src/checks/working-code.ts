// All of this compiles under Mongoose's own overloads, whose parameter gives these expressions their types.
import type { PipelineStage } from "mongoose";
import { Harbour } from "../models/index.js";

declare function made<T>(): T;
declare function compact<T>(items: (T | false | undefined)[]): T[];

export function working(keys: string[], isSorted: boolean, stage: PipelineStage) {
  Harbour.aggregate(made());
  Harbour.aggregate([made(), { $match: made() }, { $limit: made() }, ...made<PipelineStage[]>()]);
  Harbour.aggregate(keys.map((key) => ({ $sort: { [key]: -1 } })));
  Harbour.aggregate(keys.flatMap((key) => [{ $unwind: key }, { $sort: { name: 1 } }]));
  Harbour.aggregate(keys.reduce((stages, key) => [...stages, { $unset: key }], [stage]));
  Harbour.aggregate(compact([isSorted && { $sort: { name: 1 } }, stage]));
  Harbour.aggregate([{ $sort: keys.reduce((order, key) => ({ ...order, [key]: 1 }), {}) }]);
  Harbour.aggregate([{ $sort: Object.fromEntries(keys.map((key) => [key, 1])) }]);
  Harbour.aggregate([{ $unset: Array.from(new Set()) }]);
  Harbour.aggregate(isSorted ? [{ $sort: { name: 1 } }] : [stage]);
  Harbour.aggregate([{ $sort: { name: isSorted ? 1 : -1 } }, { $match: { name: { $in: Array.of() } } }]);
  Harbour.aggregate([]);
  Harbour.aggregate(undefined, { allowDiskUse: true });
  Harbour.aggregate([{ $count: "total" }], made());
}

import type { Aggregate, HydratedDocument, Model, PipelineStage } from "mongoose";
import { typeOf } from "./exact.js";
import { rows } from "./rows.js";
import { Beacon, Buoy, Chart, Harbour, Voyage, type IBuoy } from "../models/index.js";

interface Mine {
  mine: true;
}

export async function stated(): Promise<Mine[]> {
  const [{ total }] = await Harbour.aggregate([{ $count: "total" }])
    .allowDiskUse(true)
    .exec();
  typeOf(total).is<number>();
  rows(Harbour.aggregate<Mine>([{ $count: "total" }])).is<Mine>();
  const annotated: Mine[] = await Harbour.aggregate([{ $count: "total" }]);
  const cast = (await Harbour.aggregate([{ $count: "total" }])) as Mine[];
  const executed: Mine[] = await Harbour.aggregate([{ $count: "executed" }]).exec();
  return Harbour.aggregate([{ $count: "total" }]);
}

export async function chained() {
  rows(
    Harbour.aggregate([{ $count: "total" }])
      .option({ maxTimeMS: 1 })
      .group({ _id: null }),
  ).is<any>();
  rows(Harbour.aggregate([{ $count: "total" }]).append({ $limit: 1 })).is<any>();
  rows(Harbour.aggregate([{ $count: "total" }], { explain: true })).is<any>();
  for await (const row of Harbour.aggregate([{ $count: "total" }], { allowDiskUse: true }))
    typeOf(row.total).is<number>();

  let reassigned = Harbour.aggregate([{ $count: "total" }]);
  reassigned = reassigned.limit(1);
  if (await reassigned) reassigned = Voyage.aggregate();
  const plain: Aggregate<any[]> = reassigned;

  const extended = Harbour.aggregate([{ $count: "extended" }]);
  extended.project({ other: 1 });
  rows(extended).is<any>();
}

export function spread(isFiltered: boolean, more: PipelineStage[], fields: Record<string, 1>) {
  rows(
    Voyage.aggregate([
      { $group: { _id: "$tons" } },
      ...(isFiltered ? [{ $match: { _id: 1 } }] : []),
      { $limit: 1 },
    ]),
  ).is<{ _id: number }>();
  rows(Voyage.aggregate([{ $group: { _id: "$tons" } }, ...more, { $limit: 1 }])).is<any>();
  rows(Voyage.aggregate([...more, { $group: { _id: "$tons", n: { $sum: 1 } } }])).is<{
    _id: any;
    n: number;
  }>();
  rows(Voyage.aggregate(more)).is<any>();
  rows(Voyage.aggregate([{ $project: { toll: 1 } }])).is<any>();
  rows(Voyage.aggregate([{ $project: { toll: 1, ...fields } }])).is<any>();
}

export function ownTypes() {
  rows(Chart.aggregate([{ $count: "total" }])).is<{ total: number }>();
  rows(Buoy.aggregate([{ $group: { _id: "$depth" } }])).is<{ _id: number }>();
  rows(Beacon.aggregate([{ $group: { _id: "$depth" } }])).is<{ _id: number | null }>();
}

class Survey {
  constructor(private readonly buoys: Model<HydratedDocument<IBuoy>>) {}

  colours() {
    rows(this.buoys.aggregate([{ $sortByCount: "$colour" }])).is<{ _id: string; count: number }>();
  }
}
new Survey(Buoy as any);

export async function generic<T>(model: Model<T>, loose: Model<any>, wanted: T) {
  typeOf(await model.aggregate([{ $count: "total" }])).is<any[]>();
  rows(loose.aggregate([{ $count: "total" }])).is<any>();
  const [row] = await Harbour.aggregate([{ $match: { name: wanted } }, { $count: "found" }]);
  typeOf(row.found).is<number>();
}

export function outsideACall(pipeline: PipelineStage[]) {
  const args: Parameters<typeof Harbour.aggregate> = [pipeline];
  const given: PipelineStage[] = args[0];
  const mock: typeof Harbour.aggregate = () => Voyage.aggregate();
  const { aggregate } = Harbour;
  rows(aggregate(pipeline)).is<any>();
  rows(Harbour.aggregate.call(Harbour, pipeline)).is<any>();
  // @ts-expect-error: Mongoose still checks the stages
  Harbour.aggregate([{ $limit: "one" }]);
}

import type * as Gen from "../interfaces/mongoose.gen.js";
import { typeOf } from "./exact.js";
import { Boat, Insurer, Skipper } from "../models/harbour.js";
import { boat, skipper, type Id } from "./given.js";

declare function keys<Data>(data: Data): keyof NonNullable<Data>;

typeOf(keys(await boat().select("name").lean())).is<"_id" | "name">();
typeOf(keys(await boat().lean().select("name flags -_id"))).is<"name" | "flags">();
typeOf(keys(await boat().select(["name"]).select("flags").lean())).is<"_id" | "name" | "flags">();
typeOf(keys(await boat().select({ name: true, _id: 0 }).lean())).is<"name">();
typeOf(keys(await boat().select({ _id: 1 }).lean())).is<"_id">();
typeOf(keys(await Boat.findOne({}, "name").lean())).is<"_id" | "name">();
typeOf(keys(await Boat.findById("1", { name: 1 }, { lean: true }))).is<"_id" | "name">();
typeOf(keys(await Boat.findOneAndUpdate({}, {}, { projection: { name: 1 } }).lean())).is<"_id" | "name">();
typeOf(keys(await skipper().select("-name -mentor -__v").lean())).is<
  "_id" | "pin" | "examiner" | "licence"
>();
typeOf(keys(await skipper().select({ _id: 1, name: 0, __v: 0 }).lean())).is<
  "_id" | "pin" | "examiner" | "licence" | "mentor"
>();
typeOf(keys(await skipper().select("name +pin").lean())).is<"_id" | "name" | "pin">();
typeOf(keys(await boat().select("name").populate("skipper").lean())).is<"_id" | "name" | "skipper">();

typeOf(keys(await Insurer.findOne().select("_id").lean())).is<"_id" | "firm">();

// Operators.
typeOf(
  keys(
    await boat()
      .select({ name: 1, flags: { $slice: 1 } })
      .lean(),
  ),
).is<"_id" | "name" | "flags">();
typeOf(
  keys(
    await boat()
      .select({ flags: { $slice: 1 } })
      .lean(),
  ),
).is<keyof Gen.Boat>();
typeOf(
  keys(
    await boat()
      .select({ trips: { $elemMatch: { to: "a" } } })
      .lean(),
  ),
).is<"_id" | "trips">();
typeOf(keys(await boat().select({ "trips.$": 1 }).lean())).is<"_id" | "trips">();
typeOf(
  (
    await boat()
      .select({ rank: { $meta: "textScore" } })
      .lean()
  ).rank,
).is<number | undefined>();

// Nested paths.
typeOf((await boat().select("size.beam").lean()).size).is<{ beam: number }>();
typeOf(
  (
    await boat()
      .select({ size: { beam: 1 } })
      .lean()
  ).size,
).is<{ beam: number }>();
typeOf((await boat().select("-size.beam")).size).is<{ length: number }>();
typeOf(keys((await boat().select("trips.to").lean()).trips[0])).is<"to">();
// @ts-expect-error
(await boat().select("trips.to")).trips[0].pilot;

// Documents keep their members.
const named = await skipper().select("name");
typeOf(named.name).is<string>();
typeOf(named._id).is<Id>();
named.salute();
// @ts-expect-error
named.mentor;
// @ts-expect-error: an alias goes with its path.
(await skipper().select("mentor")).nickname;
// @ts-expect-error
(await named.save()).mentor;
// @ts-expect-error
(await skipper().select("-_id"))._id;
typeOf(keys(named.toJSON())).is<"_id" | "name">();
typeOf(named).is<Gen.PopulatedDocument<Gen.SkipperDocument, { select: "name" }>>();

// In populate().
typeOf(keys((await boat().populate("skipper", "name").lean()).skipper)).is<"_id" | "name">();
typeOf(
  keys(
    (
      await boat()
        .populate({ path: "crew", select: { name: 1, _id: 0 } })
        .lean()
    ).crew[0],
  ),
).is<"name">();
// @ts-expect-error
(await (await boat()).populate("skipper", "name")).skipper!.mentor;

const crewed = await (
  await boat().select("crew")
).populate({ path: "crew", options: { retainNullValues: true } });
typeOf(crewed.toObject().crew).is<(Gen.SkipperObject | null)[]>();

// What is known only at run time changes nothing.
declare const text: string, some: string[], fields: Record<string, number>, flag: 0 | 1;
typeOf(await skipper().select(text)).is<Gen.SkipperDocument>();
typeOf(await skipper().select(`name ${text}`)).is<Gen.SkipperDocument>();
typeOf(await skipper().select(some)).is<Gen.SkipperDocument>();
typeOf(await skipper().select(fields)).is<Gen.SkipperDocument>();
typeOf(await skipper().select({ name: flag })).is<Gen.SkipperDocument>();
typeOf(await Skipper.find({}, flag ? "name" : "mentor")).is<Gen.SkipperDocument[]>();

let query = Skipper.find();
query = query.select("name");
typeOf(await query).is<Gen.SkipperDocument[]>();

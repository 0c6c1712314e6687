import type * as Gen from "../interfaces/mongoose.gen.js";
import { typeOf } from "./exact.js";
import { Berth, Boat, Insurer, Skipper } from "../models/harbour.js";
import { boat, skipper, type Id } from "./given.js";

type Captain = Gen.SkipperDocument | null;

// Every spelling.
typeOf((await boat().populate("skipper", "name", "Skipper", { name: /a/ })).skipper).is<Captain>();
typeOf((await boat().populate("insurer", undefined, Insurer)).insurer).is<Gen.InsurerDocument | null>();
typeOf((await boat().populate(["skipper", "relief"], "name")).relief).is<Captain | undefined>();
typeOf(
  (await (await boat()).populate("insurer", "firm", "Insurer")).insurer,
).is<Gen.InsurerDocument | null>();
typeOf((await boat().populate("relief\n  skipper")).skipper).is<Captain>();
typeOf((await boat().setOptions({ populate: "skipper" })).skipper).is<Captain>();
typeOf((await Boat.find({}, null, { populate: ["crew", "skipper"] }))[0].skipper).is<Captain>();
typeOf((await Boat.findById("1", "name", { populate: { path: "skipper" } }).orFail()).skipper).is<Captain>();
typeOf((await Boat.findOneAndUpdate({}, {}, { populate: "skipper" }))?.skipper).is<Captain | undefined>();
typeOf(
  (await Boat.findByIdAndUpdate("1", {}, { populate: "skipper", upsert: true, new: true })).skipper,
).is<Captain>();
typeOf(
  (await Boat.findOneAndDelete({}, { populate: "skipper", lean: true }).orFail()).skipper,
).is<Gen.Skipper | null>();
typeOf((await Boat.find({}, "-flags").populate("skipper").lean())[0].skipper).is<Gen.Skipper | null>();
typeOf((await Boat.find({}, { name: 1 }).populate("skipper"))[0].skipper).is<Captain>();
const changed = await Boat.findOneAndUpdate({}, {}, { includeResultMetadata: true }).populate("skipper");
typeOf(changed.value!.skipper).is<Captain>();

// On the model.
typeOf((await Boat.populate(await Boat.find(), "skipper"))[0].skipper).is<Captain>();
typeOf((await Boat.populate(await boat(), [{ path: "skipper" }])).skipper).is<Captain>();
const filled = await Boat.populate(await boat().lean(), "skipper");
typeOf(filled.skipper).is<Captain>();
// @ts-expect-error: the row itself stays plain.
filled.save();
typeOf((await Boat.populate(await Boat.aggregate(), "skipper"))[0].skipper).is<Captain>();

// Every option that changes the result.
typeOf(
  (await boat().populate({ path: "skipper", model: "Insurer" })).skipper,
).is<Gen.InsurerDocument | null>();
typeOf((await boat().populate({ path: "insurer", model: Insurer }).lean()).insurer).is<Gen.Insurer | null>();
typeOf((await boat().populate({ path: "name", model: Insurer })).name).is<Gen.InsurerDocument | null>();
typeOf((await boat().populate({ path: "skipper", model: "Unheard" })).skipper).is<any>();
typeOf((await boat().populate("insurer")).insurer).is<Id>();
typeOf(
  (await boat().populate({ path: "skipper", options: { lean: true } })).skipper,
).is<Gen.Skipper | null>();
typeOf(
  (
    await boat()
      .populate({ path: "skipper", options: { lean: false } })
      .lean()
  ).skipper,
).is<Captain>();
typeOf((await boat().populate({ path: "crew", retainNullValues: true })).crew[0]).is<Captain>();
typeOf(
  (
    await boat()
      .populate({ path: "crew", options: { retainNullValues: true } })
      .lean()
  ).crew,
).is<(Gen.Skipper | null)[]>();
typeOf((await boat().populate({ path: "crew", match: { name: "a" } })).crew[0]).is<Gen.SkipperDocument>();
typeOf((await boat().populate({ path: "crew", justOne: true }).lean()).crew).is<Gen.Skipper | null>();
typeOf((await boat().populate({ path: "skipper", justOne: false }).lean()).skipper).is<Gen.Skipper[]>();
typeOf(
  (await boat().populate({ path: "skipper", transform: (doc): number => doc.age })).skipper,
).is<number>();
typeOf(
  (
    await boat()
      .populate({ path: "crew", transform: () => 1 as number })
      .lean()
  ).crew,
).is<number[]>();
const same = {
  perDocumentLimit: 1,
  strictPopulate: false,
  options: { clone: true, skipInvalidIds: true },
} as const;
typeOf(await boat().populate({ path: "crew", ...same })).is<
  Gen.PopulatedDocument<Gen.BoatDocument, "crew">
>();
// @ts-expect-error: no such option.
boat().populate({ path: "crew", selct: "name" });

// The same on a virtual, whose own `justOne` holds.
typeOf((await skipper().populate({ path: "boats", justOne: true })).boats).is<Gen.BoatDocument[]>();
typeOf((await skipper().populate("firstBoat")).firstBoat).is<Gen.BoatDocument | null>();
typeOf((await skipper().populate("leanBoats")).leanBoats).is<Gen.Boat[]>();
typeOf((await skipper().populate("boatCount").lean()).boatCount).is<number>();
typeOf((await skipper().populate("fleet")).fleet).is<number>();
typeOf((await skipper().populate("fleet").lean()).fleet).is<Gen.Boat[]>();

// The last options for a path hold.
const again = boat()
  .populate({ path: "skipper", options: { lean: true } })
  .populate("skipper");
typeOf((await again).skipper).is<Captain>();
const nested = await boat().populate({ path: "skipper", populate: "mentor" });
typeOf((await nested.populate("skipper")).skipper!.mentor).is<Id | null | undefined>();

// A dotted path does not populate the refs on its way.
typeOf((await boat().populate("skipper.mentor")).skipper).is<Id>();
typeOf((await (await boat().populate("skipper")).populate("skipper.mentor")).skipper!.mentor).is<
  Captain | undefined
>();

// What only the program knows is loose.
export async function generic<Path extends string>(path: Path) {
  typeOf((await boat().populate(path)).skipper).is<any>();
  typeOf((await (await boat()).populate({ path })).skipper).is<any>();
}
declare const text: string, flag: boolean;
typeOf((await boat().populate(text)).skipper).is<any>();
typeOf((await boat().populate(text).lean()).crew).is<any[]>();
typeOf((await boat().populate(text)).trips[0].pilot).is<any>();
typeOf((await boat().populate(text)).name).is<string>();
typeOf((await boat().populate("trips.0.pilot")).trips[0].pilot).is<any>();
typeOf((await boat().populate({ path: "skipper", populate: text })).skipper!.mentor).is<any>();
typeOf((await boat().populate({ path: "skipper", justOne: flag })).skipper).is<any>();

// The schema option `lean`.
typeOf(await Berth.find()).is<Gen.Berth[]>();
typeOf(await Berth.findById("1")).is<Gen.Berth | null>();
typeOf(await Berth.where("pier", 1)).is<Gen.Berth[]>();
typeOf(await Berth.findOneAndUpdate({}, { pier: 1 })).is<Gen.Berth | null>();
typeOf(await Berth.find({}, null, { lean: false })).is<Gen.BerthDocument[]>();
typeOf((await Berth.findOne().populate("boat").orFail()).boat).is<Gen.Boat | null | undefined>();
typeOf((await boat().populate("berth")).berth).is<Gen.Berth | null | undefined>();

// Options for lean().
typeOf(await Skipper.find({}, null, { lean: true })).is<Gen.Skipper[]>();
typeOf((await boat().populate("skipper").lean({ getters: true })).skipper).is<Gen.Skipper | null>();
// @ts-expect-error
(await boat().lean({ versionKey: false })).__v;
// @ts-expect-error
(await boat().populate("skipper").lean({ versionKey: false })).skipper?.__v;
typeOf((await boat().lean({ transform: (row: any) => delete row.name })).name).is<any>();

// By name.
const rows = await Boat.find().populate("skipper").lean();
typeOf(rows).is<Gen.PopulatedLean<Gen.BoatDocument, "skipper">[]>();
rows satisfies Gen.MaybePopulated<Gen.BoatDocument>[];
(await Boat.find().lean()) satisfies Gen.MaybePopulated<Gen.BoatDocument>[];
const deep = await boat().populate({ path: "crew trips.pilot", populate: "mentor boats" }).lean();
deep satisfies Gen.MaybePopulated<Gen.BoatDocument>;
declare const either: Gen.MaybePopulated<Gen.BoatDocument>;
typeOf(either.skipper).is<Id | Gen.MaybePopulated<Gen.SkipperDocument> | null>();
rows[0] satisfies Record<string, unknown>;

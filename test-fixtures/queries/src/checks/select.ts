import type * as Gen from "../interfaces/mongoose.gen.js";
import { typeOf } from "./exact.js";
import { Boat, Skipper } from "../models/harbour.js";
import { boat, skipper, type Id } from "./given.js";

// A hidden field comes back in every spelling.
typeOf((await skipper()).pin).is<string | undefined>();
typeOf((await skipper().select("+pin")).pin).is<string>();
typeOf((await skipper().select("name pin")).pin).is<string>();
typeOf((await skipper().select(["name", "+pin"])).pin).is<string>();
typeOf((await skipper().select({ pin: 1 })).pin).is<string>();
typeOf((await skipper().select({ "+pin": true })).pin).is<string>();
typeOf((await skipper().select("+pin").lean()).pin).is<string>();
typeOf((await skipper().lean().select("+pin")).pin).is<string>();
typeOf((await skipper().select("+pin").populate("mentor")).pin).is<string>();
typeOf((await skipper().select("+pin")).toObject().pin).is<string>();
typeOf((await Skipper.find({}, "+pin"))[0].pin).is<string>();
typeOf((await Skipper.findById("1", { pin: 1 }).orFail()).pin).is<string>();
typeOf((await Skipper.findOne({}, null, { projection: "+pin" }).orFail()).pin).is<string>();
typeOf((await Skipper.findOneAndUpdate({}, {}, { fields: "+pin" }).orFail()).pin).is<string>();
typeOf((await skipper().select("+licence.number")).licence.number).is<string>();
typeOf((await skipper().select("+licence.number").lean()).licence.number).is<string>();
typeOf((await boat().select("+trips.code")).trips[0].code).is<string>();
typeOf((await boat().select("+trips.code").lean()).trips[0].code).is<string>();
typeOf((await boat().populate("skipper", "+pin")).skipper!.pin).is<string>();
typeOf((await boat().populate({ path: "crew", select: "+pin" }).lean()).crew[0].pin).is<string>();
typeOf((await skipper().select("+pin").select("-pin")).pin).is<string | undefined>();
typeOf((await skipper().select("+examiner")).examiner).is<Id>();
typeOf((await skipper().select("+examiner").populate("examiner")).examiner).is<Gen.SkipperDocument | null>();
(await skipper().select("+pin")) satisfies Gen.SkipperDocument;
(await skipper().select("+licence.number")) satisfies Gen.SkipperDocument;

// Nothing is taken away.
declare const text: string;
typeOf(await skipper().select("name -_id")).is<Gen.SkipperDocument>();
typeOf(await skipper().select({ pin: 0 })).is<Gen.SkipperDocument>();
typeOf(await skipper().select(text)).is<Gen.SkipperDocument>();
typeOf(await Boat.find({}, "name")).is<Gen.BoatDocument[]>();

// A projected document is still a document.
const projected = await Boat.findOne({}, { flags: 1, trips: 1, depths: 1 }).orFail();
projected.trips.id("1")?.to;
projected.depths.get("a");
projected.flags = ["a"];
await projected.save();
(await Skipper.findOne({}, { name: 1 }).orFail()).salute();

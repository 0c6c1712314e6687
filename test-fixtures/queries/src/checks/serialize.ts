import type * as Gen from "../interfaces/mongoose.gen.js";
import { typeOf } from "./exact.js";
import type { Types } from "mongoose";
import { Permit } from "../models/harbour.js";
import { boat, skipper, type Id } from "./given.js";

const ann = await skipper();
const yawl = await boat().populate("skipper crew");

typeOf(ann.toJSON()).is<Gen.SkipperJSON>();
typeOf(yawl.toJSON().skipper).is<Gen.SkipperJSON | null>();
typeOf(yawl.toObject().crew).is<Gen.SkipperObject[]>();

// virtuals and aliases
typeOf(ann.toObject({ virtuals: true }).greeting).is<string>();
typeOf(ann.toObject({ virtuals: true }).id).is<string>();
typeOf(ann.toObject({ virtuals: true }).nickname).is<string>();
typeOf(yawl.toObject({ virtuals: true }).skipper?.greeting).is<string | undefined>();
typeOf(yawl.toObject({ virtuals: true }).trips[0].id).is<string>();
typeOf((await skipper().populate("boatCount")).toJSON({ virtuals: true }).boatCount).is<number>();
// @ts-expect-error
ann.toObject({ virtuals: true, aliases: false }).nickname;
// @ts-expect-error
ann.toObject({ getters: true, virtuals: false }).greeting;
// @ts-expect-error
ann.toObject({ minimize: false }).greeting;

// getters
typeOf(yawl.toObject({ getters: true }).fee).is<number>();
typeOf(yawl.toObject({ virtuals: true }).fee).is<Types.Decimal128>();
typeOf(ann.toObject({ getters: true }).greeting).is<string>();

// flattening, versionKey and depopulate
typeOf(yawl.toObject({ flattenMaps: true }).depths).is<Record<string, number>>();
typeOf(yawl.toJSON({ flattenMaps: false }).depths).is<Map<string, number>>();
typeOf(yawl.toObject({ flattenObjectIds: true }).crew[0]._id).is<string>();
// @ts-expect-error
yawl.toObject({ versionKey: false }).skipper?.__v;
typeOf(yawl.toObject({ depopulate: true }).crew).is<Id[]>();
typeOf((await Permit.findOne().orFail().populate("by")).toJSON().by).is<Id | null>();

// transform
// @ts-expect-error: the schema's transform still runs.
ann.toJSON({ virtuals: true }).pin;
typeOf(ann.toJSON({ transform: false }).pin).is<string | undefined>();
typeOf(ann.toJSON({ transform: (_doc, ret) => ({ label: String(ret.name) }) })).is<{ label: string }>();
typeOf(ann.toJSON({ transform: (_doc, ret) => void delete ret.name }).name).is<any>();

declare const flag: boolean;
typeOf(ann.toObject({ flattenObjectIds: flag })._id).is<any>();

// A type that the caller states.
const stated = await boat().populate<{ skipper: { name: string } }>("skipper");
typeOf(stated.toObject().skipper.name).is<string>();
typeOf((await ann.populate<{ mentor: { age: number } }>("mentor")).toJSON().mentor?.age).is<
  number | undefined
>();
typeOf(ann.toObject<{ one: 1 }>().one).is<1>();

import type * as Gen from "../interfaces/mongoose.gen.js";
import { Captain, Timetable, type InferredTimetable as Inferred } from "../models/ferry.js";
import { typeOf } from "./exact.js";

// A document fits the inferred type, also where the elements of an array have no `_id`.
const timetable = await Timetable.findOne().orFail();
timetable satisfies Inferred;
// @ts-expect-error: a stop has no `_id`
timetable.stops[0]._id.toString();

// So does plain data that goes straight there. Elsewhere its arrays are plain.
export const copy: Inferred = timetable.toObject();
export const sent: Inferred[] = [timetable].map((each) => each.toJSON({ versionKey: false }));
export const rows: Inferred[] = await Timetable.find().lean();
export const row = async (): Promise<Inferred | null> => Timetable.findOne({}, null, { lean: true });
const maybe: Inferred | null = timetable.toObject();
maybe.legs.length;
typeOf(timetable.toObject()).is<Gen.Timetable>();
// @ts-expect-error: more than the arrays differs
export const other: Inferred & { season: string } = timetable.toObject();

// A spread document can be written to a declaration file, and has no Mongoose methods that tsc must spell out.
export const spread = { ...timetable, late: true };
export const spreadLeg = { ...timetable.legs[0], late: true };
export const spreadPopulated = { ...(await Captain.findOne().populate("port").orFail()) };

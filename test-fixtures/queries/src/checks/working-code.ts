import type * as Gen from "../interfaces/mongoose.gen.js";
import { typeOf } from "./exact.js";
import mongoose, { type Model, type PopulateOptions, type QueryOptions } from "mongoose";
import { Boat, Skipper } from "../models/harbour.js";
import { boat, type Id } from "./given.js";

// A populated path takes an id.
const yawl = await boat().populate("skipper relief crew");
declare const id: Id;
yawl.skipper = id;
yawl.relief = id;
yawl.crew = [id];
yawl.crew.push(id);

// Where the plain type is wanted.
declare function inspect(boat: Gen.BoatDocument): void;
inspect(yawl);
inspect(await boat().populate({ path: "insurer", model: "Insurer" }));
export const plainRows: Gen.Boat[] = await Boat.find().populate("skipper").lean();
export async function plainRow(): Promise<Gen.Boat | null> {
  return Boat.findOne().lean().populate("skipper");
}
interface Own {
  name: string;
  skipper: Id;
}
(await Boat.find().populate("skipper").lean()) as Own[];
(await Boat.find().populate("skipper")) as Own[];
export const inferred: { one: 1 }[] = await Skipper.find({}, "+pin");

let many = Boat.find();
many = many.populate("skipper").sort("name");
typeOf(await many).is<Gen.BoatDocument[]>();
many = Boat.find({}, "name", { populate: "crew" });
typeOf(await many).is<Gen.BoatDocument[]>();
let lean = Skipper.find().lean();
lean = lean.populate("mentor");
lean = lean.select("+pin");
typeOf(await lean).is<Gen.Skipper[]>();

// Types that the caller states, and what else Mongoose knows.
typeOf(await boat().lean<{ one: 1 }>()).is<{ one: 1 }>();
typeOf((await boat().populate<{ skipper: 1 }>("skipper").populate("crew")).skipper).is<1>();
typeOf((await boat().populate<{ skipper: any }>("skipper").lean()).skipper).is<any>();
typeOf(await boat().transform(() => 1 as const)).is<1>();
(await Boat.distinct("name")).map((name) => name.length);
(await Boat.aggregate<{ total: number }>())[0].total.toFixed();
for await (const each of Boat.find().populate("skipper").cursor()) each.skipper?.name;
(await Boat.findOneAndUpdate({}, {}, { includeResultMetadata: true, lean: true })).value?.name.length;

// Arguments of wide and generic types.
export async function wide(options: QueryOptions, populate: PopulateOptions[], fields: string) {
  typeOf((await Boat.find({}, fields, options))[0].name).is<string>();
  return (await Boat.find().populate(populate)).map(({ crew }) => crew.map((each) => each.name));
}
export async function generic<Path extends string, Doc extends Gen.BoatDocument>(path: Path, doc: Doc) {
  const found = await Skipper.findOne().select(path).populate(path).lean().orFail();
  await Skipper.findOne({}, path).lean();
  await doc.populate("skipper");
  await Boat.populate(doc, path);
  return found.name + doc.toObject().name + doc.toJSON({ virtuals: true }).name;
}
export async function repository<Data>(model: Model<Data>): Promise<Data[]> {
  await model.find({}, "+pin", { lean: true }).select("+pin").populate("a");
  return model.find({}, null, { populate: "a" });
}

// TypeScript reads these from a method's last overload.
const Stated = mongoose.model<Own>("Stated");
typeOf((await Stated.find({}, "+pin", { populate: "skipper" }))[0].skipper).is<Id>();
(await Stated.findOne.bind(Stated)({ name: "a" }))?.name;
declare const filter: Parameters<typeof Boat.findOne>[0];
Boat.findOne(filter);
declare const returned: Awaited<ReturnType<typeof Stated.findOne>>;
returned?.name.length;
export const mocked: ReturnType<typeof Boat.findOne> = Boat.findOne();

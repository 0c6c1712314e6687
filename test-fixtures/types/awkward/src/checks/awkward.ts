import mongoose, { type Types } from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { Garages, Lots, type Garage } from "../models/stated.js";
import { typeOf } from "./exact.js";

const date = await mongoose.model("Date").findOne().orFail();
typeOf(date).is<Gen.DateDocument>();
typeOf(date.at).is<Date>();
typeOf(date.later()).is<Promise<Date>>();
typeOf(date.toObject().counts).is<Map<string, number>>();
typeOf(date.toJSON().counts).is<Record<string, number>>();
typeOf((await mongoose.model("Record").findOne().orFail().populate("next").lean()).next).is<
  Gen.Date | null | undefined
>();

const odd = await mongoose.model('2 "odd" */ names').findOne().orFail();
typeOf(odd['say "hi"']).is<'a"b' | "line\nbreak" | "*/" | "back\\slash" | "a | b" | "(" | "\u2028">();
typeOf(odd.toObject()["two\nlines"]).is<("x y" | "=>")[]>();
typeOf(odd.new()).is<number>();

const car = await mongoose.model("Car").findOne().orFail();
typeOf(car.model).is<string | null | undefined>();
typeOf(car.errors).is<Types.Array<string>>();
typeOf(car.id).is<number | null | undefined>();
typeOf(car.parts[0].model).is<string>();
typeOf(car.parts.id("1")?.parent).is<string | null | undefined>();
typeOf(car.name.full).is<string>();
typeOf(car.registration).is<string>();
typeOf(car.toObject().grid).is<number[][]>();
typeOf(car.shelves[0][0].label).is<string | null | undefined>();
typeOf(car.toJSON()).is<{ plate: string }>();
typeOf(await car.save()).is<Gen.CarDocument>();
typeOf((await car.populate("parts.from")).parts[0].from).is<Gen.CarDocument | null | undefined>();
car.model = "a";
car.nickname = "a";
({ plate: "a", nickname: "b" }) satisfies Gen.CarInput;

const drive = await mongoose.model("Drive").findOne().orFail().populate("top.folders.folders.owner");
typeOf(drive._id).is<string>();
typeOf(drive.top.folders[0].folders[0].owner).is<Gen.CarDocument | null | undefined>();
typeOf(drive.top.folders[0].owner).is<Types.ObjectId | null | undefined>();
typeOf(drive.toObject().top.folders[0].sizes).is<Map<string, number> | null | undefined>();
// @ts-expect-error: Mongoose makes up no string id.
({ top: {} }) satisfies Gen.DriveInput;

const payment = await mongoose.model("Payment").findOne().orFail().lean();
if (payment.method === "card") typeOf(payment.digits).is<string>();
else typeOf(payment.method).is<"cash">();

typeOf(Garages.castObject({})).is<Garage>();
typeOf(Lots).is<Gen.LotModel>();

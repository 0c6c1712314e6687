import mongoose, { type Model } from "mongoose";
import { Captain, Gull, Port, Seal } from "../models/ferry.js";
import { typeOf } from "./exact.js";

declare const kind: "Captain" | "Port";
typeOf(mongoose.model(kind)).is<Model<any>>();
typeOf(mongoose.connection.model(kind)).is<Model<any>>();
typeOf(new Port().$model(kind)).is<Model<any>>();

for (const Some of [mongoose.models[kind], mongoose.connection.models[kind], Captain, Port]) {
  (await Some.find({ rank: 1 }).sort("rank")).map((each: { name: string }) => each.name);
  (await Some.findById("1"))?.town;
  await Some.findByIdAndUpdate("1", { $inc: { rank: 1 } }, { new: true });
  await Some.findOneAndDelete({ rank: 1 });
  typeOf((await Some.updateOne({ rank: 1 }, { rank: 2 })).matchedCount).is<number>();
  typeOf((await Some.updateMany({ rank: 1 }, { rank: 2 })).matchedCount).is<number>();
  typeOf((await Some.deleteOne({ rank: 1 })).deletedCount).is<number>();
  typeOf((await Some.deleteMany({})).deletedCount).is<number>();
  typeOf(await Some.countDocuments({ rank: 1 })).is<number>();
  (await Some.exists({ rank: 1 }))?._id;
  await Some.create({});
  await Some.insertMany([{}]);
  await Some.bulkWrite([]);
  await Some.aggregate([]);
  await new Some({}).save();
}

// These two fit each other, as all their fields are optional.
declare const Animal: typeof Gull | typeof Seal;
await Animal.findById("1");
await Animal.deleteMany({ ring: "a" });

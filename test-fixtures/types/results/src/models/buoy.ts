import { model, Schema, type Query, type UpdateWriteOpResult } from "mongoose";
import { typeOf } from "../checks/exact.js";
import type { BuoyDocument, BuoyModel, BuoySchema, WreckSchema } from "../interfaces/mongoose.gen.js";

const schema: BuoySchema = new Schema({ depth: { type: Number, required: true } });

schema.post("find", (found) => typeOf(found).is<BuoyDocument[]>());
schema.post("findOne", (found) => typeOf(found).is<BuoyDocument | null>());
schema.post(["findOneAndUpdate", "findOneAndDelete"], function (found, next) {
  typeOf(found).is<BuoyDocument | null>();
  typeOf(this.model).is<BuoyModel>();
  next();
});
schema.post("countDocuments", (count) => typeOf(count).is<number>());
schema.post("updateMany", (result) => typeOf(result).is<UpdateWriteOpResult>());
schema.post("deleteOne", { query: true, document: false }, (result) =>
  typeOf(result.deletedCount).is<number>(),
);
schema.pre("findOneAndUpdate", async function () {
  typeOf(await this.model.findOne(this.getFilter())).is<BuoyDocument | null>();
  await this.model.updateMany(this.getQuery(), this.getUpdate() ?? {});
  this.where({ notInTheSchema: true }).set("depth", 1);
});

// Hooks of documents, and hooks that state their types, are as they were.
schema.post("save", (saved) => typeOf(saved).is<BuoyDocument>());
schema.pre("deleteOne", { document: true, query: false }, function () {
  typeOf(this).is<BuoyDocument>();
});
schema.post("findOne", function (found: { own: 1 }, next) {
  next(found.own ? null : new Error());
});
schema.pre<Query<1, 1>>("find", function () {
  typeOf(this).is<Query<1, 1>>();
});
schema.pre(/^find/, function (this: Query<1, 1>) {});
schema.post("findOneAndUpdate", function (error: Error, _found: unknown, next: (error: Error) => void) {
  next(error);
});
schema.post("find", { errorHandler: true }, (error, _found, next) => next(error));
export const Buoy = model("Buoy", schema);

// Any query may have populated a ref.
const wreckSchema: WreckSchema = new Schema({ marker: { type: Schema.Types.ObjectId, ref: "Buoy" } });
wreckSchema.post("findOne", (found) => typeOf(found!.marker).is<any>());
export const Wreck = model("Wreck", wreckSchema);

new Schema({ depth: Number }).post("find", (found) => typeOf(found).is<any>());

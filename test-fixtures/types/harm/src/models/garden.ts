import { model, Schema, type Connection } from "mongoose";

export enum Season {
  Spring = "spring",
  Autumn = "autumn",
}

const { ObjectId } = Schema.Types;
const toolSchema = new Schema({ label: { type: String, required: true }, bought: Date });

export const Keeper = model(
  "Keeper",
  new Schema({ name: { type: String, required: true }, mentor: { type: ObjectId, ref: "Keeper" } }),
);

export const gardenSchema = new Schema({
  name: { type: String, required: true },
  season: { type: String, enum: Season },
  opened: Date,
  photo: Buffer,
  keeper: { type: ObjectId, ref: "Keeper" },
  visitors: [{ type: ObjectId, ref: "Keeper" }],
  herbs: [String],
  beds: [{ crop: { type: String, required: true }, rows: [{ length: Number }] }],
  mower: toolSchema,
  shed: { type: Map, of: toolSchema },
  harvests: { type: Map, of: [Number] },
  gate: { code: String, log: { times: [Date] } },
  size: { type: Number, default: 1 },
});

gardenSchema.statics.largest = function (): number {
  return 1;
};

export const Garden = model("Garden", gardenSchema);

export const gardensOf = (tenant: Connection) => tenant.model(Garden.modelName, Garden.schema);

import { model, Schema, type InferSchemaType } from "mongoose";

const { ObjectId } = Schema.Types;

export const captainSchema = new Schema({
  name: { type: String, required: true },
  rank: Number,
  port: { type: ObjectId, ref: "Port", required: true },
});
export const Captain = model("Captain", captainSchema);

export const Port = model(
  "Port",
  new Schema({
    town: { type: String, required: true },
    dues: { type: Number, required: true, get: (cents: number): string => `${cents / 100}` },
    gateCode: { type: String, required: true, select: false },
    remark: { type: String, select: false },
  }),
);

const stopSchema = new Schema({ pier: { type: String, required: true } }, { _id: false });

const timetableSchema = new Schema({
  stops: [stopSchema],
  legs: [{ miles: { type: Number, required: true }, buoys: [{ colour: String }] }],
});
export type InferredTimetable = InferSchemaType<typeof timetableSchema>;
export const Timetable = model("Timetable", timetableSchema);

const ferrySchema = new Schema(
  {
    name: { type: String, required: true, alias: "title" },
    seats: { type: Number, default: 12 },
    flag: { type: String, required: true, default: "none" },
    fare: { type: Number, required: true, get: (cents: number): string => `${cents / 100}` },
    hull: { length: { type: Number, required: true }, paint: { type: String, default: "white" } },
    engine: new Schema({ power: { type: Number, required: true }, hours: { type: Number, default: 0 } }),
    decks: [{ level: { type: Number, required: true }, open: { type: Boolean, default: true } }],
    tags: [String],
    loads: { type: Map, of: Number },
    home: { type: ObjectId, ref: "Port", required: true },
  },
  { timestamps: true },
);
ferrySchema.virtual("isLarge").get((): boolean => true);
ferrySchema.virtual("captains", { ref: "Captain", localField: "home", foreignField: "port" });
export const Ferry = model("Ferry", ferrySchema);

export const Gull = model("Gull", new Schema({ ring: String }));
export const Seal = model("Seal", new Schema({ tag: String }));

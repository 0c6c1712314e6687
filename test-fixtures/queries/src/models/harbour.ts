import { model, Schema, type Types } from "mongoose";

const { ObjectId } = Schema.Types;

const skipperSchema = new Schema(
  {
    name: { type: String, required: true, alias: "nickname" },
    pin: { type: String, required: true, select: false },
    licence: { number: { type: String, required: true, select: false }, country: String },
    mentor: { type: ObjectId, ref: "Skipper" },
    examiner: { type: ObjectId, ref: "Skipper", required: true, select: false },
  },
  {
    toJSON: {
      transform(_doc, ret: Record<string, any>) {
        delete ret.pin;
        return ret;
      },
    },
  },
);
skipperSchema.virtual("greeting").get(function (): string {
  return `Ahoy, ${this.name}`;
});
const boats = { ref: "Boat", localField: "_id", foreignField: "skipper" };
skipperSchema.virtual("boats", boats);
skipperSchema.virtual("boatCount", { ...boats, count: true });
skipperSchema.virtual("firstBoat", { ...boats, justOne: true });
skipperSchema.virtual("leanBoats", { ...boats, options: { lean: true } });
skipperSchema.virtual("fleet", boats).get((found?: unknown[]): number => found?.length ?? 0);
skipperSchema.methods.salute = function (): string {
  return "o7";
};
export const Skipper = model("Skipper", skipperSchema);

const tripSchema = new Schema({
  to: { type: String, required: true },
  code: { type: String, required: true, select: false },
  pilot: { type: ObjectId, ref: "Skipper", required: true },
});

export const Boat = model(
  "Boat",
  new Schema({
    name: { type: String, required: true },
    flags: [String],
    fee: {
      type: Schema.Types.Decimal128,
      required: true,
      get: (value: Types.Decimal128): number => Number(value),
    },
    size: { length: { type: Number, required: true }, beam: { type: Number, required: true } },
    skipper: { type: ObjectId, ref: "Skipper", required: true },
    relief: { type: ObjectId, ref: "Skipper" },
    crew: [{ type: ObjectId, ref: "Skipper" }],
    insurer: { type: ObjectId, required: true },
    berth: { type: ObjectId, ref: "Berth" },
    trips: [tripSchema],
    depths: { type: Map, of: Number, required: true },
  }),
);

export const Insurer = model("Insurer", new Schema({ firm: { type: String, required: true, select: true } }));

export const Berth = model(
  "Berth",
  new Schema({ pier: { type: Number, required: true }, boat: { type: ObjectId, ref: "Boat" } }, {
    lean: true,
  } as {}),
);

const signed = { by: { type: ObjectId, ref: "Skipper", required: true } };
export const Permit = model("Permit", new Schema(signed, { toJSON: { depopulate: true } }));
export const Receipt = model(
  "Receipt",
  new Schema(signed, { toJSON: { flattenObjectIds: true, versionKey: false } }),
);

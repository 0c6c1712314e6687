import mongoose, { model, Schema } from "mongoose";
import { typeOf } from "../checks/exact.js";

delete mongoose.models.Seed;
if (mongoose.models.Bulb) delete mongoose.models["Bulb"];

export const Seed = model("Seed", new Schema({ count: { type: Number, required: true } }));
export const Bulb = model<{ depth: number }>("Bulb", new Schema({ depth: { type: Number, required: true } }));

typeOf(new Seed().count).is<number>();

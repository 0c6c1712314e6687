import { model, Schema } from "mongoose";

export interface Garage {
  spaces: number;
}

export const Garages = model("Garage", new Schema<Garage>({ spaces: { type: Number, required: true } }));
export const Lots = model("Lot", new Schema<any>({ spaces: { type: Number, required: true } }));

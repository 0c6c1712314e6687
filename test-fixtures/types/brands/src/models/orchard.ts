import { model, Schema } from "mongoose";

const { ObjectId } = Schema.Types;
const fruit = { variety: { type: String, required: true } } as const;

export const Apple = model("Apple", new Schema(fruit));
export const Pear = model("Pear", new Schema(fruit));
export const Russet = Apple.discriminator("Russet", new Schema({ rough: Boolean }));
export const Plum = model("Plum", new Schema(fruit));

export const Row = model("Row", new Schema({ _id: { type: String, required: true } }));
export const Shed = model("Shed", new Schema({ _id: { type: String, required: true } }));
export const Tasting = model("Tasting", new Schema({ _id: { type: ObjectId, ref: "Pear" }, score: Number }));

export const Crate = model(
  "Crate",
  new Schema({
    best: { type: ObjectId, ref: "Pear", required: true },
    pears: [{ type: ObjectId, ref: "Pear" }],
    row: { type: String, ref: "Row", required: true },
    kind: { type: String, enum: ["Apple", "Pear"], required: true },
    sample: { type: ObjectId, refPath: "kind", required: true },
    batch: { type: ObjectId, required: true },
    labels: [{ text: String }],
  }),
);

import mongoose, { model, Schema, type Document, type Types } from "mongoose";

export interface IIsland {
  name: string;
  capital: Types.ObjectId;
  neighbours?: Types.ObjectId[];
  governor: Schema.Types.ObjectId | { name: string };
  bays: { depth: number; port: Types.ObjectId }[];
  twin: IIsland;
}

export interface IReef extends Document {
  island: Types.ObjectId;
}

const ref = (name: string) => ({ type: Schema.Types.ObjectId, ref: name });

const islandSchema = new Schema({
  name: String,
  capital: ref("Port"),
  neighbours: [ref("Island")],
  governor: ref("Captain"),
  bays: [{ depth: Number, port: ref("Port") }],
  twin: ref("Island"),
});
islandSchema.virtual("reefs", { ref: "Reef", localField: "_id", foreignField: "island" });

export const Island = mongoose.models.Island || model<IIsland>("Island", islandSchema);
export const Reef = mongoose.models?.Reef ?? model<IReef>("Reef", new Schema({ island: ref("Island") }));
export const Atoll = model<{ island: Types.ObjectId }>("Atoll", new Schema({ island: ref("Island") }));

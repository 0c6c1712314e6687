import mongoose, { Schema } from "mongoose";
import type { LibraryDocument, LibraryModel, LibrarySchema } from "../interfaces/mongoose.gen";

const addressSchema = new Schema({ street: { type: String, required: true }, lines: [{ text: String }] });

const LibrarySchema: LibrarySchema = new Schema(
  {
    name: { type: String, required: true },
    open: { type: Boolean, default: true },
    kind: { type: String, enum: ["public", "private"] },
    address: addressSchema,
    billingAddress: { type: addressSchema, required: true },
    shelves: [{ label: String, keeper: { type: Schema.Types.ObjectId, ref: "Reader", required: true } }],
    categories: [{ title: String }],
    models: [{ scale: Number }],
    building: { floors: Number, entrances: [{ side: String }] },
    hours: { type: Map, of: Number },
    head: { type: Schema.Types.ObjectId, ref: "Reader" },
    readers: [{ type: Schema.Types.ObjectId, ref: "Reader" }],
  },
  { timestamps: true },
);

LibrarySchema.virtual("shelfCount").get(function (this: LibraryDocument): number {
  return this.shelves.length;
});

LibrarySchema.methods = {
  rename(name: string): string {
    return (this.name = name);
  },
};

LibrarySchema.statics = {
  async countOpen(): Promise<number> {
    return await this.countDocuments({ open: true });
  },
};

LibrarySchema.query = {
  named(name: string) {
    return this.where({ name });
  },
};

export const Library = mongoose.model<LibraryDocument, LibraryModel>("Library", LibrarySchema);

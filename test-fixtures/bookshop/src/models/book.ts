import { model, Schema } from "mongoose";
import { GENRES } from "../constants.js";
import { archivable } from "../plugins/archivable.js";

const bookSchema = new Schema({
  title: { type: String, required: true },
  genre: { type: String, enum: GENRES },
  price: { type: Number, default: 0 },
  author: { type: Schema.Types.ObjectId, ref: "Author", required: true },
});

bookSchema.plugin(archivable, { field: "withdrawnAt" });

bookSchema.methods.discounted = function (percent: number) {
  return this.price * (1 - percent / 100);
};

export const Book = model("Book", bookSchema);

import { model, Schema } from "mongoose";

const authorSchema = new Schema({
  name: { type: String, required: true },
  born: Date,
});

authorSchema.virtual("books", { ref: "Book", localField: "_id", foreignField: "author" });

export const Author = model("Author", authorSchema);

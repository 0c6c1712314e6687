// @ts-nocheck
import mongoose from "mongoose";

const { Schema } = mongoose;

for (const name of ["Date", "Map", "Record", "Promise", "Omit", "Buffer", "Shape", "PopulatedDocument"]) {
  const schema = new Schema({
    at: { type: Date, required: true },
    bytes: Buffer,
    counts: { type: Map, of: Number, required: true },
    next: { type: Schema.Types.ObjectId, ref: "Date" },
  });
  /** @returns {Promise<Date>} */
  schema.methods.later = async function () {
    return this.at;
  };
  mongoose.model(name, schema);
}

const odd = new Schema({
  /** Ends a comment: *\/ and `ticks` */
  'say "hi"': {
    type: String,
    enum: ['a"b', "line\nbreak", "*/", "back\\slash", "a | b", "(", "\u2028"],
    required: true,
  },
  "two\nlines": [{ type: String, enum: ["x y", "=>"] }],
  "1st": Number,
  größe: Number,
});
/** @returns {number} */
odd.methods.new = function () {
  return 1;
};
mongoose.model('2 "odd" */ names', odd);

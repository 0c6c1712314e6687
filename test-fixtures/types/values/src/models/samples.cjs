// @ts-nocheck
const mongoose = require("mongoose");

const { Schema } = mongoose;
const { ObjectId, Decimal128, UUID } = Schema.Types;

const part = new Schema({ sizes: { type: Map, of: Number, required: true } });

function sampleSchema(options) {
  const schema = new Schema(
    {
      text: { type: String, required: true, alias: "caption" },
      hash: { type: String, required: true },
      count: { type: Number, default: 1 },
      when: { type: Date, required: true },
      other: { type: ObjectId, required: true },
      price: { type: Decimal128, required: true },
      bytes: { type: Buffer, required: true },
      uuid: { type: UUID, required: true },
      large: { type: BigInt, required: true },
      parts: { type: Map, of: part, required: true },
      part: { type: part, required: true },
      list: [Number],
      empty: { never: String },
      outer: { list: [Number], inner: { never: String } },
      place: { town: { type: String, required: true }, code: { type: String, required: true } },
    },
    options,
  );
  schema.virtual("loud").get(/** @returns {string} */ () => "A");
  return schema;
}

function tidy(_document, result) {
  result.key = result._id.toString();
  result.city = result.place.town;
  delete result._id;
  delete result.hash;
  delete result.place.code;
}

const both = (options) => ({ toObject: options, toJSON: { ...options } });

module.exports = [
  mongoose.model("Plain", sampleSchema({})),
  mongoose.model("WithVirtuals", sampleSchema(both({ virtuals: true, versionKey: false }))),
  mongoose.model("WithoutAliases", sampleSchema(both({ virtuals: true, aliases: false }))),
  mongoose.model("WithListed", sampleSchema(both({ virtuals: ["loud"] }))),
  mongoose.model("Flattened", sampleSchema(both({ flattenMaps: true, flattenObjectIds: true }))),
  mongoose.model("Unflattened", sampleSchema(both({ flattenMaps: false }))),
  mongoose.model("Transformed", sampleSchema(both({ transform: tidy }))),
  mongoose.model("Unminimized", sampleSchema({ minimize: false })),
];

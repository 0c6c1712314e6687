// @ts-nocheck
import mongoose from "mongoose";

const { Schema } = mongoose;
const car = { type: Schema.Types.ObjectId, ref: "Car" };

const carSchema = new Schema({
  model: String,
  errors: [String],
  id: Number,
  depopulate: Boolean,
  parts: [{ parent: String, model: { type: String, required: true }, from: car }],
  name: { first: String, last: String },
  plate: { type: String, required: true, alias: "registration" },
  grid: [[Number]],
  shelves: [[new Schema({ label: String })]],
});
carSchema.virtual("name.full").get(/** @returns {string} */ () => "");
carSchema.virtual("nickname").set(/** @param {string} value */ (value) => {});
/** @returns {{ plate: string }} */
carSchema.methods.toJSON = function () {
  return { plate: this.plate };
};
mongoose.model("Car", carSchema);

const folderSchema = new Schema({ owner: car, sizes: { type: Map, of: Number } });
folderSchema.add({ folders: [folderSchema] });
mongoose.model(
  "Drive",
  new Schema({ _id: String, top: { type: folderSchema, required: true } }, { versionKey: false }),
);

mongoose.model("Blank", new Schema({}));

const Payment = mongoose.model(
  "Payment",
  new Schema(
    { method: { type: String, enum: ["card", "cash"], required: true } },
    { discriminatorKey: "method" },
  ),
);
Payment.discriminator("CardPayment", new Schema({ digits: { type: String, required: true } }), "card");

mongoose.model("Ticket", new Schema({})).discriminator("Voucher", new Schema({ _id: String }));

const mongoose = require("mongoose");
const aggregatePaginate = require("mongoose-aggregate-paginate-v2");
const autopopulate = require("mongoose-autopopulate");
const softDelete = require("mongoose-delete");
const leanVirtuals = require("mongoose-lean-virtuals");
const paginate = require("mongoose-paginate-v2");
const sequence = require("mongoose-sequence")(mongoose);
const uniqueValidator = require("mongoose-unique-validator");
const passportLocal = require("passport-local-mongoose").default;

const { Schema } = mongoose;
const { ObjectId } = Schema.Types;

const customerSchema = new Schema({ email: { type: String, required: true } });
customerSchema.plugin(passportLocal, {
  usernameField: "email",
  limitAttempts: true,
  iterations: 1,
  interval: 0,
});
mongoose.model("Customer", customerSchema);

const brandSchema = new Schema({ name: { type: String, required: true, unique: true } });
brandSchema.plugin(uniqueValidator);
brandSchema.plugin(leanVirtuals);
brandSchema.virtual("slug").get(
  /** @returns {string} */
  function () {
    return this.name.toLowerCase();
  },
);
mongoose.model("Brand", brandSchema);

const productSchema = new Schema({ title: { type: String, required: true } });
productSchema.plugin(paginate).plugin(aggregatePaginate);
productSchema.plugin(softDelete, { deletedAt: true, overrideMethods: ["find", "countDocuments"] });
mongoose.model("Product", productSchema);

const brandRef = { type: ObjectId, ref: "Brand", required: true };

const shelfSchema = new Schema({
  featured: { ...brandRef, autopopulate: true },
  others: [{ type: ObjectId, ref: "Brand", autopopulate: true }],
  rows: [{ brand: { ...brandRef, autopopulate: true } }],
  supplier: brandRef,
});
shelfSchema.plugin(autopopulate);
const Shelf = mongoose.model("Shelf", shelfSchema);
Shelf.discriminator("Display", new Schema({ sponsor: { ...brandRef, autopopulate: true } }));

// On a subdocument's schema alone, the plugin does nothing.
const labelSchema = new Schema({ brand: { ...brandRef, autopopulate: true } }).plugin(autopopulate);
mongoose.model("Crate", new Schema({ label: { type: labelSchema, required: true } }));

const ticketSchema = new Schema({ _id: Number });
ticketSchema.plugin(sequence, { disable_hooks: true });
ticketSchema.plugin(sequence, { inc_field: "position", disable_hooks: true });
mongoose.model("Ticket", ticketSchema);

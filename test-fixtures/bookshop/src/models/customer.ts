import { model, Schema } from "mongoose";
import type { CustomerSchema } from "../mongoose.gen.js";
import { addressSchema } from "./address.js";

const customerSchema: CustomerSchema = new Schema(
  {
    email: { type: String, required: true, lowercase: true },
    passwordHash: { type: String, required: true, select: false },
    addresses: [addressSchema],
    settings: { newsletter: { type: Boolean, default: false } },
  },
  {
    timestamps: true,
    toJSON: {
      transform(_document: unknown, plain: Record<string, unknown>) {
        delete plain.passwordHash;
      },
    },
  },
);

/** Ignores case, as the stored addresses do. */
customerSchema.statics.findByEmail = function (email: string) {
  return this.findOne({ email: email.toLowerCase() }).exec();
};

export const Customer = model("Customer", customerSchema);

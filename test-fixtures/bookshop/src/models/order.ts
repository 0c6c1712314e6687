import { model, Schema } from "mongoose";
import { OrderStatus } from "../constants.js";
import { addressSchema } from "./address.js";

const reference = (ref: string) => ({ type: Schema.Types.ObjectId, ref, required: true });

const orderSchema = new Schema(
  {
    customer: reference("Customer"),
    status: { type: String, enum: Object.values(OrderStatus), default: OrderStatus.Placed },
    lines: [{ book: reference("Book"), quantity: { type: Number, default: 1 } }],
    shipTo: addressSchema,
  },
  { discriminatorKey: "kind" },
);

/** The number of copies ordered. */
orderSchema.virtual("copies").get(function () {
  return this.lines.reduce((sum, line) => sum + line.quantity, 0);
});

export const Order = model("Order", orderSchema);
export const Gift = Order.discriminator("Gift", new Schema({ message: { type: String, required: true } }));

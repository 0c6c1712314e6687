import mongoose, { Schema, type Types } from "mongoose";
import type { Readable } from "node:stream";
import { Channel, type Money, type Slip, type Tax } from "./barrel.js";
import type * as Shop from "./money.js";
import { convert, describe } from "./shared.js";
import type { OrderDocument } from "./interfaces/mongoose.gen.js";

/** How to list orders. */
interface Options extends Paging {
  /** Newest first. */
  reverse?: boolean;
  then?: Options;
}
type Paging = { page: number };
type Pair<T> = [T, T];
enum Priority {
  Low,
  High = 5,
}
export type Note = { text: string };

const PAGE_SIZE = 20;
const DEFAULT_CHANNEL: Channel = Channel.Shop;

const schema = new Schema({ total: { type: Number, required: true }, code: String });

schema.methods.optional = function (a: string, b?: number, c = true, ...rest: Date[]): void {};
schema.methods.defaultFirst = function (size = 10, label: string): string {
  return label.repeat(size);
};
schema.methods.destructured = function (
  { page }: Paging,
  [low]: Pair<number>,
  { text }: Note = { text: "" },
): number {
  return page + low;
};
schema.methods.generic = function <const T extends object, K extends keyof T = keyof T>(
  from: T,
  key: K,
): T[K] {
  return from[key];
};
schema.methods.imported = async function (
  price: Money,
  channel: Channel,
  rate: Tax.Rate,
): Promise<Slip | Shop.Money> {
  return price;
};
schema.methods.packaged = function (
  id: Types.ObjectId,
  session: mongoose.ClientSession,
  body: Readable,
): Buffer {
  return Buffer.from("");
};
schema.methods.local = function (options: Options, priority: Priority, top: Priority.High): Note[] {
  return [];
};
schema.methods.literal = function (shape: {
  // A comment that must not reach the output.
  "first-name": 'it\'s "*/"' | `n${number}`;
  done(error: Error | null): void;
}): AuditEntry | import("./money.js").Money | undefined {
  return undefined;
};
schema.methods.guard = function (value: unknown): value is Money {
  return value !== null;
};
schema.methods.self = function <T extends { total: number }>(this: T): T {
  return this;
};
schema.methods.same = function (this: OrderDocument, other: OrderDocument): boolean {
  return this.total === other.total;
};
schema.methods.isFree = async function () {
  return this.total === 0;
};
schema.methods.describe = describe;

schema.statics.convert = convert;
Object.assign(schema.statics, { PAGE_SIZE, DEFAULT_CHANNEL });

schema.virtual("price").get(function (): Money {
  return { cents: this.total, currency: "EUR" };
});
schema.virtual("coupon").set(function (code: string) {
  this.code = code;
});

export const Order = mongoose.model("Order", schema);

import type { Types, UpdateWriteOpResult } from "mongoose";
import { typeOf } from "./exact.js";
import type * as types from "./types.js";

declare const Product: types.ProductModel;
declare const Customer: types.CustomerModel;
declare const Brand: types.BrandModel;
declare const Ticket: types.TicketModel;

export async function pagination(untyped: any, lean: boolean) {
  const page = await Product.paginate({ title: "Lamp" }, { page: 2, sort: { title: 1 } });
  typeOf(page.docs).is<types.ProductDocument[]>();
  typeOf(page.nextPage).is<number | null>();
  typeOf((await Product.paginate({}, untyped)).docs).is<types.ProductDocument[]>();
  typeOf((await Product.paginate({}, { lean: true })).docs).is<(types.Product & { id?: string })[]>();
  const either = await Product.paginate({}, { lean });
  typeOf(either.docs).is<(types.ProductDocument | (types.Product & { id?: string }))[]>();
  const relabelled = { customLabels: { docs: "items" } };
  typeOf(await Product.paginate({}, relabelled)).is<Record<string, any>>();
  typeOf((await Product.find().paginate({ limit: 5 })).docs).is<types.ProductDocument[]>();
  // @ts-expect-error There is no such option.
  await Product.paginate({}, { perPage: 5 });
  // @ts-expect-error This model does not have the plugin.
  await Brand.paginate();

  const totals = Product.aggregate<{ total: number }>([]);
  typeOf((await Product.aggregatePaginate(totals, { limit: 5 })).docs).is<{ total: number }[]>();
  typeOf((await Product.aggregatePaginate([{ $match: {} }], untyped)).docs).is<unknown[]>();
}

export async function softDeletion(product: types.ProductDocument) {
  typeOf(product.deleted).is<boolean>();
  typeOf(product.deletedAt).is<Date | null | undefined>();
  typeOf(await product.delete()).is<types.ProductDocument>();
  typeOf(await Product.restore({ title: "Lamp" })).is<UpdateWriteOpResult>();
  typeOf(await Product.findDeleted({ title: "Lamp" })).is<types.ProductDocument[]>();
  typeOf(await Product.countDocumentsWithDeleted()).is<number>();
  // @ts-expect-error The options do not ask for this field.
  product.deletedBy;
  // @ts-expect-error Nor for this override.
  Product.findOneDeleted;
}

export async function passwords(customer: types.CustomerDocument) {
  typeOf(customer.email).is<string>();
  typeOf(customer.hash).is<string | null | undefined>();
  typeOf(customer.attempts).is<number>();
  typeOf(await Customer.register({ email: "a@example.com" }, "secret")).is<types.CustomerDocument>();
  typeOf((await customer.authenticate("secret")).user).is<types.CustomerDocument | false>();
  typeOf(await Customer.findByUsername("a@example.com")).is<types.CustomerDocument | null>();
  // @ts-expect-error The user's name is in `email`.
  customer.username;
  // @ts-expect-error This version takes no callback.
  customer.setPassword("secret", () => {});
}

export function population(shelf: types.DisplayDocument, lean: types.Display, crate: types.CrateDocument) {
  typeOf(shelf.featured).is<types.BrandDocument | null>();
  typeOf(shelf.others[0]).is<types.BrandDocument>();
  typeOf(shelf.rows[0].brand).is<types.BrandDocument | null>();
  typeOf(shelf.sponsor).is<types.BrandDocument | null>();
  typeOf(shelf.supplier).is<Types.ObjectId>();
  typeOf(lean.featured).is<Types.ObjectId>();
  typeOf(crate.label.brand).is<Types.ObjectId>();
}

export async function virtuals() {
  typeOf((await Brand.find().lean({ virtuals: true }))[0].slug).is<string>();
  // @ts-expect-error Lean data has virtuals only on request.
  (await Brand.find().lean())[0].slug;
}

export function counters(ticket: types.TicketDocument) {
  const withoutId: types.TicketInput = {};
  typeOf(ticket._id).is<number>();
  typeOf(ticket.position).is<number | null | undefined>();
  ticket.setNext("position", (_, saved) => typeOf(saved).is<types.TicketDocument | undefined>());
  Ticket.counterReset("position", (_, result) => typeOf(result).is<UpdateWriteOpResult | undefined>());
}

import { OrderStatus } from "./constants.js";
import { Book } from "./models/book.js";
import { Customer } from "./models/customer.js";
import { Order } from "./models/order.js";

export async function saleSigns(): Promise<string[]> {
  const books = await Book.find({ genre: "science" }).populate("author");
  return books.map((book) => `${book.title} by ${book.author?.name}: ${book.discounted(20).toFixed(2)}`);
}

export async function copiesOwed(email: string): Promise<number> {
  const customer = await Customer.findByEmail(email);
  if (!customer) return 0;
  const orders = await Order.find({ customer: customer._id, status: OrderStatus.Placed });
  return orders.reduce((sum, order) => sum + order.copies, 0);
}

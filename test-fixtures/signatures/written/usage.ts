import { exactly } from "./exact.js";
import Receipt, { Channel, type Money } from "./src/money.js";
import { Order } from "./src/order.js";
import { Parcel } from "./src/parcel.js";

const order = new Order();
const parcel = new Parcel();

exactly<Promise<Receipt | Money>>()(order.imported(order.price, Channel.Phone, 19));
exactly<1>()(order.generic({ a: 1 }, "a"));
exactly<number>()(Order.convert("1"));
exactly<string>()(Order.convert(1, 2));
exactly<Channel>()(Order.DEFAULT_CHANNEL);
exactly<URL[]>()(parcel.weigh(3).track(["a"]));
exactly<number>()(parcel.kilograms);
order.local({ page: 1, then: { page: 2, reverse: true } }, 0, 5);
order.describe(order.price, { rounded: true });

declare const input: unknown;
if (order.guard(input)) exactly<Money>()(input);

// @ts-expect-error: the first parameter is required
order.optional();
// @ts-expect-error: the rest are dates
order.optional("a", 1, true, "b");
// @ts-expect-error: not a value of the enum
order.local({ page: 1 }, 3, 5);
// @ts-expect-error: the other file's Options
order.describe(order.price, { page: 1 });
// @ts-expect-error: the implementation's signature is not an overload
Order.convert(input as string | number);

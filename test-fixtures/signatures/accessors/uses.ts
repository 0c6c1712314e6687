import type { Types } from "mongoose";
import { exactly } from "./exact.js";
import { Badge, Clerk, Fare } from "./models.js";
import type * as types from "./types/mongoose.gen.js";

export async function getters() {
  const fare = await Fare.findOne().orFail();
  exactly<string>()(fare.cents);
  exactly<number | null | undefined>()(fare.tax);
  exactly<"inner" | "outer">()(fare.zone);
  exactly<Date>()(fare.issued);
  exactly<number>()(fare.id);
  exactly<boolean>()(fare.pin);
  exactly<string[]>()(fare.names);
  exactly<number>()(fare.toJSON().cents);
  exactly<number>()(fare.toJSON().issued);
  exactly<number>()((await Fare.findOne().lean().orFail()).cents);

  fare.cents = 150;
  fare.stops = "Harbour";
  fare.pin = "1234";
}

export const inputs: types.FareInput[] = [
  { cents: 1, zone: "inner", issued: 0, n: "a", leg: null },
  { cents: 1, zone: "inner", issued: 0, name: "a", pin: "1234", stops: "Harbour", leg: { code: 1 }, __v: 0 },
  // @ts-expect-error: it has neither of the field's names
  { cents: 1, zone: "inner", issued: 0 },
];

export async function depth() {
  const clerk = await Clerk.findOne().orFail();
  exactly<string | null | undefined>()(clerk.boss?.boss?.name);
  exactly<Types.ObjectId | undefined>()(clerk.boss?.boss?.boss);
  exactly<Types.ObjectId | null | undefined>()(clerk.boss?.desks[0].with?.desks[0].with);
  exactly<Types.ObjectId | undefined>()(clerk.toJSON().boss?.boss?.boss);
  exactly<types.Clerk | null | undefined>()(clerk.mentor);
  await clerk.boss?.save();
}

export async function members(json: types.BadgeJSON, coin: types.CoinDocument, Coin: types.CoinModel) {
  exactly<{ length: number }>()(json);
  exactly<any>()(new Badge().read());
  exactly<string>()(coin.cents);
  exactly<any>()(coin.parse());
  exactly<any>()(await Coin.first());
}

export function records(
  lean: types.Clerk,
  json: types.FareJSON,
  input: types.FareInput,
): Record<string, unknown>[] {
  return [lean, lean.desks[0], json, input];
}

export interface Extended extends types.FareJSON {
  extra: true;
}

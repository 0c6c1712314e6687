import type { Types } from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { Captain, Ferry, Port } from "../models/ferry.js";
import { typeOf } from "./exact.js";

declare const body: any;

// Casting adds nothing to what it is given.
const cast = Ferry.castObject({ name: 1, hull: { length: "2" }, decks: [{ level: "1" }] });
typeOf(cast.name).is<string>();
typeOf(cast.seats).is<number | undefined>();
typeOf(cast.tags).is<string[] | undefined>();
typeOf(cast.createdAt).is<Date | undefined>();
typeOf(cast.hull.length).is<number>();
typeOf(cast.hull.paint).is<string | undefined>();
typeOf(cast.decks[0].level).is<number>();
typeOf(cast.decks[0].open).is<boolean | undefined>();
typeOf(cast.decks[0]._id).is<Types.ObjectId | undefined>();
typeOf(Ferry.castObject(body).name).is<string | undefined>();
typeOf(Ferry.castObject({ seats: "x" }, { ignoreCastErrors: true }).seats).is<number | undefined>();

// Validation shows that the required paths are there.
const valid = await Ferry.validate(body);
typeOf(valid.fare).is<number>();
typeOf(valid.flag).is<string>();
typeOf(valid.hull.length).is<number>();
typeOf(valid.seats).is<number | undefined>();
typeOf((await Ferry.validate(body, ["seats"])).fare).is<number | undefined>();
typeOf((await Ferry.validate({ seats: 1 }, ["seats"])).seats).is<number>();

const [hired] = await Captain.insertMany([body], { populate: "port", ordered: false });
typeOf(hired.port).is<Gen.PortDocument | null>();
typeOf(
  (await Captain.insertMany(body, { populate: { path: "port" } }))[0].port,
).is<Gen.PortDocument | null>();
typeOf(await Captain.insertMany([body], { ordered: false })).is<Gen.CaptainDocument[]>();

// A new document has the paths that a query has to ask for.
const data = { town: "a", dues: 1, gateCode: "b" };
const ports = await Port.find().select("+gateCode");
ports.push(new Port(data), await Port.create(data));
export const more: typeof ports = await Port.insertMany([data]);
export const evenMore: typeof ports = await Port.create([data]);
export let port = await Port.findOne().select("+gateCode");
port ??= await Port.create(data);
port.gateCode.length;
// @ts-expect-error: this one lacks it
ports.push(await Port.findOne().orFail());
// @ts-expect-error: nor is a captain a port
ports.push(new Captain());
typeOf(new Port(data)).is<Gen.PortDocument>();
typeOf(await Port.create(data)).is<Gen.PortDocument>();
typeOf(await Port.find().select("+remark")).is<Gen.PortDocument[]>();
export class Marina extends Port {}

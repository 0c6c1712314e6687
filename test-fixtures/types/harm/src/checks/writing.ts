import { Types } from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { Garden, Keeper, Season } from "../models/garden.js";
import { typeOf } from "./exact.js";

const garden = new Garden();
const keeper = new Keeper();
const id = new Types.ObjectId();

typeOf(garden.opened).is<Date | null | undefined>();
typeOf(garden.keeper).is<Types.ObjectId | null | undefined>();
typeOf(garden.herbs).is<Types.Array<string>>();
typeOf(garden.mower).is<Gen.ToolDocument | null | undefined>();
typeOf(garden.shed).is<Types.Map<Gen.ToolDocument> | null | undefined>();

garden._id = id.toString();
garden.season = Season.Spring;
garden.season = "autumn";
garden.opened = Date.now();
garden.opened = undefined;
garden.photo = Buffer.from("a");
garden.keeper = id.toString();
garden.keeper = keeper;
garden.keeper = await Keeper.findOne().lean();
garden.keeper = await Keeper.findOne().populate("mentor").lean();
garden.visitors = [keeper, id, id.toString()];
garden.visitors.includes(id.toString());
garden.herbs = ["sage"];
garden.beds = [{ crop: "leek", rows: [{ length: 1 }] }, ...garden.beds];
garden.beds[0].rows = [];
garden.mower = { label: "a", bought: 0 };
garden.shed = { left: { label: "a" } };
garden.shed = new Map([["left", { label: "a" }]]);
garden.shed?.set("left", { label: "a" });
garden.harvests?.set("May", [1]);
garden.gate = { log: { times: [0] } };
garden.gate.log = { times: [] };
garden.gate.log.times = [new Date()];

const visited = await Garden.findOne().populate("keeper visitors").orFail();
visited.keeper = id;
visited.visitors = [id];

// @ts-expect-error
garden.season = "winter";
// @ts-expect-error
garden.opened = true;
// @ts-expect-error
garden.keeper = 1;
// @ts-expect-error
garden.keeper = garden.mower;
// @ts-expect-error
garden.herbs = [{}];
// @ts-expect-error
garden.beds = [{ crop: "leek", rowz: [] }];
// @ts-expect-error
garden.mower = { label: 1 };
// @ts-expect-error
garden.shed?.set("left", { labell: "a" });
// @ts-expect-error
garden.harvests?.set("May", "1");
// @ts-expect-error
garden.gate = { kode: "a" };

await Garden.create({ name: "a", keeper, beds: [{ crop: "leek" }], shed: { left: { label: "a" } } });
await Garden.bulkWrite([{ insertOne: { document: { name: "a", keeper: id.toString() } } }]);
typeOf(await Garden.insertMany([{ name: "a", keeper: id.toString() }])).is<Gen.GardenDocument[]>();
typeOf(await Garden.insertMany({ name: "a" }, { ordered: false })).is<Gen.GardenDocument[]>();
typeOf((await Garden.insertMany([{ name: "a" }], { rawResult: true })).insertedCount).is<number>();

const [row] = garden.beds[0].rows;
typeOf(row.ownerDocument()).is<Gen.GardenDocument>();
typeOf(row.parent()).is<Gen.GardenBedDocument>();
row.parentArray();

declare function firstOf<Item>(items: Item[]): Item;
firstOf(garden.herbs).toUpperCase();
firstOf(garden.visitors).toHexString();
firstOf(garden.beds).crop.toUpperCase();

import type { HydratedDocument, Types } from "mongoose";
import { Atoll, Island, Reef, type IIsland } from "../models/stated.js";
import { typeOf } from "./exact.js";

// These were `Model<any>`. They have their stated types, except where `populate()` has replaced an id.
const plain = await Island.findOne().orFail();
typeOf(plain.capital).is<Types.ObjectId>();

const island = await Island.findOne().populate("capital neighbours", "name").populate("governor").orFail();
typeOf(island.name).is<string>();
typeOf(island.capital).is<any>();
island.governor.name;
typeOf(island.neighbours).is<any>();
island.neighbours?.map((each: IIsland) => each.name);
island satisfies HydratedDocument<IIsland>;
await island.save();

const [row] = await Island.find().populate({ path: "bays.port" }).populate("reefs").lean();
row.bays.map((bay) => bay.port.town + bay.depth.toFixed());
row.reefs.length;
(await Island.findOne().lean().populate({ path: "twin", populate: "capital" }))?.twin.capital.town;
typeOf((await Island.findOne().populate("twin").orFail()).twin.name).is<string>();
(await plain.populate("capital")).capital.town;
(await Island.populate([plain], "capital"))[0].capital.town;
(await Reef.find().populate("island"))[0].island.name;

let query = Island.find();
query = query.populate("capital");
typeOf((await query.populate<{ capital: 1 }>("capital"))[0].capital).is<1>();

// A model that Mongoose types is as it was.
typeOf((await Atoll.findOne().populate("island").orFail()).island).is<Types.ObjectId>();

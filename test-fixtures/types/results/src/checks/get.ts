import type { Types } from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { Ferry } from "../models/ferry.js";
import { typeOf } from "./exact.js";

const ferry = await Ferry.findOne().orFail();
typeOf(ferry.get("_id")).is<Types.ObjectId>();
typeOf(ferry.get("__v")).is<number>();
typeOf(ferry.get("id")).is<string>();
typeOf(ferry.get("tags")).is<Types.Array<string>>();
typeOf(ferry.get("title")).is<string>();
typeOf(ferry.get("isLarge")).is<boolean>();
typeOf(ferry.decks[0].get("level")).is<number>();

// Getters run unless the call turns them off.
typeOf(ferry.get("fare")).is<string>();
typeOf(ferry.get("fare", null, { getters: false })).is<number>();

// Dotted paths.
typeOf(ferry.get("hull.length")).is<number>();
typeOf(ferry.get("engine.power")).is<number | undefined>();
typeOf(ferry.get("decks.0.level")).is<number | undefined>();
typeOf(ferry.get("tags.1")).is<string | undefined>();
typeOf(ferry.get("loads.cars")).is<number | undefined>();

// Populated paths. The getters of another model do not run.
const homed = await Ferry.findOne().populate("home captains").orFail();
typeOf(ferry.get("home")).is<Types.ObjectId>();
typeOf(homed.get("home")).is<Gen.PortDocument | null>();
typeOf(homed.get("home.town")).is<string | undefined>();
typeOf(homed.get("home.dues")).is<number | undefined>();
typeOf(homed.get("captains")).is<Gen.CaptainDocument[]>();

// What is not known.
declare const path: string;
typeOf(ferry.get(path)).is<any>();
typeOf(ferry.get("unheard.of")).is<any>();
typeOf(ferry.get("save")).is<any>();
typeOf(ferry.get("decks.level")).is<any>();
typeOf(ferry.get("home.town")).is<any>();
typeOf(ferry.get("captains")).is<any>();
typeOf(ferry.get("seats", String)).is<any>();
export const field = <Key extends "name" | "seats">(key: Key): Gen.FerryRaw[Key] => ferry.get(key);

import type { Types } from "mongoose";
import { Boat, Skipper } from "../models/harbour.js";

export type Id = Types.ObjectId;
export const boat = () => Boat.findOne().orFail();
export const skipper = () => Skipper.findOne().orFail();

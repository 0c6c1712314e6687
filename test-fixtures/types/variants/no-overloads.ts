import mongoose, { type Types } from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { typeOf } from "./exact.js";

typeOf(mongoose.models.Thread).is<mongoose.Model<any>>();

declare const Thread: Gen.ThreadModel;
const thread = await Thread.findOne().orFail().populate("author");
typeOf(thread.author).is<Types.ObjectId>();
typeOf((await thread.populate("author")).author).is<Types.ObjectId>();
typeOf(await Thread.find().lean()).is<Gen.Thread[]>();

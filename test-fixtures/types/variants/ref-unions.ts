import type { Types } from "mongoose";
import { IsPopulated, type Member, type MemberDocument } from "../interfaces/mongoose.gen.js";
import { Thread } from "../models/thread.js";
import { typeOf } from "./exact.js";

const thread = await Thread.findOne().orFail();
typeOf(thread.author).is<Types.ObjectId | MemberDocument>();
typeOf(thread.review.note).is<string | undefined>();
typeOf((await Thread.findOne().orFail().lean()).closedBy).is<Types.ObjectId | Member | undefined>();
typeOf((await thread.populate("author")).author).is<MemberDocument | null>();

const { author, closedBy } = thread;
if (IsPopulated(author)) typeOf(author).is<MemberDocument>();
else typeOf(author).is<Types.ObjectId>();
if (IsPopulated(closedBy)) typeOf(closedBy).is<MemberDocument>();

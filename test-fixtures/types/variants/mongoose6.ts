import type * as Gen from "../interfaces/mongoose.gen.js";
import mongoose from "mongoose";
import { typeOf } from "./exact.js";

const Member = mongoose.model("Member");
typeOf(Member).is<Gen.MemberModel>();
const member = await Member.findOne().orFail();
member satisfies Gen.MemberDocument;
typeOf(member.reward(1)).is<number>();
typeOf(member.toObject()).is<Gen.MemberObject>();
typeOf(await Member.find().lean()).is<Gen.Member[]>();
typeOf(await Member.byHandle("a")).is<Gen.MemberDocument | null>();
// @ts-expect-error
member.unheardOf;

let threads = mongoose.model("Thread").find();
threads = threads.populate("author").sort("title");
typeOf((await threads)[0].replies[0].text).is<string>();

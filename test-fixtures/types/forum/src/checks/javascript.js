import mongoose from "mongoose";

const Member = mongoose.model("Member");
const member = await Member.byHandle("a");
member?.reward(1).toFixed();
// @ts-expect-error
member?.reward("1");
(await mongoose.models.Thread.findOne().populate("author"))?.author?.mention.toUpperCase();

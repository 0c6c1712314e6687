import type { Types, mongo } from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { Member, Rank } from "../models/member.js";
import { Thread } from "../models/thread.js";
import { typeOf } from "./exact.js";

typeOf(await Member.find({ handle: "a" })).is<Gen.MemberDocument[]>();
typeOf(await Member.findById("1")).is<Gen.MemberDocument | null>();
typeOf(await Member.byHandle("a")).is<Gen.MemberDocument | null>();
typeOf(new Member({ handle: "a" })).is<Gen.MemberDocument>();
typeOf(await Member.create({ handle: "a", secret: "b" })).is<Gen.MemberDocument>();

typeOf(await Member.find().sort("handle").lean().exec()).is<Gen.Member[]>();
typeOf(await Member.findOne().lean()).is<Gen.Member | null>();
typeOf(await Member.findOne().lean().orFail()).is<Gen.Member>();
typeOf(await Member.findByIdAndUpdate("1", { karma: 1 }).lean()).is<Gen.Member | null>();
typeOf(await Member.countDocuments().lean()).is<number>();
typeOf(await Member.find().lean<{ custom: true }[]>()).is<{ custom: true }[]>();

typeOf(await Member.find().ranked(Rank.Guest).limit(1).ranked(Rank.Regular)).is<Gen.MemberDocument[]>();
typeOf(await Member.findOne().ranked(Rank.Guest).lean()).is<Gen.Member | null>();
typeOf(await Member.find().lean().ranked(Rank.Guest)).is<Gen.Member[]>();
// @ts-expect-error
Member.find().ranked(1);

const member = await Member.findOne().orFail();
typeOf(member.id).is<string>();
typeOf(member.secret).is<string | undefined>();
typeOf(member.rank).is<Rank>();
typeOf(member.karma).is<number | null | undefined>();
typeOf(member.bannedAt).is<Date | null>();
typeOf(member.createdAt).is<Date>();
typeOf(member.links).is<Types.Map<string> | null | undefined>();
typeOf(member.sponsor).is<Types.ObjectId | null | undefined>();
typeOf(member.watching).is<Types.Array<Types.ObjectId>>();
typeOf(member.threads).is<Gen.ThreadDocument[] | undefined>();
typeOf(member.mention).is<string>();
typeOf(member.reward(1)).is<number>();
typeOf(await member.save()).is<Gen.MemberDocument>();
member.rank = Rank.Regular;
member.karma = undefined;
member.sponsor = member._id;
// @ts-expect-error
member.mention = "a";
// @ts-expect-error
member.reward("1");
// @ts-expect-error
member.unheardOf;

const lean = await Member.findOne().orFail().lean();
typeOf(lean.links).is<Record<string, string> | null | undefined>();
typeOf(lean.avatar).is<mongo.Binary | null | undefined>();
// @ts-expect-error
lean.mention;
// @ts-expect-error
lean.save();

typeOf(member.toObject()).is<Gen.MemberObject>();
typeOf(member.toObject().links).is<Map<string, string> | null | undefined>();
typeOf(member.toObject({ getters: false }).handle).is<string>();
typeOf(member.toJSON()).is<Gen.MemberJSON>();
typeOf(member.toJSON().links).is<Record<string, string> | null | undefined>();
typeOf(member.toJSON().avatar).is<{ type: "Buffer"; data: number[] } | null | undefined>();

const thread = await Thread.findOne().orFail();
typeOf(thread.author).is<Types.ObjectId>();
typeOf(thread.replies[0]).is<Gen.ThreadReplyDocument>();
typeOf(thread.replies.id(member._id)).is<Gen.ThreadReplyDocument | null>();
typeOf(thread.replies[0].toObject()).is<Gen.ThreadReply>();
typeOf(thread.review.note).is<string | null | undefined>();
thread.replies.push({ text: "a", by: member._id });
thread.author = member;
thread.author = member.id;
// @ts-expect-error
thread.author = 1;
// @ts-expect-error: Mongoose does not store an empty nested object.
thread.toObject().review.note;

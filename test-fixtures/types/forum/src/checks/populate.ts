import type { Types } from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { Member, Rank } from "../models/member.js";
import { Thread } from "../models/thread.js";
import { typeOf } from "./exact.js";

type Id = Types.ObjectId;
type Author = Gen.MemberDocument | null;
const thread = () => Thread.findOne().orFail();
const member = () => Member.findOne().orFail();

// Each way to name a path.
typeOf((await thread().populate("author")).author).is<Author>();
typeOf((await thread().populate("author")).closedBy).is<Id | null | undefined>();
typeOf((await Thread.findOne().populate("author"))?.author).is<Author | undefined>();
typeOf((await Thread.find().populate("author", "handle").limit(1).exec())[0].author).is<Author>();
typeOf((await thread().populate("closedBy author")).closedBy).is<Author | undefined>();
typeOf((await thread().populate({ path: "author", select: "handle" })).author).is<Author>();
typeOf((await thread().populate([{ path: "closedBy" }, "author"])).author).is<Author>();
typeOf((await thread().populate("author").populate("closedBy")).author).is<Author>();

// Lean, on either side.
typeOf((await thread().populate("author").lean()).author).is<Gen.Member | null>();
typeOf((await Thread.find().lean().populate("author"))[0].author).is<Gen.Member | null>();
typeOf((await thread().lean().populate("closedBy")).closedBy).is<Gen.Member | null | undefined>();
typeOf((await thread().populate("author").lean().populate("closedBy")).author).is<Gen.Member | null>();

// Refs in arrays, nested objects, subdocuments and maps.
typeOf((await member().populate("watching")).watching).is<Types.Array<Gen.ThreadDocument>>();
typeOf((await member().populate("watching").lean()).watching).is<Gen.Thread[]>();
typeOf((await thread().populate("review.by")).review.by).is<Author | undefined>();
typeOf((await thread().populate("review.by").lean()).review?.by).is<Gen.Member | null | undefined>();
typeOf((await thread().populate("replies.by")).replies[0].by).is<Author>();
typeOf((await thread().populate("replies.by")).replies.id("1")!.by).is<Author>();
typeOf((await thread().populate("replies.by").lean()).replies[0].by).is<Gen.Member | null>();
typeOf((await thread().populate("roles.$*")).roles!.get("a")).is<Author | undefined>();
typeOf((await thread().populate("roles").lean()).roles!).is<Map<string, Gen.Member | Id>>();
typeOf((await thread().populate("votes.$*.by")).votes!.get("a")!.by).is<Author>();
typeOf((await thread().populate("votes.$*.by").lean()).votes!.a.by).is<Gen.Member | null>();
typeOf((await thread().populate("about")).about).is<Author | Gen.ThreadDocument>();

// Virtuals.
typeOf((await member().populate("threads")).threads).is<Gen.ThreadDocument[]>();
typeOf((await member().populate("threadCount")).threadCount).is<number>();
typeOf((await member().populate("firstThread")).firstThread).is<Gen.ThreadDocument | null>();
typeOf((await member().ranked(Rank.Guest).populate("threads").ranked(Rank.Guest).lean()).threads).is<
  Gen.Thread[]
>();
// @ts-expect-error: toObject() leaves virtuals out.
(await member().populate("threads")).toObject().threads;

// Nested populate.
const deep = await thread().populate({
  path: "author",
  populate: { path: "watching", populate: ["author", "replies.by"] },
});
typeOf(deep.author!.watching[0].author).is<Author>();
typeOf(deep.author!.watching[0].replies[0].by).is<Author>();
typeOf(deep.author!.sponsor).is<Id | null | undefined>();
const deepLean = await thread().populate({ path: "replies.by", populate: "sponsor" }).lean();
typeOf(deepLean.replies[0].by!.sponsor).is<Gen.Member | null | undefined>();

// On a document.
const populated = await (await thread()).populate("author");
typeOf(populated.author).is<Author>();
typeOf((await populated.populate("closedBy")).author).is<Author>();
typeOf((await populated.save()).author).is<Author>();
typeOf(populated.toObject().author).is<Gen.MemberObject | null>();
typeOf(populated.toJSON().author).is<Gen.MemberJSON | null>();
typeOf(populated.depopulate().author).is<Id>();
typeOf(populated.depopulate("author").author).is<Id>();
typeOf(populated.depopulate("closedBy").author).is<Author>();

// By name.
typeOf(populated).is<Gen.PopulatedDocument<Gen.ThreadDocument, "author">>();
populated satisfies Gen.ThreadDocument;
(await thread().populate("closedBy")) satisfies Gen.ThreadDocument;
(await thread().populate("replies.by")) satisfies Gen.PopulatedDocument<Gen.ThreadDocument, "replies.by">;
(await thread().populate("author").lean()) satisfies Gen.PopulatedLean<Gen.ThreadDocument, "author">;
// @ts-expect-error
(await thread()) satisfies Gen.PopulatedDocument<Gen.ThreadDocument, "author">;
export async function otherPath(): Promise<Gen.PopulatedDocument<Gen.ThreadDocument, "author">> {
  // @ts-expect-error
  return thread().populate("closedBy");
}

// What cannot be known is loose, and a type that is stated holds.
declare const text: string, anything: any, either: "author" | "closedBy", some: ("author" | "closedBy")[];
typeOf((await thread().populate(text)).author).is<any>();
typeOf((await thread().populate(anything)).author).is<any>();
typeOf((await thread().populate(either)).author).is<any>();
typeOf((await thread().populate(some)).author).is<any>();
typeOf((await thread().populate({ path: "author", transform: (doc) => doc })).author).is<any>();
typeOf((await (await thread()).populate(text)).author).is<any>();
typeOf((await thread().populate<{ author: 1 }>("author")).author).is<1>();
typeOf((await (await thread()).populate<{ author: 1 }>("author")).author).is<1>();

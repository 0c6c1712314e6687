import type { Document, HydratedDocument, Model, Query, Types } from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { Member } from "../models/member.js";
import { Thread } from "../models/thread.js";
import { typeOf } from "./exact.js";

export async function builtStepByStep(withAuthor: boolean) {
  let many = Thread.find();
  if (withAuthor) many = many.populate("author");
  many = many.populate({ path: "closedBy" }).sort("title");
  many = many.populate("author").populate("replies.by");
  typeOf(await many).is<Gen.ThreadDocument[]>();

  let one = Thread.findById("1").lean();
  if (withAuthor) one = one.populate("author");
  typeOf(await one).is<Gen.Thread | null>();

  let narrowed = Thread.find().populate("author");
  narrowed = narrowed.populate("closedBy");
  typeOf((await narrowed)[0].author).is<Gen.MemberDocument | null>();
}

export function declaredAsUnpopulated(): Promise<Gen.ThreadDocument[]> {
  return Thread.find().populate("author").exec();
}

export async function inferredAndExported() {
  return Thread.find().populate("author replies.by");
}

export const exportedQuery = Thread.find().populate("author").lean();

export class Repository<Data> {
  constructor(private readonly model: Model<Data>) {}

  first(): Promise<HydratedDocument<Data> | null> {
    return this.model.findOne().exec();
  }
}
typeOf((await new Repository(Thread).first())!.title).is<string>();
new Repository<Gen.ThreadRaw>(Thread);
new Repository<Gen.MemberRaw>(Member);

declare function anyModel<Some extends Model<any>>(model: Some): Some;
typeOf(anyModel(Member)).is<Gen.MemberModel>();

declare function paginate<Result>(query: Query<Result, any>): Promise<Result>;
const threads = Thread.find();
typeOf(await paginate(threads)).is<Gen.ThreadDocument[]>();
typeOf((await paginate(Thread.find().populate("author")))[0].title).is<string>();

Member.findOne() satisfies Query<Gen.MemberDocument | null, Gen.MemberDocument>;
Thread.findOne().populate("author") satisfies Query<any, any>;
(await Member.findOne().orFail()) satisfies Document;
(await Thread.findOne().orFail().populate("author")) satisfies Document;

export function authorOf<Some extends Gen.ThreadDocument>(thread: Some): Types.ObjectId {
  return thread.author;
}

export async function fromInput(input: Gen.ThreadInput) {
  typeOf(await Thread.create(input)).is<Gen.ThreadDocument>();
  typeOf(await Thread.create([input])).is<Gen.ThreadDocument[]>();
}

await Thread.find({ author: "1", "review.note": "a", tags: "b", title: /c/, $or: [{ closedBy: null }] });
await Thread.updateOne({ _id: "1" }, { $push: { tags: "a" }, $set: { "review.note": "b" } });
typeOf((await Thread.find({}, "title"))[0].title).is<string>();
(await Thread.find({}, "title"))[0].id.length;
(await Member.find({}, "handle"))[0].reward(1);
typeOf((await Thread.find({}, { title: 1 }).lean())[0].title).is<string>();
typeOf((await Thread.find().select("title").populate("author"))[0].author).is<Gen.MemberDocument | null>();
for await (const each of Thread.find().populate("author").cursor()) each.author?.handle;

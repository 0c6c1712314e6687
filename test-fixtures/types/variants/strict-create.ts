import type { Model } from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { Member } from "../models/member.js";
import { Thread } from "../models/thread.js";
import { typeOf } from "./exact.js";

const valid = { handle: "a", secret: "b" };
const member = new Member(valid);
typeOf(member).is<Gen.MemberDocument>();
typeOf(await Member.create({ ...valid, sponsor: "1", links: { home: "a" } })).is<Gen.MemberDocument>();
typeOf(await Member.create([valid], { session: null })).is<Gen.MemberDocument[]>();
typeOf(await Member.insertMany([valid], { ordered: false })).is<Gen.MemberDocument[]>();
typeOf(await Member.byHandle("a")).is<Gen.MemberDocument | null>();
typeOf((await Thread.find().populate("author"))[0].author).is<Gen.MemberDocument | null>();
await Thread.create({ title: "a", author: member, about: member._id, replies: [{ text: "b", by: "1" }] });
Member satisfies Model<any>;
declare function firstOf<Data>(model: Model<Data>): Data;
typeOf(firstOf(Thread).title).is<string>();
typeOf(await Member.create(JSON.parse("{}"))).is<Gen.MemberDocument>();

// @ts-expect-error
new Member({ handle: "a" });
// @ts-expect-error
new Member({ ...valid, karma: "many" });
// @ts-expect-error
new Member({ ...valid, extra: 1 });
// @ts-expect-error
await Member.create({ handle: "a" });
// @ts-expect-error
await Member.create({ ...valid, karma: "many" });
// @ts-expect-error
await Member.create([{ ...valid, extra: 1 }]);
// @ts-expect-error
await Member.insertMany([{ handle: "a" }]);
// @ts-expect-error
await Member.insertMany([{ ...valid, karma: "many" }]);
// @ts-expect-error
await Member.insertMany([{ ...valid, extra: 1 }]);
// @ts-expect-error
await Thread.create({ title: "a", author: "1", about: "2", replies: [{ by: "1" }] });

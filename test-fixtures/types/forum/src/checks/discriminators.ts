import type * as Gen from "../interfaces/mongoose.gen.js";
import { Mention, Notice, Warning } from "../models/notice.js";
import { typeOf } from "./exact.js";

typeOf(Mention).is<Gen.MentionModel>();
typeOf((await Warning.findOne().orFail()).kind).is<"Warning">();
typeOf((await Warning.findOne().orFail()).seen).is<boolean>();

const notice = await Notice.findOne().orFail();
// @ts-expect-error
notice.reason;
if (notice.kind === "Warning") typeOf(notice).is<Gen.WarningDocument>();
if (notice.kind === undefined) typeOf(notice).is<Gen.NoticeBaseDocument>();
await notice.save();
typeOf(notice.toObject().seen).is<boolean>();
await notice.populate("thread");

const lean = await Notice.findOne({ kind: "Warning" }).orFail().lean();
typeOf(lean).is<Gen.Notice>();
if (lean.kind === "Warning") typeOf(lean.reason).is<string>();

const populated = await Notice.findOne().orFail().populate("thread blocks.by");
if (populated.kind === "Mention") typeOf(populated.thread).is<Gen.ThreadDocument | null>();
for (const block of populated.blocks) {
  if (block.type === "Quote") typeOf(block.by).is<Gen.MemberDocument | null>();
}

for (const block of lean.blocks) {
  if (block.type === "Image") typeOf(block.url).is<string>();
  // @ts-expect-error
  else block.url;
}

declare const kind: string | null | undefined;
await Notice.create({ kind });

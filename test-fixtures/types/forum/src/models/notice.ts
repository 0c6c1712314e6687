import mongoose, { Schema } from "mongoose";

const blockSchema = new Schema({ order: Number }, { discriminatorKey: "type", _id: false });
const noticeSchema = new Schema(
  { seen: { type: Boolean, default: false }, blocks: [blockSchema] },
  { discriminatorKey: "kind" },
);

const blocks = noticeSchema.path<Schema.Types.DocumentArray>("blocks");
blocks.discriminator(
  "Quote",
  new Schema({ by: { type: Schema.Types.ObjectId, ref: "Member", required: true } }, { _id: false }),
);
blocks.discriminator("Image", new Schema({ url: { type: String, required: true } }, { _id: false }));

export const Notice = mongoose.model("Notice", noticeSchema);
export const Mention = Notice.discriminator(
  "Mention",
  new Schema({ thread: { type: Schema.Types.ObjectId, ref: "Thread", required: true } }),
);
export const Warning = Notice.discriminator(
  "Warning",
  new Schema({ reason: { type: String, required: true } }),
);

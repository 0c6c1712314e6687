import mongoose, { Schema } from "mongoose";

const { ObjectId } = Schema.Types;

const replySchema = new Schema({
  text: { type: String, required: true },
  by: { type: ObjectId, ref: "Member", required: true },
});

const threadSchema = new Schema({
  title: { type: String, required: true },
  author: { type: ObjectId, ref: "Member", required: true },
  closedBy: { type: ObjectId, ref: "Member" },
  tags: [String],
  replies: [replySchema],
  review: { note: String, by: { type: ObjectId, ref: "Member" } },
  roles: { type: Map, of: { type: ObjectId, ref: "Member" } },
  votes: {
    type: Map,
    of: new Schema({ by: { type: ObjectId, ref: "Member", required: true } }, { _id: false }),
  },
  aboutKind: { type: String, enum: ["Member", "Thread"] },
  about: { type: ObjectId, refPath: "aboutKind", required: true },
});

export const Thread = mongoose.model("Thread", threadSchema);

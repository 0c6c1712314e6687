import mongoose, { Schema } from "mongoose";
import type { MemberDocument, MemberSchema } from "../interfaces/mongoose.gen.js";
import { typeOf } from "../checks/exact.js";

export enum Rank {
  Guest = "guest",
  Regular = "regular",
}

const memberSchema: MemberSchema = new Schema(
  {
    /** Shown beside each message. */
    handle: { type: String, required: true },
    secret: { type: String, required: true, select: false },
    rank: { type: String, enum: Object.values(Rank), default: Rank.Guest },
    karma: Number,
    bannedAt: { type: Date, default: null },
    avatar: Buffer,
    links: { type: Map, of: String },
    sponsor: { type: Schema.Types.ObjectId, ref: "Member" },
    watching: [{ type: Schema.Types.ObjectId, ref: "Thread" }],
  },
  { timestamps: true },
);

memberSchema.virtual("mention").get(function (): string {
  this satisfies MemberDocument;
  return `@${this.handle}`;
});
memberSchema.virtual("threads", { ref: "Thread", localField: "_id", foreignField: "author" });
memberSchema.virtual("threadCount", {
  ref: "Thread",
  localField: "_id",
  foreignField: "author",
  count: true,
});
memberSchema.virtual("firstThread", {
  ref: "Thread",
  localField: "_id",
  foreignField: "author",
  justOne: true,
});

memberSchema.methods.reward = function (points: number): number {
  typeOf(this).is<MemberDocument>();
  return (this.karma = (this.karma ?? 0) + points);
};

memberSchema.statics.byHandle = function (handle: string): Promise<MemberDocument | null> {
  return this.findOne({ handle }).exec();
};

memberSchema.query.ranked = function (rank: Rank) {
  return this.where({ rank });
};

memberSchema.pre("save", function () {
  typeOf(this).is<MemberDocument>();
});

export const Member = mongoose.model("Member", memberSchema);

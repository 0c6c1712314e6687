import { createHash } from "node:crypto";
import mongoose, { Schema } from "mongoose";
import { keyed, stamped } from "./keyed.js";
import { counter, hide, logged, Stage, summarize } from "./support.js";

const SIZES = ["small", "large"] as const;
const LIMITS = { title: 80, tags: [1, 2] };
type Size = (typeof SIZES)[number];
const shout: (text: string, times: number) => string = (text, times) => text.repeat(times);

const schema = new Schema({
  key: { type: String, required: true },
  title: { type: String, required: true },
  views: Number,
  tags: [String],
  author: { type: Schema.Types.ObjectId, ref: "Author", required: true },
});
schema.plugin(keyed, { prefix: "article" });
stamped(schema, new Date(0));

schema.methods.viewCount = function () {
  return this.views;
};
schema.methods.callsLater = function () {
  return this.later(2);
};
schema.methods.later = function (times: number) {
  return this.slug.repeat(times);
};
schema.methods.publish = async function () {
  return this.save();
};
schema.methods.authorId = function () {
  return this.author;
};
schema.methods.summary = function () {
  return summarize(this.title);
};
schema.methods.stage = function (live: boolean) {
  if (!this.title) return null;
  return live ? Stage.Live : Stage.Draft;
};
schema.methods.verdict = function () {
  if (this.views > 9) return "popular";
  if (this.views > 1) return 2;
  if (this.views > 0) return "known";
};
schema.methods.card = function () {
  return { id: this._id, title: this.title, "is-new": !this.views, open: (tab?: number) => tab };
};
schema.methods.hidden = () => hide();
schema.methods.counter = () => counter();
schema.methods.digest = function () {
  return createHash("sha256").update(this.title).digest();
};
schema.methods.first = function <T>(items: T[]) {
  return items.length > 0 ? { item: items[0] } : undefined;
};
schema.methods.eachTag = function* () {
  for (const tag of this.tags) yield tag;
};
schema.methods.resize = function (size: Size, limits = LIMITS): keyof typeof LIMITS {
  return "title";
};
schema.methods.shout = shout;
schema.methods.wrapped = logged(function (this: any, suffix: string, times?: number) {
  return [this.title, suffix.length * (times ?? 1)] as const;
});

schema.statics.byTitle = async function (title: string) {
  return this.findOne({ title });
};
schema.statics.titles = async function () {
  const [first, second] = await this.find({ views: 0 }).lean();
  return [first.title, second.title];
};
schema.statics.recent = function () {
  return this.find().limit(10);
};
schema.statics.authors = function () {
  return mongoose.model("Author").find().exec();
};
Object.assign(schema.statics, { LIMITS, Stage });

Object.assign(schema.query, {
  titled(this: any, title: string) {
    return this.where({ title });
  },
});

schema.virtual("slug").get(function () {
  return this.title.toLowerCase();
});

export const Article = mongoose.model("Article", schema);

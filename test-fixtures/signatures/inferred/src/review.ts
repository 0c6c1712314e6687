import { model, Schema } from "mongoose";
import type { ReviewSchema } from "./interfaces/mongoose.gen.js";

const schema: ReviewSchema = new Schema({ stars: { type: Number, required: true } });

schema.methods = {
  drawn(mark: string) {
    return mark.repeat(this.stars);
  },
  parts() {
    return { drawn: this.drawn("*"), stars: this.stars };
  },
};

schema.statics = {
  best() {
    return this.findOne().sort("-stars").exec();
  },
};

export const Review = model("Review", schema);

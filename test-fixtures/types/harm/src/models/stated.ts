import mongoose, { model, Schema, type Document, type Model } from "mongoose";

const definition = { title: { type: String, required: true } } as const;

export interface Poster extends Document {
  title: string;
  own(): 1;
}

// This one has the name of a generated type.
export interface FlyerDocument extends Poster {
  pages?: number;
}

export const Posters = mongoose.models.Poster || model<Poster>("Poster", new Schema(definition));
export const Flyers = model("Flyer", new Schema<FlyerDocument>(definition));
export const Banners: Model<Poster> =
  mongoose.models.Banner || model<Poster>("Banner", new Schema(definition));

const signSchema: Schema<Poster> = new Schema(definition);
export const Signs = model("Sign", signSchema);

export const Labels =
  (mongoose.models.Label as Model<{ title: string }>) || model("Label", new Schema(definition));

export const ShortEntries = mongoose.createConnection().model("Entry", new Schema({ short: String }));
export const LongEntries = mongoose.createConnection().model("Entry", new Schema({ long: Number }));

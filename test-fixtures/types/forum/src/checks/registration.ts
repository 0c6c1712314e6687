import mongoose, { model, Schema, type Model } from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { typeOf } from "./exact.js";

declare const plain: Schema, annotated: Gen.MemberSchema, anything: any, text: string;

typeOf(model("Member", plain)).is<Gen.MemberModel>();
typeOf(model("Member", annotated)).is<Gen.MemberModel>();
typeOf(model("Member", anything)).is<Gen.MemberModel>();
typeOf(mongoose.model("Thread")).is<Gen.ThreadModel>();
typeOf(mongoose.connection.model("Thread")).is<Gen.ThreadModel>();
typeOf(mongoose.createConnection().model("Thread", plain)).is<Gen.ThreadModel>();
typeOf(new mongoose.models.Member().$model("Thread")).is<Gen.ThreadModel>();
typeOf(new mongoose.models.Member().model("Thread")).is<Gen.ThreadModel>();
typeOf(mongoose.models.Thread).is<Gen.ThreadModel>();
typeOf(mongoose.models.Thread || model("Thread", plain)).is<Gen.ThreadModel>();

// Explicit generics, and names that are not known, mean what they do without the generated file.
interface Own {
  size: number;
}
declare const own: Schema<Own>;
typeOf(model<Own>("Member", own)).is<Model<Own>>();
typeOf(model<Own, Model<Own> & { extra: 1 }>("Member", own).extra).is<1>();
typeOf(model<Gen.MemberDocument, Gen.MemberModel>("Member", annotated)).is<Gen.MemberModel>();
typeOf(new (model(text, own))().size).is<number>();
typeOf((await model(text, own).find().populate("size").lean())[0].size).is<number>();
typeOf(await model<any>(text).findOne().populate("size")).is<any>();
typeOf(new (model(anything, own))().size).is<number>();

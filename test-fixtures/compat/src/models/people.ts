import mongoose, { Schema } from "mongoose";
import type { ReaderDocument, ReaderModel, ReaderSchema } from "../interfaces/mongoose.gen";

const ReaderSchema: ReaderSchema = new Schema({ card: { type: Number, required: true } });

export const Reader = mongoose.model<ReaderDocument, ReaderModel>("Reader", ReaderSchema);

export const StaffMember = mongoose.model("staff_member", new Schema({ shifts: [{ day: String }] }));

export const DayPass = mongoose.model("day-pass", new Schema({ price: Number }));

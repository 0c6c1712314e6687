import { Schema } from "mongoose";

const line = { type: String, required: true, trim: true };

export const addressSchema = new Schema({ street: line, city: line, postcode: String }, { _id: false });

/** A pottery whose models come from NestJS, Typegoose and plain Mongoose. */
export const POTTERY = {
  "../vouchers/package.json": { name: "vouchers" },
  "../vouchers/voucher.ts": "export interface Voucher { code?: string | null }\n",
  "src/kilns/kiln.ts": `import { MongooseModule, Prop, Schema, SchemaFactory } from "@nestjs/mongoose";
import mongoose, { type HydratedDocument } from "mongoose";

@Schema()
export class Kiln {
  @Prop({ required: true }) site!: string;
  @Prop({ type: Number }) heat!: number | null;
}
export type KilnDocument = HydratedDocument<Kiln>;

export interface IShelf {
  height: number;
}
const shelfSchema = new mongoose.Schema({ height: { type: Number, required: true } });

export const feature = MongooseModule.forFeature([
  { name: Kiln.name, schema: SchemaFactory.createForClass(Kiln) },
  { name: "Shelf", schema: shelfSchema },
]);
`,
  "src/kilns/service.ts": `import { Injectable } from "@nestjs/common";
import { InjectModel } from "@nestjs/mongoose";
import { Model } from "mongoose";
import { Kiln, type IShelf, type KilnDocument } from "~/kilns/kiln";

const SHELVES = "Shelf";

@Injectable()
export class KilnService {
  constructor(
    @InjectModel(Kiln.name) private kilns: Model<KilnDocument>,
    @InjectModel(SHELVES) private shelves: Model<IShelf>,
  ) {}

  async first(): Promise<[(KilnDocument & Kiln) | null, IShelf | null]> {
    const kiln = await this.kilns.findOne();
    return [kiln, await this.shelves.findOne()];
  }
}
`,
  "src/clay.ts": `import { getModelForClass, prop, type DocumentType } from "@typegoose/typegoose";

export class Clay {
  @prop({ required: true }) public name!: string;
}
export const Clays = getModelForClass(Clay);
export const label = (clay: DocumentType<Clay>): string => clay.name;
export const firstLabel = async () => label(await Clays.findOne().orFail());
`,
  "src/order.ts": `import { model, Schema, type Types } from "mongoose";
import type { Voucher } from "../../vouchers/voucher";

interface IOrder {
  buyer: string;
  clays: Types.ObjectId[];
  address: { street: string; town: string; postcode: string };
}
const address = { street: String, town: String, postcode: String };
const clays = [{ type: Schema.Types.ObjectId, ref: "Clay" }];
export const Orders = model<IOrder>("Order", new Schema<any>({ buyer: String, clays, address }));
export const Vouchers = model<Voucher>("Voucher", new Schema({ code: String }));

export async function envelope(): Promise<string[]> {
  const order = await Orders.findOne().populate<{ clays: { name: string }[] }>("clays").orFail();
  return [order.buyer, order.address.street, order.address.town, order.address.postcode];
}
`,
};

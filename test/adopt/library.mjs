/** A lending library whose every model states its types in another way. */
export const LIBRARY = {
  "src/member.types.ts": `// The types of a member.

import type { Document, Model, Types } from "mongoose";

interface Preferences {
  theme: "light" | "dark";
}

/** Someone with a card. */
export interface IMember {
  /** As printed on the card. */
  name: string;
  tier: "basic" | "patron"; // decides the loan limit
  preferences?: Preferences;
  sponsor?: Types.ObjectId | null;
  /** When the card was issued. */
  createdAt: Date;
}

export interface IMemberDoc extends IMember, Document {
  /** Whether one more loan is allowed. */
  mayBorrow(open: number, grace?: number): boolean;
}

export interface IMemberModel extends Model<IMemberDoc> {
  byName(name: string): Promise<IMemberDoc | null>;
}
`,
  "src/member.ts": `import mongoose, { Schema } from "mongoose";
import { type IMemberDoc, type IMemberModel } from "./member.types.js";

const schema = new Schema<IMemberDoc, IMemberModel>(
  {
    name: { type: String, required: true },
    tier: { type: String, required: true },
    preferences: Schema.Types.Mixed,
    sponsor: { type: Schema.Types.ObjectId, ref: "Member" },
  },
  { timestamps: true },
);

schema.methods.mayBorrow = function (open: number, grace = 0) {
  return open < (this.tier === "patron" ? 10 : 3) + grace;
};
schema.static("byName", function (name) {
  return this.findOne({ name });
});

export const Member = mongoose.model<IMemberDoc, IMemberModel>("Member", schema);
`,
  "src/book.ts": `import mongoose, { Schema, Types, type HydratedDocument, type Model } from 'mongoose'

export enum Binding {
  Paper = 'paper',
  Cloth = 'cloth',
}

interface Copy {
  barcode: string
}

export default interface Book {
  _id: Types.ObjectId
  title: string
  binding: Binding
  copies: Copy[]
}

interface BookMethods {
  label(): string
}

export type BookDocument = HydratedDocument<Book, BookMethods>

const copySchema = new Schema<Copy>({ barcode: { type: String, required: true } })

const BookSchema = new Schema<Book, Model<Book, {}, BookMethods>, BookMethods>({
  title: { type: String, required: true },
  binding: { type: String, enum: Binding, required: true },
  copies: [copySchema],
})

BookSchema.method('label', function () {
  return this.title.toUpperCase()
})

export const Books =
  (mongoose.models.Book as Model<Book, {}, BookMethods>) ||
  mongoose.model<Book, Model<Book, {}, BookMethods>>('Book', BookSchema)
`.replaceAll("\n", "\r\n"),
  "src/shelf.ts": `import mongoose, { Schema, type Model } from "mongoose";

export interface Position {
  aisle: number;
}

export type Shelf = { code: string; position?: Position | null };

const schema: Schema<Shelf> = new Schema({
  code: { type: String, required: true },
  position: { aisle: { type: Number, required: true } },
});

export const Shelves: Model<Shelf> = mongoose.models.Shelves ?? mongoose.model("Shelf", schema);
`,
  "src/notice.ts": `import { model, Schema } from "mongoose";

enum Names {
  Notice = "Notice",
}

interface INotice {
  text: string;
}

interface IReminder extends INotice {
  due: Date;
}

export const Notice = model<INotice>(Names.Notice, new Schema<INotice>({ text: { type: String, required: true } }));
export const Reminder = Notice.discriminator<IReminder>("Reminder", new Schema({ due: { type: Date, required: true } }));
`,
  "src/fine.ts": `import { model, Schema } from "mongoose";

export interface IFine {
  cents: number;
  paidOn: Date;
}

const schema = new Schema({ cents: { type: Number, required: true }, payedOn: Date });

export const Fine = model<IFine>("Fine", schema);

export const lastPaid = async (): Promise<Date | undefined> => (await Fine.findOne())?.paidOn;
`,
  "src/index.ts": `export type { default as Book, BookDocument } from "./book.js";
export type * from "./member.types.js";
`,
  "src/desk.ts": `import type { HydratedDocument } from "mongoose";
import { Books } from "./book.js";
import type { Book, BookDocument, IMemberDoc } from "./index.js";
import { Member } from "./member.js";
import type { Shelf } from "./shelf.js";

export async function lend(name: string, title: string): Promise<[IMemberDoc, BookDocument] | undefined> {
  const member = await Member.byName(name);
  const book = await Books.findOne({ title });
  return member?.mayBorrow(2) && book?.label() ? [member, book] : undefined;
}

export const catalogue = (): Promise<Book[]> => Books.find().lean();
export const themeOf = (member: IMemberDoc): "light" | "dark" | undefined => member.preferences?.theme;
export const codeOf = (shelf: HydratedDocument<Shelf>): string => shelf.code;
`,
};

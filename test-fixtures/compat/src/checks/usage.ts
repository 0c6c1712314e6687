import type { Types } from "mongoose";
import { IsPopulated, type PopulatedDocument } from "../interfaces/mongoose.gen";
import type * as Gen from "../interfaces/mongoose.gen";
import { Library } from "../models/library";
import { typeOf } from "./exact";

export const literal: Gen.LibraryShelf = { _id: {} as Types.ObjectId, keeper: {} as Gen.Reader };

export function cardOf(library: PopulatedDocument<Gen.LibraryDocument, "shelves.keeper">): number {
  return library.shelves[0].keeper.card;
}

export async function use(): Promise<void> {
  const library: Gen.LibraryDocument = await Library.findOne().orFail();
  typeOf(library.name).is<string>();
  typeOf(library.open).is<boolean | undefined>();
  typeOf(library.createdAt).is<Date | undefined>();
  typeOf(library.kind).is<"public" | "private" | undefined>();
  typeOf(library.building.floors).is<number | undefined>();
  typeOf(library.billingAddress.street).is<string>();
  typeOf(library.head).is<Types.ObjectId | Gen.ReaderDocument | undefined>();
  typeOf(library.rename("a")).is<string>();
  typeOf(library.shelfCount).is<number>();
  typeOf(await Library.countOpen()).is<number>();
  if (library.head && IsPopulated(library.head)) typeOf(library.head.card).is<number>();
  library.shelves.id("1")?.label?.trim();

  const plain = library.toObject<Gen.LibraryObject>();
  plain.hours?.get("monday");

  await Library.find().named("a").limit(1);
  const populated = await Library.findOne().orFail().populate("head");
  populated.head?.card.toFixed();
  (await Library.find().populate({ path: "readers" }))[0].readers[0].card.toFixed();
  cardOf(await Library.findOne().orFail().populate("shelves.keeper"));
}

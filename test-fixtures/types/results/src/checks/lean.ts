import type { QueryOptions } from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { Captain } from "../models/ferry.js";
import { typeOf } from "./exact.js";

// A finder keeps what the query before it has said, and reads its own options.
const lean = () => Captain.find().lean();
typeOf(await lean().findOne({ name: "a" })).is<Gen.Captain | null>();
typeOf(await lean().find({ rank: 1 })).is<Gen.Captain[]>();
typeOf(await lean().findById("1").orFail()).is<Gen.Captain>();
typeOf(await lean().findOneAndUpdate({}, {}, { upsert: true, new: true })).is<Gen.Captain>();
typeOf(await lean().findByIdAndDelete("1")).is<Gen.Captain | null>();
typeOf(await lean().findOne({}, null, { lean: false })).is<Gen.CaptainDocument | null>();
typeOf((await lean().populate("port").findOne().orFail()).port).is<Gen.Port | null>();
typeOf(await Captain.where("name").findOne({}, null, { lean: true })).is<Gen.Captain | null>();
typeOf(await Captain.find().findOne()).is<Gen.CaptainDocument | null>();
typeOf(await lean().lean(false)).is<Gen.CaptainDocument[]>();

for await (const each of lean().cursor()) typeOf(each).is<Gen.Captain>();
for await (const each of Captain.find().cursor({ lean: true })) typeOf(each).is<Gen.Captain>();
for await (const each of Captain.find().cursor({ batchSize: 1 })) typeOf(each).is<Gen.CaptainDocument>();
for await (const each of Captain.find().cursor({ populate: "port" })) each.port?.town;

// Where only the running program knows, the fields keep their types and the methods are loose.
type IsDocument<Row> = [Row] extends [{ save: unknown }] ? true : false;
export async function either(flag: boolean, given: { lean?: boolean }, options: QueryOptions) {
  const held = { lean: true };
  const rows = [
    await Captain.findOne({}, null, { lean: flag }).orFail(),
    await Captain.findOne({}, null, held).orFail(),
    await Captain.findOne({}, null, given).orFail(),
    await Captain.findOne().lean(flag).orFail(),
    await Captain.findOne().lean(given.lean).orFail(),
    await Captain.findOne().setOptions(held).orFail(),
    (await Captain.find().cursor(held).next())!,
  ] as const;
  const areDocuments: { [Index in 0 | 1 | 2 | 3 | 4 | 5 | 6]: IsDocument<(typeof rows)[Index]> }[
    0 | 1 | 2 | 3 | 4 | 5 | 6] = false;
  // @ts-expect-error: none is surely a document
  true satisfies typeof areDocuments;
  const [row] = rows;
  typeOf(row.name).is<string>();
  if (!flag) await row.save();
  // @ts-expect-error
  row.nmae;
  typeOf((await Captain.findOne().lean(flag).populate("port").orFail()).port!.town).is<string>();
  typeOf(await Captain.findOne({}, null, options)).is<Gen.CaptainDocument | null>();
}
export const stated = (flag: boolean): Promise<Gen.CaptainDocument[]> =>
  Captain.find({}, null, { lean: flag });
export async function generic<Flag extends boolean>(flag: Flag) {
  return (await Captain.find({}, null, { lean: flag }))[0].name.length;
}

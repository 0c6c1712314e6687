import { Types, type HydratedDocument, type Model } from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { Apple, Crate, Pear, Plum, Row, Russet, Shed, Tasting } from "../models/orchard.js";
import { typeOf } from "./exact.js";

const [apple, pear, plum, crate] = [new Apple(), new Pear(), new Plum(), new Crate()];

// An `_id` and a ref carry their model, in every form of the data.
typeOf(pear._id).is<Gen.PearId>();
typeOf(pear.toJSON()._id).is<Gen.PearId>();
typeOf((await Crate.findOne().lean().orFail()).pears).is<Gen.PearId[]>();
typeOf(crate.best).is<Gen.PearId>();
typeOf(crate.row).is<Gen.RowId>();
typeOf(crate.sample).is<Gen.AppleId | Gen.PearId>();
typeOf((await crate.populate("best")).best!._id).is<Gen.PearId>();
typeOf(crate.toObject({ flattenObjectIds: true }).best).is<string>();
typeOf(crate.batch).is<Types.ObjectId>();
typeOf(crate.labels[0]._id).is<Types.ObjectId>();

// A discriminator has its base's brand, and an `_id` that is a ref has its target's.
new Russet()._id satisfies Gen.AppleId;
apple._id satisfies Gen.RussetId;
new Tasting()._id satisfies Gen.PearId;

// What has no brand fits, and a branded id is still an id.
new Types.ObjectId() satisfies Gen.PearId;
"north" satisfies Gen.RowId;
pear._id satisfies Types.ObjectId;
pear satisfies HydratedDocument<{ variety: string }>;
Pear satisfies Model<{ variety: string }>;
for (const value of [pear, pear._id, pear.toObject(), pear.id as string, crate.batch]) crate.best = value;
crate.pears.includes(pear._id);
await Crate.find({ best: pear._id, row: "north", pears: { $in: [pear.id] } });
await Crate.create({ best: pear.id, row: "north", kind: "Apple", sample: apple._id, batch: plum._id });
declare const unknownId: Types.ObjectId | string | undefined, anything: any;
for (const id of [crate.best, crate.sample, unknownId]) await Pear.findById(id);
typeOf(await Pear.findById(crate.sample)).is<Gen.PearDocument | null>();
typeOf(await Pear.findById(anything)).is<Gen.PearDocument | null>();
typeOf(await Pear.findById(null)).is<Gen.PearDocument | null>();
await Row.findById(crate.row);

// @ts-expect-error: an id
plum._id satisfies Gen.PearId;
// @ts-expect-error: an id that is a string
new Shed()._id satisfies Gen.RowId;
// @ts-expect-error: data
plum.toObject() satisfies Gen.Pear;
// @ts-expect-error: a document
plum satisfies Gen.PearDocument;
// @ts-expect-error: a ref
crate.best = plum._id;
// @ts-expect-error: a document for a ref
crate.best = plum;
// @ts-expect-error: in an array
crate.pears = [plum._id];
// @ts-expect-error: a ref to one of several
crate.sample = plum._id;
// @ts-expect-error: in the data for a new document
plum._id satisfies Gen.CrateInput["best"];
// @ts-expect-error: in a lookup
await Plum.findById(crate.best);
// @ts-expect-error: in an update
Plum.findByIdAndUpdate(crate.best, { variety: "damson" }).exec();

// @ts-expect-error: a type that cannot be found is one error, and causes no more
declare const unresolved: Unheard;
await Pear.findById(unresolved).lean();

import mongoose, { type Schema } from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { Captain } from "../models/ferry.js";
import { typeOf } from "./exact.js";

// Mocking libraries read a method's last overload, as these do.
type Method = (...given: any[]) => any;
declare function spy<Spied extends Method>(
  method: Spied,
): { calledWith(...given: Parameters<Spied>): void; resolves(value: Awaited<ReturnType<Spied>>): void };

spy(Captain.create).calledWith({ name: "a" });
spy(Captain.create).calledWith([{ name: "a" }], { ordered: true });
spy(Captain.create).resolves([new Captain()]);
spy(Captain.insertMany).calledWith([{ name: "a" }]);
spy(Captain.findById).resolves({ name: "a" });
spy(Captain.findByIdAndUpdate).resolves({ name: "a" });
spy(Captain.findByIdAndDelete).resolves({ name: "a" });
spy(Captain.findOneAndUpdate).resolves({ name: "a" });
spy(Captain.findOne).resolves(new Captain());
spy(Captain.updateOne).calledWith({ name: "a" }, { rank: 1 }, { upsert: true });
spy(Captain.deleteMany).resolves({ acknowledged: true, deletedCount: 1 });
spy(Captain.countDocuments).resolves(1);
spy(Captain.castObject).calledWith({ rank: "1" });
spy(Captain.validate).calledWith({ rank: "1" }, { pathsToSkip: ["name"] });
spy(Captain.watch).calledWith([{ $project: { rank: 1 } }], { fullDocument: "updateLookup" });
spy(Captain.find().lean).calledWith(false);
spy(Captain.find().findOne).calledWith({ name: "a" }, "rank");
spy(Captain.find().cursor).calledWith({ batchSize: 1 });
spy(mongoose.model).calledWith("Unheard");
spy(mongoose.connection.model).calledWith("Unheard");
spy(new Captain().get).calledWith("rank");
declare const schema: Schema;
spy(schema.plugin).calledWith(() => {});
spy(schema.pre).calledWith("createCollection", () => {});
spy(schema.post).calledWith("insertMany", {}, () => {});

typeOf(null! as InstanceType<typeof Captain>).is<Gen.CaptainDocument>();
typeOf(null! as Awaited<ReturnType<typeof Captain.countDocuments>>).is<number>();
typeOf(null! as ReturnType<typeof Captain.castObject>).is<Gen.CaptainRaw>();

// A wrapper can hand its arguments on.
const query = Captain.find();
export const wrappers = [
  (...given: Parameters<typeof Captain.find>): void => void Captain.find(...given),
  (...given: Parameters<typeof Captain.findOneAndUpdate>): void => void Captain.findOneAndUpdate(...given),
  (...given: Parameters<typeof Captain.updateOne>): void => void Captain.updateOne(...given),
  (...given: Parameters<typeof Captain.exists>): void => void Captain.exists(...given),
  (...given: Parameters<typeof Captain.create>): void => void Captain.create(...given),
  (...given: Parameters<typeof Captain.watch>): void => void Captain.watch(...given),
  (...given: Parameters<typeof query.findOne>): void => void query.findOne(...given),
  (...given: Parameters<typeof query.select>): void => void query.select(...given),
  (...given: Parameters<typeof query.cursor>): void => void query.cursor(...given),
  (...given: Parameters<typeof query.setOptions>): void => void query.setOptions(...given),
];

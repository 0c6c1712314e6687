import type { mongo, Types } from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { Captain, Port } from "../models/ferry.js";
import { typeOf } from "./exact.js";

Captain.watch().on("change", (change) => {
  if (change.operationType === "insert") typeOf(change.fullDocument).is<Gen.Captain>();
  if (change.operationType === "delete") typeOf(change.documentKey._id).is<Types.ObjectId>();
  if (change.operationType === "update") {
    typeOf(change.fullDocument).is<Gen.Captain | undefined>();
    change.updateDescription.updatedFields["some.path"];
  }
  // Until the operation is known, an event is as loose as Mongoose has it.
  typeOf(change.fullDocument).is<any>();
  change._id._data;
});

// An event has the stored data: no getters, and nothing left out.
for await (const change of Port.watch([{ $match: { operationType: { $in: ["insert", "replace"] } } }])) {
  typeOf(change.fullDocument.dues).is<number>();
  typeOf(change.fullDocument.gateCode).is<string>();
}
const updates = Captain.watch([{ $match: { operationType: "update" } }], { fullDocument: "required" });
typeOf((await updates.next()).fullDocument.name).is<string>();
const inserts = Captain.watch([{ $match: { operationType: "insert" } }], { hydrate: true });
typeOf((await inserts.next()).fullDocument).is<Gen.CaptainDocument>();

// Another pipeline may reshape the events, and a stated type is kept.
typeOf(await Captain.watch([{ $project: { fullDocument: 0 } }]).next()).is<any>();
typeOf(Captain.watch<{ own: 1 }>()).is<mongo.ChangeStream<{ own: 1 }, any>>();
export const stream: mongo.ChangeStream = Captain.watch();
Captain.watch().on("change", (change: mongo.ChangeStreamInsertDocument<{ name: string }>) => change);
declare function forward(change: mongo.ChangeStreamDocument<Gen.Captain>): void;
Captain.watch([], { fullDocument: "updateLookup" }).on("change", (change) => forward(change));

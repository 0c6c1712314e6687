import assert from "node:assert/strict";
import { test } from "node:test";
import { assertFindings } from "./support.mjs";

const MODELS = {
  "models/boat.js": `const mongoose = require("mongoose");
module.exports = mongoose.model("Boat", new mongoose.Schema({ hull: String }));`,
  "models/dock.ts": `import { model, models, Schema } from "mongoose";
export interface DockData { pier: string }
export const Dock = models.Dock ?? model<DockData>("Dock", new Schema({ pier: String }));
export default Dock;`,
};

test("an imported model is tied under any name, and nothing else is tied by its name", () => {
  const { queries } = assertFindings({
    ...MODELS,
    "models/index.js": 'exports.Boat = require("./boat");\nmodule.exports.Dock = require("./dock").Dock;',
    "models/all.ts": 'export * from "./dock";\nexport { default as Vessel } from "./boat";',
    "plain.js": `const Dock = require("./models/boat");
const db = require("./models");
const { Boat: B } = db;
Dock.find({ hull: 1, pier: 1 }); // MT8001 Boat has no path "pier"
db.Dock.find({ hull: 1 }); // MT8001 Dock
B.find({ pier: 1 }); // MT8001 Boat
require("./models").Boat.find({ pier: 1 }); // MT8001 Boat
function shadowed(B) { return B.find({ pier: 1 }); }
function hoisted() { if (db) { var B = other(); } return B.find({ pier: 1 }); }
try {} catch (B) { B.find({ pier: 1 }); }
switch (db) { case 1: const B = other(); B.find({ pier: 1 }); }
(process.env.KIND ? db.Boat : db.Dock).find({ neither: 1 });`,
    "typed.ts": `import Berth from "./models/dock";
import * as all from "./models/all";
import { Vessel } from "./models/all";
Berth.find({ hull: 1 }); // MT8001 Dock
(all.Dock as any)!.find({ hull: 1 }); // MT8001 Dock
Vessel?.find({ pier: 1 }); // MT8001 Boat
const { Dock } = await import("./models/dock");
Dock.find({ hull: 1 }); // MT8001 Dock`,
  });
  assert.deepEqual([queries.checked, queries.untied.length], [8, 5]);
});

test("a model is tied by its name, on Mongoose, a connection or a wrapper", () => {
  assertFindings({
    ...MODELS,
    "named.js": `import mongoose from "mongoose";
import { Sequelize } from "sequelize";
const NAMES = { boat: "Boat" };
const modelNamed = (name) => mongoose.connection.models[name] || null;
mongoose.model("Boat").find({ pier: 1 }); // MT8001 Boat
mongoose.models.Dock.find({ hull: 1 }); // MT8001 Dock
mongoose.createConnection().useDb("x").model(NAMES.boat).find({ pier: 1 }); // MT8001 Boat
modelNamed("Dock").find({ hull: 1 }); // MT8001 Dock
export const handler = (app) => app.model("Boat").find({ pier: 1 }); // MT8001 Boat
new Sequelize().model("Boat").findOne({ where: {} });
mongoose.model("Unheard").find({ pier: 1 });`,
  });
});

test("a name that two schemas share ties only the one that is described", () => {
  assertFindings({
    ...MODELS,
    "script.js": `const { model, Schema, connection } = require("mongoose");
const Stub = connection.model("Boat", new Schema({ old: String }, { _id: false }));
Stub.find({ old: 1 });
model("Boat").find({ old: 1 });
require("./models/boat").find({ old: 1 }); // MT8001 Boat`,
  });
});

test("a helper that registers models gives the one that it is asked for", () => {
  assertFindings({
    "a.js": `const { model, Schema } = require("mongoose");
const define = (name, fields) => model(name, new Schema(fields));
define("Oar", { length: Number }).find({ a: 1 }); // MT8001 Oar
define(process.env.NAME, { a: Number }).find({ a: 1 });`,
  });
});

test("the native driver is left alone, and not counted", () => {
  const { queries } = assertFindings({
    ...MODELS,
    "native.ts": `import mongoose from "mongoose";
import { MongoClient, type Db } from "mongodb";
import { Dock } from "./models/dock";
const Boat = mongoose.connection.collection("boats");
Boat.updateMany({ old: 1 }, { $set: { old: 2 } });
Dock.collection.deleteMany({ old: 1 });
new MongoClient("").db().collection("docks").find({ old: 1 });
export const clean = (db: Db) => db.collection("docks").find({ old: 1 });
[{ old: 1 }].find((each) => each.old);`,
  });
  assert.deepEqual(queries, { checked: 0, untied: [] });
});

test("this is the model in a static, and leads to it in a method, a helper and a hook", () => {
  assertFindings({
    "crew.js": `const { model, Schema } = require("mongoose");
const schema = new Schema({ rank: String }, { statics: { first() { return this.findOne({ rnak: 1 }); } } }); // MT8001 rnak
schema.statics.all = function () { const self = this; return later(() => self.find({ a: 1 })); }; // MT8001 "a"
schema.static("make", function () { return new this({ b: 1 }); }); // MT8002 "b"
schema.statics.nested = function () { return later(function () { return this.find({ c: 1 }); }); };
schema.methods.peers = function () { return this.constructor.find({ d: 1 }); }; // MT8001 "d"
schema.methods.touch = function () { return this.updateOne({ e: 1 }); }; // MT8002 "e"
schema.query.active = function () { return this.where({ f: 1 }); }; // MT8001 "f"
schema.pre(/^find/, function () { this.populate("g"); }); // MT8009 "g"
schema.loadClass(class { static count2() { return this.countDocuments({ h: 1 }); } }); // MT8001 "h"
schema.statics.exists = function (options) { return options.anything; };
function shared(target) { target.statics.mine = function () { return this.find({ rank: 1 }); }; }
const Crew = model("Crew", schema.plugin(shared));
model("Cargo", new Schema({}).plugin(shared));
Crew.exists({ anything: 1 });
Crew.find().active().sort("i"); // MT8003 "i"
async function load() { const one = await Crew.findById(id); await one.populate("j"); } // MT8009 "j"`,
  });
});

const NEST = `import { Prop, Schema, SchemaFactory, MongooseModule } from "@nestjs/mongoose";
@Schema() export class Cat { @Prop() name: string }
@Schema() export class Dog { @Prop() bark: string }
export const DogSchema = SchemaFactory.createForClass(Dog);
MongooseModule.forFeature([{ name: Cat.name, schema: SchemaFactory.createForClass(Cat) }]);
export const providers = [{ provide: "DOGS", useFactory: (connection) => connection.model("Dog", DogSchema) }];`;

test("an injected model is tied by its token, through repositories and services", () => {
  assertFindings({
    "pets.ts": NEST,
    "services.ts": `import { Inject } from "@nestjs/common";
import { getModelToken, InjectModel as Use } from "@nestjs/mongoose";
import type { Model } from "mongoose";
import { Cat, Dog } from "./pets";
abstract class Repository<T> {
  protected readonly inner: Model<T>;
  constructor(given: Model<T>) { this.inner = given; }
  get model() { return this.inner; }
  newest() { return this.model.find().sort("createdAt"); }
}
export class Cats extends Repository<Cat> {
  constructor(@Use(Cat.name) cats: Model<Cat>) { super(cats); }
  loud() { return this.model.find({ bark: 1 }); } // MT8001 Cat
}
export class Shelter {
  @Use("Cat") private byProperty: any;
  constructor(
    @Use(Cat.name) private dogModel: Model<Dog>,
    @Inject("DOGS") private provided: any,
    @Inject(getModelToken(Cat.name)) private byToken: any,
    @Use("Elsewhere") private catModel: Model<Cat>,
    private cats: Cats,
  ) {}
  run(annotated: Model<Dog>) {
    this.dogModel.find({ bark: 1 }); // MT8001 Cat
    this.provided.find({ name: 1 }); // MT8001 Dog
    this.byToken.find({ bark: 1 }); // MT8001 Cat
    this.byProperty.find({ bark: 1 }); // MT8001 Cat
    this.cats.model.find({ bark: 1 }); // MT8001 Cat
    new this.dogModel({ bark: 1 }); // MT8002 Cat
    annotated.find({ name: 1 }); // MT8001 Dog
    this.catModel.find({ bark: 1 });
  }
}`,
  });
});

test("a filter that a repository passes on is checked where it is written", () => {
  const { queries } = assertFindings({
    "pets.ts": NEST,
    "base.ts": `export class Repository {
  constructor(protected model) {}
  findOne(criteria) { return this.model.findOne(typeof criteria === "string" ? { _id: criteria } : { ...criteria, gone: false }); }
  updateMany(filter, data) { return this.model.updateMany(filter, { $set: data }).sort("createdAt"); }
  findPage(query) { const { page, ...filter } = query; return this.model.find(filter).skip(page); }
  findRenamed(query) { return this.model.find(rename(query)); }
}`,
    "cats.ts": `import { InjectModel } from "@nestjs/mongoose";
import { Repository } from "./base";
class Cats extends Repository { constructor(@InjectModel("Cat") model) { super(model); } }
class Service {
  constructor(private cats: Cats) {}
  findCat(filter) { return this.cats.findOne(filter); }
  run() {
    this.cats.findOne({ nmae: "a" }); // MT8001 Cat has no path "nmae"
    this.cats.updateMany({ name: "a" }, { bark: 1 }); // MT8002 "bark"
    this.findCat({ bark: 1 }); // MT8001 "bark"
    this.cats.findPage({ page: 1, name: "a" });
    this.cats.findRenamed({ label: "a" });
  }
}`,
  });
  assert.equal(queries.checked, 5);
});

test("Typegoose's models are tied by their classes", () => {
  assertFindings({
    "kite.ts": `import { getModelForClass, prop, type ReturnModelType } from "@typegoose/typegoose";
import { InjectModel } from "nestjs-typegoose";
class Kite {
  @prop() span: number;
  static wide(this: ReturnModelType<typeof Kite>) { return this.find({ spam: 1 }); } // MT8001 Kite
}
class Reel { @prop() line: number }
const modelOf = (source) => getModelForClass(source);
modelOf(Kite).find({ line: 1 }); // MT8001 Kite
modelOf(Reel).find({ span: 1 }); // MT8001 Reel
class Shop { constructor(@InjectModel(Reel) private reels) { this.reels.find({ span: 1 }); } } // MT8001 Reel`,
  });
});

test("an object of models is followed by its type, its callers and the context that holds it", () => {
  assertFindings({
    "load.ts": `import { Schema, type Connection } from "mongoose";
export interface Models { Ships: any; Ports: any }
export interface Context { store: Models }
export function load(db: Connection) {
  const made = {} as Models;
  made.Ships = db.model("ships", new Schema({ mast: String }));
  made.Ports = db.model("ports", new Schema({ quay: String }));
  return made;
}`,
    "resolvers.ts": `import { load, type Context } from "./load";
import count from "./count";
export const typed = (_, args, { store }: Context) => store.Ships.find({ quay: 1 }); // MT8001 ships
export const context = (db) => ({ registry: load(db) });
export const untyped = (_, args, { registry }) => registry.Ports.find({ mast: 1 }); // MT8001 ports
export const other = (_, args, { cache }) => cache.Ports.find({ mast: 1 });
function generic(Model) { return Model.find({ mast: 1 }); }
export function run(db) { const all = load(db); count(all); generic(all.Ships); generic(all.Ports); }`,
    "count.js": "export default (given) => given.Ships.countDocuments({ quay: 1 }); // MT8001 ships",
  });
});

test("code that is recursive or very deep ends, with nothing said", () => {
  const chain = Array.from({ length: 3000 }, (_, index) => `const a${index + 1} = a${index};`).join("\n");
  assertFindings({
    ...MODELS,
    "one.js": 'export { Loop } from "./two.js";',
    "two.js": `export { Loop } from "./one.js";
import { Loop as L } from "./one.js";
import Boat from "./models/boat.js";
const again = (x) => again(again(x));
const self = { $or: [] };
self.$or.push(self);
class A extends A { run() { this.model.find({ x: 1 }); } }
L.find({ x: 1 }); again(Boat).find({ x: 1 }); Boat.find(self);
const a0 = Boat;
${chain}
a3000.find({ x: 1 });`,
  });
});

test("models are followed through factories, plain classes and late assignment", () => {
  assertFindings({
    "db/tool.js": 'module.exports = (mongoose) => mongoose.model("tool", mongoose.Schema({ grip: String }));',
    "db/index.js": `const mongoose = require("mongoose");
const db = {};
db.mongoose = mongoose;
db.tools = require("./tool.js")(mongoose);
module.exports = db;`,
    "store.js": `const mongoose = require("mongoose");
const db = require("./db");
const Tool = db.tools;
class Store {
  constructor(name, fields) { this.model = mongoose.model(name, new mongoose.Schema(fields)); }
}
class Nails extends Store {
  constructor() { super("nail", { head: String }); }
  bent() { return this.model.find({ grip: 1 }); } // MT8001 nail
}
class Screws extends Store { constructor() { super("screw", { thread: String }); } }
new Nails();
new Screws().model.find({ head: 1 }); // MT8001 screw
class Shed {
  static model = Tool;
  #tools;
  constructor({ tools }) { this.#tools = tools; }
  static all() { return this.model.find({ a: 1 }); } // MT8001 tool
  some = () => this.#tools.find({ b: 1 }); // MT8001 tool
}
new Shed({ tools: Tool });
const service = { model: Tool, list() { return this.model.find({ c: 1 }); } }; // MT8001 tool
let late;
exports.start = () => { late = mongoose.model("tool"); };
exports.use = () => late.find({ d: 1 }); // MT8001 tool
exports.make = () => new (mongoose.model("tool"))({ e: 1 }); // MT8002 tool
exports.mount = (app) => { app.locals.models = db; };
exports.route = (req) => req.app.locals.models.tools.find({ f: 1 }); // MT8001 tool
for (const each of [Tool, new Nails().model]) each.deleteMany({ head: 1 });
let swapped = Tool;
if (process.env.NAILS) swapped = new Nails().model;
swapped.find({ head: 1 });
exports.fallback = (Model = Tool) => Model.find({ head: 1 });`,
  });
});

import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { outlined } from "../support/outline.mjs";

const FIELDS = "{ title: String }";
const BOOK = { Book: "title: String" };
const HEAD = 'import mongoose, { Schema, model } from "mongoose";';

function findsBook(cases) {
  for (const [name, given] of Object.entries(cases)) {
    test(name, () => {
      const { models, warnings } = outlined(typeof given === "string" ? { "book.ts": given } : given);
      assert.deepEqual({ models, warnings }, { models: BOOK, warnings: [] });
    });
  }
}

describe("ways to reach Schema and model", () =>
  findsBook({
    "named imports": `${HEAD} export const Book = model<IBook>("Book", new Schema<IBook>(${FIELDS}));`,
    "renamed imports": `import { Schema as S, model as m } from "mongoose"; m("Book", new S(${FIELDS}));`,
    "a namespace": `import * as db from "mongoose"; db.model("Book", db.Schema(${FIELDS}));`,
    "import equals": `import db = require("mongoose"); export = db.model("Book", new db.Schema(${FIELDS}));`,
    destructuring: `const { Schema: S, model: make } = require("mongoose"); make("Book", S(${FIELDS}));`,
    "a bound function": `${HEAD} const define = mongoose.model.bind(mongoose); define("Book", ${FIELDS});`,
    "a plain object": `require("mongoose").model("Book", ${FIELDS});`,
    brackets: `${HEAD} mongoose["model"]("Book", new mongoose["Schema"](${FIELDS}));`,
    "a subclass": `${HEAD} class Base extends Schema { constructor() { super(${FIELDS}); } } model("Book", new Base());`,
    "a subclass by util.inherits": `${HEAD} function Base() { Schema.apply(this, arguments); this.add(${FIELDS}); }
      require("util").inherits(Base, Schema); model("Book", new Base());`,
    "compiled output": {
      "book.js": `var __importDefault = (m) => (m && m.__esModule ? m : { default: m });
        const mongoose_1 = __importDefault(require("mongoose")); const other = require("mongoose");
        exports.Book = (0, other.model)("Book", new mongoose_1.default.Schema(${FIELDS}));`,
    },
    "a module that passes Mongoose on": {
      "db.mjs": 'export * from "mongoose"; export { default as odm } from "mongoose";',
      "book.mjs": `import { Schema, odm } from "./db.mjs"; odm.model("Book", new Schema(${FIELDS}));`,
    },
    ...Object.fromEntries(
      ["tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"].map((extension) => [
        `a .${extension} file`,
        { [`book.${extension}`]: `${HEAD} model("Book", new Schema(${FIELDS}));` },
      ]),
    ),
  }));

const SCHEMA_FILE = `${HEAD} export const bookSchema = new Schema(${FIELDS});`;
const IMPORT = 'import { bookSchema } from "./schema";';

describe("ways to register", () =>
  findsBook({
    "in another file": { "schema.ts": SCHEMA_FILE, "all.ts": `${HEAD} ${IMPORT} model("Book", bookSchema);` },
    "unless it exists": `${HEAD} export default mongoose.models.Book || model("Book", new Schema(${FIELDS}));`,
    "in a catch": `${HEAD} export function get() { try { return model("Book"); } catch { return model("Book", ${FIELDS}); } }`,
    "on a connection": `${HEAD} mongoose.createConnection(process.env.URL).useDb("x").model("Book", ${FIELDS});`,
    "on an unknown connection": `${HEAD} export const load = (db) => db.model("Book", new Schema(${FIELDS}));`,
    "on a connection that is opened later": `${HEAD} let db; export const open = () => (db = connect()); db.model("Book", new Schema(${FIELDS}));`,
    "with Mongoose as a parameter": `module.exports = (odm) => odm.model("Book", new odm.Schema(${FIELDS}));`,
    "with Mongoose taken from an application": `module.exports = function (app) {
      const client = app.get("client"); const { Schema } = client;
      if (client.modelNames().includes("Book")) client.deleteModel("Book");
      return client.model("Book", new Schema(${FIELDS})); };`,
    "after connecting": `${HEAD} server.on("ready", async () => { await mongoose.connect("x"); model("Book", ${FIELDS}); });`,
    "in a class": `${HEAD} export class Store { name = "Book"; constructor(private db) {}
      open() { return this.db.model(this.name, new Schema(${FIELDS})); } }`,
    "by the subclasses of a class": {
      "base.js": `${HEAD} export default class Table { constructor() { model(this.name(), new Schema(this.fields())); } }`,
      "book.js": `import Base from "./base.js"; export class Books extends Base { name() { return "Book"; } fields() { return ${FIELDS}; } }`,
    },
    "under a name with a default": `${HEAD} export const load = (db, name = "Book") => db.model(name, new Schema(${FIELDS}));`,
    "by a wrapper": {
      "schema.ts": SCHEMA_FILE,
      "define.ts": `${HEAD} export function define(name, schema) { return mongoose.modelNames().includes(name) ? model(name) : model(name, schema); }`,
      "book.ts": `${IMPORT} import { define as make } from "./define"; export default make("Book", bookSchema);`,
    },
    "by a wrapper of a wrapper, each a default export": {
      "inner.js": 'module.exports = (name, fields) => require("mongoose").model(name, fields);',
      "outer.js":
        'const a = require("./inner"); module.exports = function ({ name, fields }) { return a(name, fields); };',
      "book.js": `const b = require("./outer"); b({ name: "Book", fields: ${FIELDS} });`,
    },
    "in a loop": {
      "schema.ts": `${HEAD} export const Book = new Schema(${FIELDS});`,
      "all.ts": `${HEAD} import * as all from "./schema"; for (const [name, each] of Object.entries(all)) model(name, each);`,
    },
    "for every file of a folder": {
      "schemas/Book.js": `module.exports = ${FIELDS};`,
      "all.js": `const path = require("path"); require("fs").readdirSync(__dirname + "/schemas").forEach((file) =>
        require("mongoose").model(path.basename(file, ".js"), require("./schemas/" + file)));`,
    },
    "beside another library's models": `${HEAD} import { types } from "trees"; import { Schema as Rules } from "rules";
      types.model("Tree", { leaf: 1 }); new Rules({ a: 1 }); model("Book", ${FIELDS});`,
  }));

test("a minified bundle is not parsed", () => {
  const bundle = `x.model("Tree", new y.Schema({}));${"a();".repeat(10_000)}`;
  assert.deepEqual(
    outlined({ "book.ts": `${HEAD} model("Book", ${FIELDS});`, "public/app.js": bundle }).models,
    BOOK,
  );
});

test("a wrapper outside the given paths", () => {
  const files = {
    "lib/define.ts": `${HEAD} export const defineModel = (name, schema) => model(name, schema);`,
    "models/book.ts": `${SCHEMA_FILE} import { defineModel } from "../lib/define"; export default (app) => defineModel("Book", bookSchema);`,
  };
  assert.deepEqual(outlined(files, { include: ["models"] }).models, BOOK);
});

test("the models that a given barrel passes on, save those excluded", () => {
  const files = {
    "index.ts": 'export * from "./book"; import "./old";',
    "book.ts": `${HEAD} export const Book = model("Book", ${FIELDS});`,
    "old.ts": `${HEAD} model("Old", {});`,
    "other.ts": `${HEAD} model("Other", {});`,
  };
  assert.deepEqual(outlined(files, { include: ["index.ts"], exclude: ["old.ts"] }).models, BOOK);
});

test("exported schemas that no model uses, and only those", () => {
  const { standalone } = outlined({
    "parts.ts": `${HEAD} export const addressSchema = new Schema({ city: String }); const hidden = new Schema({});
      export const used = new Schema({}); model("A", { used });`,
    "audit-entry.ts": `${HEAD} export default new Schema({ at: Date });`,
    "bare.js": "new Schema({ id: ObjectId });",
  });
  assert.deepEqual(standalone, { Address: "city: String", "Audit-entry": "at: Date", Bare: "id: ObjectId" });
});

test("of two schemas under one name the fuller stands, with a warning", () => {
  const { models, warnings } = outlined({
    "a-script.js": `${HEAD} model("Book", new Schema({}, { strict: false }));`,
    "book.js": `${HEAD} model("Book", ${FIELDS});`,
  });
  assert.deepEqual({ models, warnings }, { models: BOOK, warnings: ["MT2009 Book"] });
});

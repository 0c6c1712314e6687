// Ways in which one file can bear on another's types. Each file has one text, or several versions; `undefined` is
// a version in which it does not exist.
const HEAD = 'import mongoose, { Schema } from "mongoose";';

export function model(name, fields = "", { before = "", after = "", last = "" } = {}) {
  return `${HEAD}\n${before}\nexport const schema = new Schema({ ${fields} });\n${after}
export const ${name} = mongoose.model("${name}", schema);\n${last}`;
}

/** Two versions that differ only in a field of their own. */
const edited = (name, fields, parts) =>
  ["one", "two"].map((own) => model(name, `${own}: String, ${fields}`, parts));
/** Two versions with the code before the schema, and one without. */
const sometimes = (name, before, fields = "") => [...edited(name, fields, { before }), model(name)];
const shared = (names) => ({ before: `import { ${names} } from "./shared";` });
const TYPES = ["String", "Number"];

export const ENTANGLEMENTS = {
  "models read shared constants through a barrel": {
    "a.ts": edited("A", "...fields", shared("fields")),
    "b.ts": edited("B", "...all.fields, ...all.more", { before: 'import * as all from "./shared";' }),
    "c.ts": edited("C", "...more", shared("more")),
    "shared.ts": 'export * from "./fields"; import { extra } from "./extra"; export const more = extra;',
    "fields.ts": TYPES.map((type) => `export const fields = { x: ${type} };`),
    "extra.js": "export const extra = { y: Date };",
    "extra.ts": [undefined, ...TYPES.map((type) => `export const extra = { y: ${type} };`)],
  },
  "a model changes what another reads": {
    "a.ts": sometimes("A", 'import { fields } from "./shared"; fields.fromA = Date;'),
    "b.ts": edited("B", "...fields", shared("fields")),
    "c.ts": [model("C"), ...edited("C", "...fields", shared("fields"))],
    "shared.ts": "export const fields = { x: String };",
  },
  "a shared function keeps count": {
    ...Object.fromEntries(
      [..."ABC"].map((name) => [
        `${name}.ts`,
        sometimes(name, 'import { next } from "./shared";', "[next()]: Date"),
      ]),
    ),
    "shared.ts": "let count = 0; export const next = () => `field${count++}`;",
  },
  "reading one export changes another": {
    "a.ts": sometimes("A", 'import { late } from "./shared";', "late"),
    "b.ts": edited("B", "...fields", shared("fields")),
    "shared.ts": `import { extend } from "./extend";
      export const fields = { x: String };
      export const late = extend(fields);`,
    "extend.ts": "export function extend(fields) { fields.extended = Date; return String; }",
  },
  "a function's call is made only once its import has been read": {
    "a.ts": sometimes("A", 'import { tool } from "./shared";', "x: tool().type"),
    "b.ts": edited("B", "...make()", shared("make")),
    "shared.ts": `import { extend } from "./extend";
      export const tool = () => extend({});
      export function make() { const made = {}; const unused = extend(made); return made; }`,
    "extend.ts": "export function extend(fields) { fields.type = Date; return fields; }",
  },
  "a prototype is changed": {
    "a.ts": sometimes("A", 'import { base } from "./shared"; Object.setPrototypeOf(base, { type: Date });'),
    "b.ts": sometimes("B", 'import { Kind } from "./shared"; Kind.prototype.type = Number;'),
    "c.ts": edited("C", "x: base.type ?? String, y: new Kind().type ?? String", shared("base, Kind")),
    "shared.ts": "export const base = {}; export function Kind() {}",
  },
  "shared files import each other": {
    "a.ts": sometimes("A", 'import { left } from "./left";', "...left"),
    "b.ts": sometimes("B", 'import { right } from "./right";', "...right"),
    "left.ts": 'import { right } from "./right"; export const left = { l: String, ...right };',
    "right.ts": 'import { left } from "./left"; export const right = { r: String, ...left };',
  },
  "a subdocument is shared, or only exported": {
    "a.ts": sometimes("A", 'import { address } from "./shared";', "address"),
    "b.ts": sometimes("B", 'import { address } from "./shared";', "homes: [address]"),
    "shared.ts": TYPES.map((type) => `${HEAD} export const address = new Schema({ city: ${type} });`),
  },
  "a shared subdocument is not among the sources": {
    options: { exclude: ["shared.ts"] },
    "a.ts": sometimes("A", 'import { address } from "./shared";', "address"),
    "b.ts": sometimes("B", 'import { address } from "./shared";', "homes: [address]"),
    "shared.ts": `${HEAD} export const address = new Schema({ city: String });`,
  },
  "there are global plugins and settings": {
    "a.ts": edited("A", ""),
    "m.ts": [
      model("M"),
      model("M", "", { before: 'import { plugin } from "./shared"; mongoose.plugin(plugin);' }),
      model("M", "", { before: 'mongoose.set("id", false);' }),
      model("M", "", { before: 'Schema.Types.String.set("required", true);' }),
    ],
    "z.ts": edited("Z", ""),
    "shared.ts": 'import { type } from "./type"; export const plugin = (made) => made.add({ added: type });',
    "type.ts": TYPES.map((type) => `export const type = ${type};`),
  },
  "there is a global plugin alone": {
    "a.ts": edited("A", ""),
    "db.ts": TYPES.map((type) => `${HEAD} mongoose.plugin((made) => made.add({ added: ${type} }));`),
  },
  "loading a shared file may throw": {
    "a.ts": sometimes("A", 'import { fields } from "./shared";', "...fields"),
    "b.ts": edited("B", "", {
      after: 'try { schema.add(require("./shared").fields); } catch { schema.add({ fallback: Date }); }',
    }),
    "shared.ts": "check(); export const fields = { x: String };",
  },
  "models read a JSON file": {
    "a.ts": edited("A", "kind: { type: String, enum: kinds }", {
      before: 'import kinds from "./kinds.json";',
    }),
    "b.ts": edited("B", "kind: { type: String, enum: kinds }", {
      before: 'import kinds from "./kinds.json";',
    }),
    "kinds.json": ['["x"]', '["y"]'],
  },
  "a global function is called by one model alone": {
    "a.ts": `${HEAD} global.make = function () { return new Schema({ x: String }); };`,
    "b.ts": sometimes("B", "global.make();"),
    "c.ts": edited("C", ""),
  },
  "a name is taken by another model": {
    "a.ts": edited("A", 'to: { type: String, ref: "B" }'),
    "b.ts": model("B"),
    "c.ts": [undefined, model("BDocument")],
  },
  "Mongoose is updated": {
    "a.ts": edited("A", ""),
    "node_modules/mongoose/package.json": '{ "version": "9.0.0" }',
    "node_modules/mongoose/types/models.d.ts": ["A, B, C, D, E, F", "A, B, C, D, E, F, G"].map(
      (parameters) => `interface Model<${parameters}> {}`,
    ),
  },
  "things are passed through globals": {
    "a.ts": TYPES.map(
      (type) => `${HEAD} global.kind = ${type}; export const part = (global.part = new Schema({ p: String }));
        global.register = (name = "Unnamed") => mongoose.model(name, new Schema({}));`,
    ),
    "b.ts": [...edited("B", "x: global.kind"), model("B", "part: global.part")],
    "c.ts": [...sometimes("C", 'global.register("Extra");'), model("C", "part: global.part")],
  },
  "one model looks another up": {
    "a.ts": TYPES.map((type) => model("A", `x: ${type}`)),
    "b.ts": [
      ...edited("B", "...mongoose.models.A.schema.obj"),
      model("B", '...mongoose.model("A").schema.obj'),
      model("B", "", { before: 'mongoose.model("A").added = (): number => 1;' }),
      model("B"),
    ],
  },
  "a model lists the others": {
    "a.ts": [undefined, ...edited("A", "")],
    "b.ts": edited("B", "kind: { type: String, enum: mongoose.modelNames() }"),
    "c.ts": [model("C"), ...edited("C", "kind: { type: String, enum: Object.keys(mongoose.models) }")],
  },
  "names clash, come and go": {
    "a.ts": [model("A", "x: String, y: Date"), model("Other"), `${HEAD} new Schema({ broken`],
    "b.ts": [undefined, model("A", "z: String"), model("Date"), model("CPart")],
    "c.ts": edited("C", 'at: Date, part: new Schema({}), to: { type: String, ref: "Other" }'),
    "d.ts": TYPES.map((type) => `${HEAD} export const cSchema = new Schema({ x: ${type} });`),
    "e.ts": TYPES.map((type) => `${HEAD} export const cSchema = new Schema({ y: ${type} });`),
  },
  "a discriminator is in another file": {
    "a.ts": TYPES.map((type) => model("A", `x: ${type}`)),
    "b.ts": ['import { A } from "./a";', 'const A = mongoose.model("A");'].flatMap((base) =>
      TYPES.map((type) => `${HEAD} ${base} A.discriminator("B", new Schema({ y: ${type} }));`),
    ),
  },
  "a warning is given once for all": {
    options: { overrides: { "A.one": "1", "B.two": "2" } },
    "a.ts": sometimes("A", 'import { fields } from "./shared";', "...fields"),
    "b.ts": sometimes("B", 'import { fields } from "./shared";', "...fields"),
    "c.ts": edited("C", "", { before: 'import absent from "absent";', after: "schema.plugin(absent);" }),
    "d.ts": edited("D", "", { before: 'import absent from "absent";', after: "schema.plugin(absent);" }),
    "shared.ts": "export const fields = { x: { type: String, enum: JSON.parse(process.env.KINDS) } };",
  },
  "a factory's schema is also registered under an unknown name": {
    options: { exclude: ["shared.ts"] },
    "a.ts": ["make()", "new Schema({})"].map(
      (schema) => `${HEAD} import { make } from "./shared"; mongoose.model("A", ${schema});`,
    ),
    "b.ts": ["", " "].map(
      (space) => `${HEAD} import { make } from "./shared"; mongoose.model(${space}process.env.NAME, make());`,
    ),
    "shared.ts": `${HEAD} export const make = () => new Schema({ x: String });`,
  },
  "a wrapper is called from elsewhere": {
    "a.ts": [
      model("A"),
      ...TYPES.map((type) => `import { define } from "./shared"; define("A", { x: ${type} });`),
    ],
    "b.ts": edited("B", ""),
    "shared.ts": `${HEAD} export function define(name, fields) { return mongoose.model(name, new Schema(fields)); }`,
  },
  "a folder is listed": {
    "a.js": edited("A", 'kind: { type: String, enum: readdirSync(__dirname + "/kinds") }', {
      before: 'import { readdirSync } from "node:fs";',
    }),
    "kinds/first": "",
    "kinds/second": [undefined, ""],
  },
  "imports and carried types compete for a name": {
    ...Object.fromEntries(
      [..."AB"].map((name) => [
        `${name}.ts`,
        [
          model(name),
          model(name, "x: { type: String, enum: [Kind.One] }", { before: 'export enum Kind { One = "1" }' }),
          model(name, "", { before: "type Kind = 1;", after: "schema.methods.kind = (): Kind => 1;" }),
        ],
      ]),
    ),
  },
  "a type is printed from another model's": {
    options: { refs: "union", types: { Mixed: "./any#Any" } },
    "a.ts": edited("A", 'b: { type: String, ref: "B" }, rest: {}'),
    "b.ts": [
      model("B"),
      model("B", "sizes: { type: Map, of: Number }"),
      model("B", "", { after: 'schema.set("toJSON", { virtuals: true });' }),
      model("B", "", { before: 'import lean from "mongoose-lean-virtuals";', after: "schema.plugin(lean);" }),
    ],
    "c.ts": edited("C", "part: new Schema({ id: Schema.Types.ObjectId }), x: Schema.Types.Custom", {
      after: 'schema.set("toJSON", { flattenObjectIds: true });',
    }),
    "any.ts": [undefined, "export type Any = unknown;"],
    "any/index.ts": "export type Any = unknown;",
  },
};

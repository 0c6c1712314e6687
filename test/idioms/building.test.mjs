import assert from "node:assert/strict";
import { test } from "node:test";
import { generate } from "../../dist/index.js";
import { installedProject, runTsc } from "../support/compile.mjs";
import { outlined } from "../support/outline.mjs";

const HEAD = 'import mongoose, { Schema, model } from "mongoose";';

/** Each makes a schema `s`, which is then registered: the code, its outline, and any other files. */
const CASES = {
  "imported constants and enums": [
    `import { Role, LEVELS, text } from "./parts";
     const s = new Schema({ role: { type: String, enum: Role, default: Role.Admin }, level: { type: Number, enum: [...LEVELS] }, name: text });`,
    "role: admin|guest=, level: 1|2, name: String!",
    {
      "parts.ts":
        'export enum Role { Admin = "admin", Guest = "guest" } export const LEVELS = [1, 2] as const; export const text = { type: String, required: true };',
    },
  ],
  "a factory with options": [
    `const make = (fields, { audited = false } = {}) => new Schema({ ...fields, ...(audited && { by: String }) }, { timestamps: audited });
     const s = make({ a: Number }, { audited: true });`,
    "a: Number, by: String, createdAt: Date=, updatedAt: Date=",
  ],
  "a helper that changes the schema": [
    `import { tenant } from "./tenant"; const s = new Schema({}); tenant(s, "shop");`,
    "shopId: String!, query byShop",
    {
      "tenant.js":
        "exports.tenant = (schema, kind) => { schema.add({ [kind + 'Id']: String }); schema.path(`${kind}Id`).required(true); schema.query['by' + kind[0].toUpperCase() + kind.slice(1)] = function () {}; };",
    },
  ],
  "members added from another file": [
    `import { userSchema as s } from "./schema";`,
    "method greet",
    {
      "schema.ts": `${HEAD} export const userSchema = new Schema({});`,
      "z-methods.ts": 'import { userSchema } from "./schema"; userSchema.methods.greet = function () {};',
    },
  ],
  "a file imported for its effects": [
    `import { base as s } from "./base"; import "./extra";`,
    "seen: Date",
    {
      "base.ts": `${HEAD} export const base = new Schema({});`,
      "extra.ts": 'import { base } from "./base"; base.add({ seen: Date });',
    },
  ],
  "constants that other statements fill": [
    `import { ALL } from "./all"; const s = new Schema({ tier: { type: String, enum: ALL } });`,
    "tier: a|b|c",
    {
      "all.ts": 'export { ALL } from "./registry";',
      "registry.ts":
        'import { more } from "./more"; export const ALL = ["a"]; more.forEach((each) => ALL.push(each));',
      "more.ts": 'export const more = ["b", "c"];',
    },
  ],
  "fields made in a loop": [
    `const s = new Schema(["en", "fr"].reduce((all, code) => ({ ...all, [\`title.\${code}\`]: String }), {}));`,
    "title: {en: String, fr: String}",
  ],
  lodash: [
    `import _ from "lodash"; import omit from "lodash/omit"; const base = { a: { type: String }, b: Number, c: Date };
     const s = new Schema(_.merge(_.cloneDeep(omit(base, "c")), { a: { enum: _.map([{ id: "x" }], "id") } }));`,
    "a: x, b: Number",
  ],
  "clone, add and remove": [
    `const base = new Schema({ a: String, b: String }); const s = base.clone(); s.remove("b"); s.add(new Schema({ c: Date })); base.add({ d: Date });`,
    "a: String, c: Date",
  ],
  "pick, omit, obj and a list of definitions": [
    `const base = new Schema({ a: String, b: Number, c: Date });
     const s = new Schema([base.pick(["a"]), base.omit(["a", "c"]), { d: base.obj.c }]);`,
    "a: String, b: Number, d: Date",
  ],
  "members in every spelling": [
    `const s = new Schema({ n: { type: String, alias: "name" } }, { methods: { a() {} }, statics: { b() {} }, query: { c() {} }, virtuals: { d: { get() {} } } });
     s.method("e", () => 1).method({ f() {} }).static("g", () => 1); Object.assign(s.statics, { h() {} }); s.methods = { ...s.methods, i() {} };`,
    "n: String, method a, method e, method f, method i, static b, static g, static h, query c, virtual name, virtual d",
  ],
  "loadClass with a base class": [
    `class Base { static all() {} get label() { return ""; } } class Own extends Base { run() {} set code(v) {} }
     const s = new Schema({}).loadClass(Own);`,
    "method run, static all, virtual label, virtual code",
  ],
  "a plugin that reads the schema": [
    `const s = new Schema({ a: { type: String, searchable: true }, b: String });
     s.plugin((schema, { suffix }) => schema.eachPath((name, path) => { if (path.options.searchable) schema.add({ [name + suffix]: [String] }); }), { suffix: "Words" });`,
    "a: String, b: String, aWords: [String]",
  ],
  "a global plugin from another file": [
    `const s = new Schema({ part: new Schema({}) });`,
    "part: (rev: Number), rev: Number",
    {
      "start.ts": `${HEAD} export function start() { mongoose.plugin((schema) => schema.add({ rev: Number })); }`,
    },
  ],
  "a schema that holds itself": [
    `const s = new Schema({}, { versionKey: false }); s.add({ parts: [s] });`,
    "parts: [(parts: [(<Item.parts>)])]",
  ],
  "embedded discriminators": [
    `const s = new Schema({ events: [new Schema({}, { discriminatorKey: "kind" })] }); s.path("events").discriminator("Click", new Schema({ x: Number }));`,
    "events: [(kind: String)|(kind: Click=, x: Number)]",
  ],
  refs: [
    `const Other = model("Other", {}); const id = Schema.Types.ObjectId;
     const s = new Schema({ a: { type: id, ref: Other }, b: { type: [id], ref: () => "Item" }, kind: { type: String, enum: ["Item", "Other"] },
       c: { type: id, refPath: "kind" }, d: { type: id, ref() { return this.kind; } } });`,
    "a: ObjectId->Other, b: [ObjectId->Item], kind: Item|Other, c: ObjectId->Item|Other, d: ObjectId->Item|Other",
  ],
  "conditions on the environment": [
    `const on = process.env.BILLING === "on"; const s = new Schema({ a: { type: on ? String : Number, required: on }, b: { type: String, enum: ["x", ...(on ? ["y"] : [])] } });
     if (on) { s.add({ plan: { type: String, required: true } }); s.methods.charge = () => 1; }`,
    "a: String|Number, b: x|y, plan?: String!, method charge?",
  ],
  "defaults that are and are not sure": [
    `import { v4 } from "uuid"; const { env } = process; const text = (value) => ({ type: String, default: value });
     const s = new Schema({ a: text(v4), b: text(() => v4()), c: text(env.A), d: text(env.A || "x"), e: text(process.env.B ? process.env.B : "x"), f: text(function () { return this.a; }) });`,
    "a: String=, b: String=, c: String, d: String=, e: String=, f: String",
  ],
  "a plugin with a guard": [
    `let ready; const s = new Schema({}); s.plugin((schema) => { if (!ready) throw new Error("call setUp first"); schema.add({ n: Number }); });`,
    "n: Number",
  ],
};

for (const [name, [code, wanted, others]] of Object.entries(CASES)) {
  test(name, () => {
    const { models, warnings } = outlined({ "item.ts": `${HEAD} ${code} model("Item", s);`, ...others });
    assert.deepEqual({ outline: models.Item, warnings }, { outline: wanted, warnings: [] });
  });
}

test("the output for each of those compiles", async (t) => {
  const project = installedProject({ compilerOptions: { allowJs: true, checkJs: false } });
  t.after(project.remove);
  for (const [index, [code, , others]] of Object.values(CASES).entries()) {
    const files = { "item.ts": `${HEAD} ${code} model("Item", s);`, ...others };
    for (const [path, text] of Object.entries(files))
      project.write(`${index}/${path}`, `// @ts-nocheck\n${text}`);
    const { text } = await generate({
      cwd: `${project.root}/${index}`,
      output: "types.d.ts",
      augment: false,
    });
    assert.match(text, /export interface ItemDocument/);
    project.write(`${index}/types.d.ts`, text);
  }
  assert.deepEqual((await runTsc(project.root)).errors, []);
});

test("discriminators registered before their base's file is read", () => {
  const { models } = outlined({
    "a.ts": `${HEAD} model("Shape").discriminator("Circle", new Schema({ radius: Number }), "circle");`,
    "b.ts": `${HEAD} const Shape = model("Shape", new Schema({ x: Number }, { discriminatorKey: "kind" })); Shape.unit = () => 1;`,
  });
  assert.deepEqual(models, {
    Circle: "x: Number, kind: circle=, radius: Number, static unit",
    Shape: "x: Number, kind: String, static unit",
  });
});

test("of two enums with the same name and values, a field takes the one that it was written with", () => {
  const size = 'enum Size { S = "s" }';
  const field = (name, list) => `model("${name}", new Schema({ size: { type: String, enum: ${list} } }));`;
  const { model } = outlined({
    "a.ts": `${HEAD} export ${size} ${field("A", "[Size.S]")}`,
    "b.ts": `${HEAD} export ${size} ${field("B", "Object.values(Size)")}`,
    "c.ts": `${HEAD} import { Size } from "./barrel"; ${field("C", "[Size.S]")}`,
    "d.ts": `${HEAD} ${size} ${field("D", "[Size.S]")}`,
    "barrel.ts": 'export * from "./size";',
    "size.ts": `export ${size}`,
  });
  const files = [..."ABCD"].map((name) => model.schemas.get(name).fields[0].type.enum.declared?.file);
  assert.deepEqual(files, ["/app/a.ts", "/app/b.ts", "/app/size.ts", undefined]);
});

test("an exported enum is known by name, and doc comments carry over", () => {
  const { model } = outlined({
    "item.ts": `${HEAD} export enum Size { S = "s", M = "m" } enum Hidden { A = "a" }
      /** @typedef {string} Other */
      const s = new Schema({
        /** How big. */
        size: { type: String, enum: Object.values(Size) },
        small: { type: String, enum: [Size.S] }, hidden: { type: String, enum: Hidden } });
      /** Says hello. */
      s.methods.greet = () => 1; model("Item", s);`,
  });
  const { fields, methods, doc } = model.schemas.get("Item");
  const declared = fields.slice(0, 3).map(({ type }) => type.enum.declared?.name);
  assert.deepEqual(
    [declared, fields[0].doc, methods[0].doc, doc],
    [["Size", undefined, undefined], "How big.", "Says hello.", undefined],
  );
});

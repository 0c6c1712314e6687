import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture, generated, thing } from "./project.mjs";

const ARTICLE_METHODS = [
  "currentKey(): string;",
  "since(): Date;",
  "viewCount(): number | null | undefined;",
  "callsLater(): string;",
  "later(times: number): string;",
  "publish(): Promise<ArticleDocument>;",
  "authorId(): mongoose.Types.ObjectId;",
  "summary(): Summary;",
  "stage(live: boolean): Stage | null;",
  'verdict(): "known" | "popular" | 2 | undefined;',
  'card(): { id: mongoose.Types.ObjectId; title: string; "is-new": boolean; open: (tab?: number) => number | undefined };',
  "hidden(): Hidden;",
  "counter(): Counter;",
  "digest(): Buffer;",
  "first<T>(items: T[]): { item: T } | undefined;",
  "eachTag(): Generator<string, void, unknown>;",
  'resize(size: "large" | "small", limits?: { title: number; tags: number[] }): "tags" | "title";',
  "shout(text: string, times: number): string;",
  "wrapped(suffix: string, times?: number): readonly [string, number];",
];

for (const [mongoose, typescript] of [
  [9, 7],
  [8, 5],
  [7, 7],
]) {
  test(`return types are inferred with Mongoose ${mongoose}, and hold under TypeScript ${typescript}`, async (t) => {
    const project = await generated(t, { ...fixture("inferred"), mongoose });
    assert.deepEqual(project.members("ArticleMethods"), ARTICLE_METHODS);
    assert.deepEqual(project.warnings, []);
    // The unedited model files are checked against Mongoose's own idea of `this`, which differs by major.
    const errors = (await project.errors(typescript)).filter(
      (error) => !/^src\/(article|author|keyed)\.ts/.test(error),
    );
    assert.deepEqual(errors, []);
    assert.equal((await project.again()).text, project.text);
  });
}

test("a union's order does not depend on what else the checker has seen", async (t) => {
  const body = `schema.methods.pick = function () { return this.name ? "b" : this.isNew ? "a" : 1; };`;
  const project = await generated(t, { files: { "src/thing.ts": thing(body) } });
  project.write(
    "src/early.ts",
    thing(`schema.methods.pick = function () { return this.name ? 1 : "a"; };`).replaceAll("Thing", "Early"),
  );
  for (const { members } of [project, await project.again()]) {
    assert.deepEqual(members("ThingMethods"), ['pick(): "a" | "b" | 1;']);
  }
});

const HELPERS = `export interface Cat { purrs: true }
export interface Dog { barks: true }
export enum Level { Low, High }
export const isCat = (pet: Cat | Dog): pet is Cat => "purrs" in pet;
export function fail(): never { throw new Error(); }
export function pets(): (Cat | Dog)[] { return []; }
export function size(text: string): number;
export function size(text: string[]): number[];
export function size(text: string | string[]): number | number[] { return 0; }
export default function () { return { fresh: true }; }
export class Clock { now; constructor() { this.now = pets().length; } }
`;

const FLOWS = [
  ["const [pet] = pets(); if (isCat(pet)) return pet; return null;", "Cat | null"],
  ["if (this.name) return this.name; fail();", "string"],
  ["const all = []; for (const pet of pets()) all.push(pet); return all;", "(Cat | Dog)[]"],
  ["let found; found = size(['a']); return found;", "number[]"],
  ["switch (this.name.length as Level) { case Level.Low: return 1; case Level.High: return 2; }", "1 | 2"],
  ["return pets().map((pet) => { const kind = isCat(pet); return kind; });", "boolean[]"],
  ["return make().fresh;", "boolean"],
  ["return new all.Clock().now;", "number"],
  ["return import('./helpers.js').then((loaded) => loaded.size('a'));", "Promise<number>"],
  ["return limits.most;", "number"],
  ["return VERSION;", "string"],
  [
    "return this.populate('name').then(() => new Map([[this.name, [this._id]]]));",
    "Promise<Map<string, mongoose.Types.ObjectId[]>>",
  ],
];

test("whatever a result depends on is loaded", async (t) => {
  const head = `import make, { fail, isCat, Level, pets, size } from "./helpers.js";
import * as all from "./barrel.js";
import limits from "./limits.json";`;
  const body = FLOWS.map(([code], index) => `schema.methods.m${index} = function () { ${code} };`).join("\n");
  const files = {
    "src/helpers.ts": HELPERS,
    "src/barrel.ts": `export * from "./barrel.js";\nexport * from "./helpers.js";`,
    "src/limits.json": '{ "most": 3 }',
    "src/build.d.ts": "declare const VERSION: string;",
    "src/thing.ts": thing(body, { head }),
  };
  const { members, warnings } = await generated(t, { files });
  assert.deepEqual(
    members("ThingMethods"),
    FLOWS.map(([, type], index) => `m${index}(): ${type};`),
  );
  assert.deepEqual(warnings, []);
});

test("this is the subdocument in a subdocument's method, and the variant in a discriminator's", async (t) => {
  const source = `import { model, Schema } from "mongoose";
const line = new Schema({ count: { type: Number, required: true } });
line.methods.amount = function () { return this.count; };
const schema = new Schema({ lines: [line] }, {
  methods: { amounts() { return this.lines.map((each) => each.amount()); } },
  virtuals: { firstLine: { get() { return this.lines[0]; } } },
});
const gift = new Schema({ wrapped: { type: Boolean, required: true } });
gift.methods.card = function () { return { wrapped: this.wrapped, amounts: this.amounts() }; };
model("Cart", schema).discriminator("Gift", gift);`;
  const { members, warnings } = await generated(t, { files: { "src/cart.ts": source } });
  assert.ok(members("GiftMethods").includes("card(): { wrapped: boolean; amounts: number[] };"));
  assert.match(members("GiftVirtuals").join(), /firstLine: \w*LineDocument;/);
  assert.deepEqual(warnings, []);
});

test("a static that replaces one of Mongoose's queries keeps its arguments", async (t) => {
  const body = `schema.statics.deleteOne = function <T>(given: T): T[] { return [given]; };
schema.statics.purge = function () { return this.deleteOne(new Date()); };`;
  const { members } = await generated(t, { files: { "src/thing.ts": thing(body) } });
  assert.equal(members("ThingStatics")[1], "purge(): Date[];");
});

test("a type from an installed package is imported from it", async (t) => {
  const head = `import { open, type Options } from "vault";`;
  const body = `schema.methods.unlock = function (options: Options) { return open(options); };`;
  const files = {
    "node_modules/vault/package.json": JSON.stringify({ name: "vault", types: "index.d.ts" }),
    "node_modules/vault/index.d.ts": `export { Key as Handle } from "./key";
export interface Options { deep: boolean }
export function open(options: Options): { key: import("./key").Key; salt: import("./key").Salt };`,
    "node_modules/vault/key.d.ts":
      "export interface Key { id: string }\nexport interface Salt { bytes: number }",
    "src/thing.ts": thing(body, { head }),
  };
  const { members, text, errors } = await generated(t, { files });
  assert.deepEqual(members("ThingMethods"), [
    "unlock(options: Options): { key: Handle; salt: { bytes: number } };",
  ]);
  assert.match(text, /^import type \{ Handle, Options \} from "vault";$/m);
  assert.deepEqual(await errors(), []);
});

test("a virtual's type is inferred for output without Mongoose", async (t) => {
  const body = `schema.set("toJSON", { virtuals: true });
schema.virtual("size").get(function () { return this.name.length; });`;
  const { members } = await generated(t, { files: { "src/thing.ts": thing(body) } }, { noMongoose: true });
  assert.match(members("ThingJSON").join(), /size: number;/);
});

test("query helpers keep their query, also when statics and other helpers call them", async (t) => {
  const body = `schema.query.named = function (name) { return this.where({ name }); };
schema.query.few = function () { return this.named("a").sort("name").limit(2); };
schema.query.full = function () { return this.populate("name"); };
schema.query.isEmpty = async function () { return (await this.countDocuments()) - 1; };
schema.statics.few = function () { return this.find().few().exec(); };`;
  for (const file of ["src/thing.ts", "src/thing.mjs"]) {
    const { members } = await generated(t, { files: { [file]: thing(body) } });
    assert.deepEqual(members("ThingQueries").slice(1), [
      "few(): this;",
      "full(): this;",
      "isEmpty(): Promise<number>;",
    ]);
    assert.deepEqual(members("ThingStatics"), ["few(): Promise<ThingDocument[]>;"]);
  }
});

test("a function is typed wherever it stands and however it is put there", async (t) => {
  const body = `for (const size of [1, 2]) schema.methods[\`take\${size}\`] = function () { return [size, this.name] as const };
schema.methods.cast = function (value: any) { return value; } as (value: number) => number;
schema.methods.bound = function (first: number, second: string) { return second; }.bind(null, 1);
schema.methods.generic = <T,>(value: T) => ({ value });
const origin = () => ({ x: 0 });
function move(to: ReturnType<typeof origin>): 1;
function move(to: string): 2;
function move(to: unknown): number { return 1; }
schema.methods.move = move;
class Base { label() { return ["a"]; } }
class Derived extends Base { label() { return super.label().concat("b"); } }
schema.loadClass(Derived);
schema.plugin(measured);`;
  const files = {
    "node_modules/measured/index.js": `const { lengthOf } = require("./length");
module.exports = (schema) => { schema.methods.measure = function () { return lengthOf(this.name); }; };`,
    "node_modules/measured/length.js": "exports.lengthOf = (text) => String(text).length;",
    "src/thing.tsx": thing(body, { head: `import measured from "measured";` }),
  };
  const { members, warnings } = await generated(t, { files });
  assert.deepEqual(members("ThingMethods"), [
    "take1(): readonly [number, string];",
    "take2(): readonly [number, string];",
    "cast(value: number): number;",
    "bound(second: string): string;",
    "generic<T>(value: T): { value: T };",
    "move(to: { x: number }): 1;",
    "move(to: string): 2;",
    "label(): string[];",
    "measure(): number;",
  ]);
  assert.deepEqual(warnings, []);
});

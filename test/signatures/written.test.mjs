import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { test } from "node:test";
import { fixture, generated, thing } from "./project.mjs";

test("written signatures are kept as they are, and compile", async (t) => {
  const { members, warnings, errors, text } = await generated(t, fixture("written"));
  assert.deepEqual(members("OrderMethods"), [
    "optional(a: string, b?: number, c?: boolean, ...rest: Date[]): void;",
    "defaultFirst(size: number | undefined, label: string): string;",
    "destructured(options: Paging, values: Pair<number>, options3?: Note): number;",
    "generic<const T extends object, K extends keyof T = keyof T>(from: T, key: K): T[K];",
    "imported(price: Money, channel: Channel, rate: Tax.Rate): Promise<Receipt | Money>;",
    "packaged(id: mongoose.Types.ObjectId, session: mongoose.ClientSession, body: Readable): Buffer;",
    "local(options: Options, priority: Priority, top: 5): Note[];",
    'literal(shape: { "first-name": "it\'s \\"*/\\"" | `n${number}`; done(error: Error | null): void }): AuditEntry | Money | undefined;',
    "guard(value: unknown): value is Money;",
    "self(): OrderDocument;",
    "same(other: OrderDocument): boolean;",
    "isFree(): Promise<boolean>;",
    "describe(amount: Money, options?: Options2): string;",
  ]);
  assert.deepEqual(members("ParcelMethods"), [
    "track(code: string): URL;",
    "track(code: string[]): URL[];",
    "weigh(grams: number): ParcelDocument;",
  ]);
  assert.match(
    text,
    /\/\*\* How to list orders\. \*\/\nexport interface Options extends Paging \{\n {2}\/\*\* Newest first/,
  );
  assert.deepEqual(warnings, []);
  assert.deepEqual(await errors(), []);
});

const RETURNS = [
  ["function () {}", "void"],
  ["async function () { await this.save(); }", "Promise<void>"],
  ["function () { return `${this.name}!`; }", "string"],
  ["function () { return this.name + '!'; }", "string"],
  ["function () { return !this.name || this.name.length > 3; }", "boolean"],
  ["function () { return new Date(); }", "Date"],
  ["function () { return this; }", "ThingDocument"],
  ["function () { [1].forEach(() => { return 1; }); }", "void"],
  ["function () { if (this.name) return true; }", "true | undefined"],
  ["function () { if (this.name) return 'a'; return 'b'; }", '"a" | "b"'],
  ["function () { const String = () => 1; return String(); }", "number"],
];

test("a return type that the syntax settles agrees with the checker's", async (t) => {
  const body = RETURNS.map(([source], index) => `schema.methods.m${index} = ${source};`).join("\n");
  const { members } = await generated(t, { files: { "src/thing.ts": thing(body) } });
  assert.deepEqual(
    members("ThingMethods"),
    RETURNS.map(([, type], index) => `m${index}(): ${type};`),
  );
});

for (const specifier of [
  "./interfaces/mongoose.gen",
  "./interfaces/mongoose.gen.js",
  "@types-of/mongoose.gen",
]) {
  test(`types imported from the output as "${specifier}" are its own, before it exists`, async (t) => {
    const head = `import type { Thing as Lean } from "${specifier}";\nimport type * as Gen from "${specifier}";`;
    const body = `schema.methods.pair = function (a: Lean): Gen.PopulatedDocument<Gen.ThingDocument, "x"> { throw a; };`;
    const compilerOptions = { module: "Preserve", paths: { "@types-of/*": ["./src/interfaces/*"] } };
    const { members, text, warnings } = await generated(t, {
      files: { "src/thing.ts": thing(body, { head }) },
      compilerOptions,
    });
    assert.deepEqual(members("ThingMethods"), ['pair(a: Thing): PopulatedDocument<ThingDocument, "x">;']);
    assert.doesNotMatch(text, /mongoose\.gen/);
    assert.deepEqual(warnings, []);
  });
}

test("a model named like a global does not capture it", async (t) => {
  const source = `import { model, Schema } from "mongoose";
const schema = new Schema({ at: Date });
schema.methods.written = async function (): Promise<Date> { return new Date(); };
schema.methods.inferred = async function () { return this.at ?? new Date(); };
model("Promise", schema);
model("Date", new Schema({}));`;
  const { members, errors } = await generated(t, { files: { "src/odd.ts": source } });
  assert.deepEqual(members("PromiseMethods"), [
    "written(): globalThis.Promise<globalThis.Date>;",
    "inferred(): globalThis.Promise<globalThis.Date>;",
  ]);
  assert.deepEqual(await errors(), []);
});

test("a workspace's type is imported by name, whether or not the workspace is linked", async (t) => {
  const head = `import { quote, type Price } from "pricing";`;
  const body = `schema.methods.written = function (price: Price): void {};\nschema.methods.inferred = () => quote();`;
  const files = {
    "package.json": JSON.stringify({ workspaces: ["packages/*"] }),
    "packages/pricing/package.json": JSON.stringify({ name: "pricing", main: "dist/index.js" }),
    "packages/pricing/src/index.ts": `export * from "./price.js";`,
    "packages/pricing/src/price.ts": `export interface Price { cents: number }\nexport const quote = (): Price => ({ cents: 1 });`,
    "src/thing.ts": thing(body, { head }),
  };
  const project = await generated(t, { files });
  assert.match(project.text, /^import type \{ Price \} from "pricing";$/m);

  symlinkSync(`${project.root}/packages/pricing`, `${project.root}/node_modules/pricing`, "junction");
  const linked = await project.again();
  assert.match(linked.text, /^import type \{ Price \} from "pricing";$/m);
  assert.deepEqual(linked.members("ThingMethods"), ["written(price: Price): void;", "inferred(): Price;"]);
});

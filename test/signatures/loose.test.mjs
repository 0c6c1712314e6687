import assert from "node:assert/strict";
import { test } from "node:test";
import { generated, thing } from "./project.mjs";

const HEAD = `import { sign, type Token } from "not-installed"; import type { Absent, Claims } from "./other.js"; import type { Gone } from "./interfaces/mongoose.gen.js"; interface Local extends Token { id: string }`;

const CASES = [
  [
    "function (token: Token): Token[] { return []; }",
    "(token: unknown): unknown[]",
    /types of "not-installed" were not found/,
  ],
  ["function (local: Local): void {}", "(local: Local): void", /"not-installed"/],
  ["function (...tokens: Token): void {}", "(...tokens: unknown[]): void", /"not-installed"/],
  ["function (all: Record<Token, string>): void {}", "(all: unknown): void", /"not-installed"/],
  [
    "function (id: Token['id'], ...keys: (keyof Token)[]): void {}",
    "(id: unknown, ...keys: unknown[]): void",
    /"not-installed"/,
  ],
  [
    "function <K extends keyof Token>(key: K): Token[K] { throw key; }",
    "<K extends unknown>(key: unknown): unknown",
    /"not-installed"/,
  ],
  [
    "function (done: (...all: Token) => void, by: { [K in Token]: 1 }, is: { a: Token | null; b: 1 }): void {}",
    "(done: unknown, by: unknown, is: { a: unknown; b: 1 }): void",
    /"not-installed"/,
  ],
  ["async function (): Token { return 1; }", "(): Promise<unknown>", /"not-installed"/],
  ["async function () { return sign(this.name); }", "(): Promise<unknown>", /missing type/],
  [
    "function () { return { token: sign(), name: this.name }; }",
    "(): { token: unknown; name: string }",
    /missing type/,
  ],
  [
    "function (value: Absent): void {}",
    "(value: unknown): void",
    /".\/other.js" exports no type named Absent/,
  ],
  ["function (value: Gone): void {}", "(value: unknown): void", /generated file has no type named Gone/],
  ["function (value: Nowhere): void {}", "(value: unknown): void", /no type named Nowhere/],
  ["function (a, b): void {}", "(a: any, b: any): void", /its parameters a, b have no type/],
  ["function () { return JSON.parse(this.name); }", "(): unknown", /inferred as any/],
  ["function () { return this.missing; }", "(): unknown", /type error/],
  ["function (n: number) { return n > 0 ? [this.m16(n - 1)] : n; }", "(n: number): unknown", /itself|any/],
  ["function (): Claims { return 1; }", "(): unknown", /"not-installed"/],
];

test("what cannot be worked out is unknown, warns where it is, and still compiles", async (t) => {
  const body = CASES.map(([source], index) => `schema.methods.m${index} = ${source};`).join("\n");
  const files = {
    "src/thing.ts": thing(body, { head: HEAD }),
    "src/other.ts": `import type { Token } from "not-installed";\nexport type Claims = Token<string>;`,
  };
  const { members, warnings, diagnostics, errors } = await generated(t, { files });
  assert.deepEqual(
    members("ThingMethods"),
    CASES.map(([, signature], index) => `m${index}${signature};`),
  );
  assert.deepEqual(
    warnings,
    CASES.map((_, index) => `src/thing.ts:${index + 4} MT3001 Thing.m${index}`),
  );
  CASES.forEach(([, , reason], index) => assert.match(diagnostics[index].message, reason));
  assert.deepEqual(
    (await errors()).filter((error) => error.includes("mongoose.gen.d.ts(")),
    [],
  );
});

test("type errors beside a member do not touch it", async (t) => {
  const body = `const broken: number = "text";
schema.methods.size = function () { broken.nothing(); return this.name.length + broken; };
schema.statics.all = function () { return this.find({ name: new Error() }).exec(); };`;
  const { members, warnings } = await generated(t, { files: { "src/thing.ts": thing(body) } });
  assert.deepEqual(members("ThingMethods"), ["size(): number;"]);
  assert.deepEqual(members("ThingStatics"), ["all(): Promise<ThingDocument[]>;"]);
  assert.deepEqual(warnings, []);
});

test("a chain of calls too deep for the checker costs only its own member", async (t) => {
  const chain = Array.from(
    { length: 3000 },
    (_, index) => `function f${index}() { return f${index + 1}(); }`,
  );
  const head = `${chain.join(" ")} function f3000() { return 1; }`;
  const body = `schema.methods.deep = () => f0();\nschema.methods.size = function () { return this.name.length; };`;
  const { members, warnings } = await generated(t, { files: { "src/thing.ts": thing(body, { head }) } });
  assert.deepEqual(members("ThingMethods"), ["deep(): unknown;", "size(): number;"]);
  assert.deepEqual(warnings, ["src/thing.ts:4 MT3001 Thing.deep"]);
});

test("types and expressions that nest without end meet a limit", async (t) => {
  const chain = Array.from({ length: 5000 }, (_, index) => `type T${index} = [T${index + 1}];`).join(" ");
  const body = `schema.methods.chained = function (value: T0): void {};
schema.methods.summed = function () { return ${Array(20000).fill("this.name").join(" + ")}; };
schema.methods.size = function () { return this.name.length; };`;
  const files = { "src/thing.ts": thing(body, { head: `${chain} type T5000 = 1;` }) };
  const { members, warnings } = await generated(t, { files, mongoose: false });
  assert.deepEqual(members("ThingMethods"), ["chained: unknown;", "summed: unknown;", "size(): number;"]);
  assert.deepEqual(warnings, ["src/thing.ts:4 MT3001 Thing.chained", "src/thing.ts:5 MT3001 Thing.summed"]);
});

test("a type that doubles at each step is cut off", async (t) => {
  const steps = Array.from(
    { length: 40 },
    (_, index) => `const v${index + 1} = { a: v${index}, b: v${index} };`,
  );
  const body = `schema.methods.wide = function () { const v0 = 1; ${steps.join(" ")} return v40; };`;
  const { members, diagnostics } = await generated(t, { files: { "src/thing.ts": thing(body) } });
  assert.deepEqual(members("ThingMethods"), ["wide(): unknown;"]);
  assert.match(diagnostics[0].message, /too large/);
});

test("without Mongoose installed, a document's own fields are still known", async (t) => {
  const many = Array.from(
    { length: 12 },
    (_, index) => `schema.statics.s${index} = function () { return this.find(); };`,
  );
  const body = `schema.methods.card = function () { return { id: this._id, size: this.name.length }; };
schema.statics.first = async function () { return this.findOne({}); };
${many.join("\n")}`;
  const { members, diagnostics } = await generated(t, {
    files: { "src/thing.ts": thing(body) },
    mongoose: false,
  });
  assert.deepEqual(members("ThingMethods"), ["card(): { id: mongoose.Types.ObjectId; size: number };"]);
  assert.deepEqual(members("ThingStatics").slice(0, 2), [
    "first(): Promise<ThingDocument | null>;",
    "s0(): unknown;",
  ]);
  assert.deepEqual(
    diagnostics.map(({ message }) => message),
    ["The inferred types of s0 and 11 other members are loose, and mongoose is not installed."],
  );
});

test("the override that a warning suggests settles it", async (t) => {
  const files = {
    "src/thing.ts": thing("schema.methods.parse = function () { return JSON.parse(this.name); };"),
  };
  const { members, warnings } = await generated(
    t,
    { files },
    { overrides: { "Thing.parse": "() => string[]" } },
  );
  assert.deepEqual(members("ThingMethods"), ["parse: () => string[];"]);
  assert.deepEqual(warnings, []);
});

test("under --compat a loose type is any, as code written for mongoose-tsgen expects", async (t) => {
  const body = `schema.methods.parse = async function (as: "unknown") { return JSON.parse(this.name); };`;
  const { text } = await generated(
    t,
    { files: { "src/thing.ts": thing(body) } },
    { compat: "mongoose-tsgen" },
  );
  assert.match(text, /parse\(as: "unknown"\): Promise<any>;/);
});

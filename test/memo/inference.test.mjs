import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { Memo } from "../../dist/memo/index.js";
import { build } from "../../dist/pipeline/index.js";
import { projectInMemory } from "../support/memory.mjs";

const load = createRequire(import.meta.url);
const checking = load("../../dist/signatures/inferred/read-probes.js");
const bodies = load("../../dist/signatures/inferred/loading/lazy-bodies.js");
const variances = load("../../dist/signatures/inferred/loading/variances.js");

function model(name, fields, members = {}, head = "") {
  const assigned = Object.entries(members).map(
    ([key, body]) =>
      `schema.${key.includes(".") ? key : `methods.${key}`} = function () { return ${body}; };`,
  );
  return `import mongoose, { Schema } from "mongoose"; ${head}
    const schema = new Schema({ ${fields} });
    ${assigned.join("\n")}
    mongoose.model("${name}", schema);`;
}

const required = (type) => `{ type: ${type}, required: true }`;

/**
 * Builds each version in turn with one memo. Gives the last one's text, and the files whose members went to the
 * checker for it.
 */
async function rebuilt(t, ...versions) {
  const readProbes = t.mock.method(checking, "readProbes");
  const memo = new Memo();
  let text;
  for (const files of versions) {
    readProbes.mock.resetCalls();
    const { project, settings } = projectInMemory(files, { format: false, output: "types.d.ts" });
    ({ text } = await build({ settings, task: { kind: "declarations" }, files: project.files, memo }));
  }
  const asked = readProbes.mock.calls.flatMap(({ arguments: [probes] }) =>
    probes.map(({ file }) => file.slice(5)),
  );
  return { text, asked };
}

const USER = { get: "[this.name]", "statics.first": "this.findOne().exec()" };
const post = model("Post", 'user: { type: Schema.Types.ObjectId, ref: "User" }', {
  "statics.first": "this.findOne().exec()",
});

test("an added field sends the checker only the members that use the whole model", async (t) => {
  const version = (more) => ({
    "user.ts": model("User", `name: String, a: Date, b: Date, c: Date, ${more}`, USER),
    "post.ts": post,
  });
  assert.deepEqual((await rebuilt(t, version(""), version("age: Number"))).asked, ["user.ts"]);
});

test("the checker does not run for a field that no member reads, a hook, a comment or another export", async (t) => {
  const head = 'import { size } from "./size";';
  const version = (field, code) => ({
    "user.ts": model(
      "User",
      `name: String, a: Date, b: Date, c: Date, ${field}`,
      { get: "[this.name, size]" },
      `${code}${head}`,
    ),
    "size.ts": `${code} export const size = 1;`,
  });
  const { asked, text } = await rebuilt(
    t,
    version("", ""),
    version("age: Number", "/** A. */ export const a = 2;"),
  );
  assert.deepEqual([asked, /get\(\): \(number \| string/.test(text)], [[], true]);
});

test("a new member leaves the answers for other files as they were", async (t) => {
  const version = (members) => ({
    "a.ts": model("A", "", members),
    "user.ts": model("User", "name: String", USER),
  });
  const { asked } = await rebuilt(t, version({ one: "[1]" }), version({ one: "[1]", two: "[2]" }));
  assert.deepEqual(asked, ["a.ts", "a.ts"]);
});

/** In each, `get` returns `string[]` for the first type, and must come to return `number[]` for the second. */
const CAUSES = {
  "its own code": (Type) => ({ "a.ts": model("A", "", { get: `[${Type}()]` }) }),
  "a field that it reads": (Type) => ({ "a.ts": model("A", `x: ${required(Type)}`, { get: "[this.x]" }) }),
  "a field that it reads by way of a variable": (Type) => ({
    "a.ts": model("A", `x: ${required(Type)}`, { get: "[this].map(({ x }) => x)" }),
  }),
  "a field of a subdocument": (Type) => ({
    "a.ts": model("A", `x: [{ y: ${required(Type)} }]`, { get: "[this.x[0].y]" }),
  }),
  "a field that a query's result has": (Type) => ({
    "a.ts": model("A", `x: ${required(Type)}`, { "statics.get": "[new this().x]" }),
  }),
  "a field of a model that it looks up": (Type) => ({
    "a.ts": model("A", "", { get: "[new mongoose.models.B().x]" }),
    "b.ts": model("B", `x: ${required(Type)}`),
  }),
  "a generated type that it imports": (Type) => ({
    "a.ts": model("A", "", { get: "[(0 as unknown as B).x]" }, 'import type { B } from "./types";'),
    "b.ts": model("B", `x: ${required(Type)}`),
  }),
  "a member that it calls, in another file": (Type) => ({
    "a.ts": model("A", "", { get: "this.other()" }, 'import { other } from "./other";').replace(
      "mongoose.model",
      "schema.methods.other = other; $&",
    ),
    "other.ts": `export function other() { return [${Type}()]; }`,
  }),
  "a type that a written signature imports": (Type, type) => ({
    "a.ts": model("A", "", { get: "[this.other().x]" }, 'import { other } from "./other";').replace(
      "mongoose.model",
      "schema.methods.other = other; $&",
    ),
    "other.ts": `import type { Made } from "./made"; export function other(): Made { throw 0; }`,
    "made.ts": `export interface Made { x: ${type} }`,
  }),
  "an import": (Type) => ({
    "a.ts": model("A", "", { get: "[value]" }, 'import { value } from "./value";'),
    "value.ts": `export const value = ${Type}();`,
  }),
  "a global": (_, type) => ({
    "a.ts": model("A", "", { get: "[VALUE]" }),
    "tsconfig.json": {},
    "globals.d.ts": `declare const VALUE: ${type};`,
  }),
  "a package's declarations": (_, type) => ({
    "a.ts": model("A", "", { get: "[value]" }, 'import { value } from "outer";'),
    "node_modules/outer/index.d.ts": `export const value: ${type};`,
  }),
  "where a package's import leads": (_, type) => ({
    "a.ts": model("A", "", { get: "[value]" }, 'import { value } from "outer";'),
    "node_modules/outer/index.d.ts": 'export { value } from "inner";',
    "node_modules/inner/package.json": { types: `${type}.d.ts` },
    "node_modules/inner/string.d.ts": "export const value: string;",
    "node_modules/inner/number.d.ts": "export const value: number;",
  }),
};

/** Their answers hold throughout. */
const OTHERS = { "z.ts": model("Z", "", Object.fromEntries([..."abcdefg"].map((name) => [name, "[1]"]))) };

for (const [cause, files] of Object.entries(CAUSES)) {
  test(`a remembered type follows ${cause}`, async (t) => {
    const { text } = await rebuilt(
      t,
      { ...OTHERS, ...files("String", "string") },
      { ...OTHERS, ...files("Number", "number") },
    );
    assert.match(text, / get\(\): number\[\];/);
  });
}

test("a member that has changed still sees the other models", async (t) => {
  const version = (get) => ({
    ...OTHERS,
    "a.ts": model("A", "", { get }),
    "b.ts": model("B", `x: ${required("Number")}`),
  });
  const { text } = await rebuilt(t, version("[this.id]"), version("[new mongoose.models.B().x]"));
  assert.match(text, / get\(\): number\[\];/);
});

test("a remembered type follows the compiler's options", async (t) => {
  const version = (noUncheckedIndexedAccess) => ({
    "a.ts": model("A", "", { get: "[1].slice()[0]" }),
    "tsconfig.json": { compilerOptions: { noUncheckedIndexedAccess } },
  });
  assert.match((await rebuilt(t, version(false), version(true))).text, / get\(\): number \| undefined;/);
});

test("a package whose tree is remembered still counts as read", async (t) => {
  const version = (body, type) => ({
    "a.ts": model("A", "", { get: body }, 'import { value } from "outer";'),
    "node_modules/outer/index.d.ts": `export const value: ${type};`,
  });
  const { text } = await rebuilt(
    t,
    version("value", "1"),
    version("[value]", "1"),
    version("[value]", "Date"),
  );
  assert.match(text, / get\(\): Date\[\];/);
});

test("trees are parsed anew after the checker has run out of stack, and only then", async (t) => {
  const parse = t.mock.method(bodies, "withLazyBodies");
  const { readProbes } = checking;
  const version = (body) => ({ "a.ts": model("A", "", { get: body }) });
  const parsed = [];
  for (const hasOverflowed of [false, true]) {
    t.mock.method(checking, "readProbes", (...given) => ({ ...readProbes(...given), hasOverflowed }));
    await rebuilt(t, version("[1]"), version("[2]"));
    parsed.push(
      parse.mock.calls.filter(({ arguments: [{ text }] }) => text.includes("declare var NaN")).length,
    );
    parse.mock.resetCalls();
  }
  assert.deepEqual(parsed, [1, 2]);
});

/** A member whose type tells whether one document fits another, which the checker decides by their variance. */
function comparing(type, member = "read: () => T") {
  const head = `function fits(document: mongoose.Document<string>): "yes";
    function fits(document: unknown): "no";
    function fits(document: unknown) { return document; }`;
  return {
    "node_modules/mongoose/package.json": { name: "mongoose", version: "9.0.0", types: "index.d.ts" },
    "node_modules/mongoose/index.d.ts": `declare module "mongoose" { class Document<T> { ${member} } }`,
    "user.ts": model(
      "User",
      `name: ${type}, a: Date, b: Date, c: Date`,
      { get: '[this.name, fits({} as mongoose.Document<"a">)] as const' },
      head,
    ),
  };
}

test("after an edit, the checker is given the variances that it had measured", async (t) => {
  const found = t.mock.method(variances, "variancesIn");
  const { text, asked } = await rebuilt(t, comparing("String"), comparing("Number"));
  const [first, second] = found.mock.calls.map(({ result }) => result.get("Document"));
  assert.deepEqual([asked, first.length, /get\(\): .*number.*"yes"/.test(text)], [["user.ts"], 1, true]);
  assert.equal(second, first);
});

test("they are measured again when Mongoose's declarations change", async (t) => {
  const { text } = await rebuilt(t, comparing("String"), comparing("Number", "write: (value: T) => void"));
  assert.match(text, /get\(\): .*"no"/);
});

test("or a part of the draft that they came from, and then no answer holds that leant on them", async (t) => {
  const found = t.mock.method(variances, "variancesIn");
  const more = { ...comparing("Number"), "zone.ts": model("Zone", "") };
  const { asked } = await rebuilt(t, comparing("String"), comparing("Number"), more);
  const [first, , third] = found.mock.calls.map(({ result }) => result.get("Document"));
  assert.deepEqual([asked, third], [["user.ts"], first]);
  assert.notEqual(third, first);
});

test("a variance whose measuring was cut short is not kept", () => {
  const exports = new Map([["Query", { links: { variances: [] } }]]);
  assert.equal(variances.variancesIn({ ambientModule: () => ({ exports }) }).size, 0);
});

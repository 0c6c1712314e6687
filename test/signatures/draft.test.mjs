import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { ts } from "@ts-morph/common";
import { declareInterface, declareType } from "../../dist/dts/index.js";
import { build } from "../../dist/pipeline/index.js";
import { AUGMENTATION, draftModuleOf } from "../../dist/signatures/inferred/draft-module.js";
import { lazyDraft } from "../../dist/signatures/inferred/loading/lazy-draft.js";
import { projectInMemory } from "../support/memory.mjs";

const checking = createRequire(import.meta.url)("../../dist/signatures/inferred/read-probes.js");

function model(name, fields, code = "") {
  return `import mongoose, { Schema } from "mongoose";
    const schema = new Schema({ ${fields} });
    ${code}
    mongoose.model("${name}", schema);`;
}

/** The output, and the names of the draft's declarations that the checker has had parsed. */
async function inferred(t, files) {
  const readProbes = t.mock.method(checking, "readProbes");
  const { project, settings } = projectInMemory(files, { format: false, output: "types.d.ts" });
  const { text } = await build({ settings, task: { kind: "declarations" }, files: project.files });
  return { text, parsed: [...readProbes.mock.calls[0].arguments[2].draft.parsed.keys()] };
}

const FIELDS = `name: { type: String, required: true }, age: Number, born: Date, tags: [String],
  notes: { type: Map, of: String }, code: { type: Number, required: true, get: (value): string => "" + value }`;
const OTHER = { "b.ts": model("B", "size: { type: Number, required: true }") };
const method = (body, name = "got") => `schema.methods.${name} = function () { ${body} };`;

test("a member that reads plain fields needs only the lean type", async (t) => {
  const files = { "a.ts": model("A", FIELDS, method("return [this.name, this.age] as const;")), ...OTHER };
  const { text, parsed } = await inferred(t, files);
  assert.match(
    text,
    / got\(\): readonly \[string, (number \| null \| undefined|undefined \| null \| number)\];/,
  );
  assert.deepEqual(parsed, [AUGMENTATION, "A"]);
});

test("a member that needs its document does not need another model's", async (t) => {
  const { parsed } = await inferred(t, { "a.ts": model("A", FIELDS, method("return [this];")), ...OTHER });
  assert.deepEqual([parsed.includes("ADocument"), parsed.filter((name) => name.startsWith("B"))], [true, []]);
});

const HYDRATED = {
  "an array": [method("return [this.name, this.tags][1];"), /got\(\): .*mongoose\.Types\.Array<string>/],
  "a map": [method("return [this.notes!][0];"), /got\(\): mongoose\.Types\.Map<string>;/],
  "a field with a getter": [method("return [this.code];"), /got\(\): string\[\];/],
  "a field that it names only in a type": [
    method("return [this.name as unknown as typeof this.code];"),
    /got\(\): string\[\];/,
  ],
  "a wrapper that returns its `this`": [
    `declare function wrap<This>(read: (this: This) => unknown): () => This;
    schema.methods.got = wrap(function () { return this.name; });`,
    /got\(\): ADocument;/,
  ],
  "a generic method that reads plain fields": [
    `schema.methods.pair = function <T>(make: (name: string) => T) { return [make(this.name)]; };
    ${method("return this.pair((name) => name.length);")}`,
    /got\(\): number\[\];/,
  ],
};

for (const [name, [code, expected]] of Object.entries(HYDRATED))
  test(`\`this\` is the document for ${name}`, async (t) => {
    assert.match((await inferred(t, { "a.ts": model("A", FIELDS, code) })).text, expected);
  });

test("`this` is the document where that inherits no field from the lean type", async (t) => {
  const { text } = await inferred(t, { "a.ts": model("A", "tags: [String]", method("return this.tags;")) });
  assert.match(text, /got\(\): mongoose\.Types\.Array<string>;/);
});

const IMPORTS = {
  "by name": ['import type { B } from "./types";', "B"],
  "as a namespace": ['import type * as types from "./types";', "types.B"],
  inline: ["", 'import("./types").B'],
  "through `export *`": ['import type { B } from "./barrel";', "B"],
};

for (const [way, [line, type]] of Object.entries(IMPORTS))
  test(`a generated type can be imported ${way}`, async (t) => {
    const code = `${line}\n${method(`const b = 0 as unknown as ${type}; return { b, size: b.size };`)}`;
    const files = { "a.ts": model("A", "", code), "barrel.ts": 'export * from "./types";', ...OTHER };
    assert.match((await inferred(t, files)).text, /got\(\): \{\s*b: B;\s*size: number;?\s*\}/);
  });

test("a package that only one of the draft's declarations imports is brought in", async () => {
  const files = {
    "a.ts": model("A", "price: Object", method("return [this.price!.cents];")),
    "node_modules/money/index.d.ts": "export interface Money { cents: number }",
  };
  const { project, settings } = projectInMemory(files, {
    format: false,
    overrides: { "A.price": 'import("money").Money' },
  });
  const { text } = await build({ settings, task: { kind: "declarations" }, files: project.files });
  assert.match(text, /got\(\): number\[\];/);
});

function exportsOf(...statements) {
  const draft = { ...draftModuleOf({ imports: [], importLines: [], sections: [statements] }), imports: [] };
  const parse = (text) => ts.createSourceFile("draft.d.ts", text, ts.ScriptTarget.Latest);
  return lazyDraft(draft, parse).tree.symbol.exports;
}

test("a draft's exports count the declarations that are yet to be parsed", () => {
  const exports = exportsOf(declareType("A", "1"), declareInterface("B", []));
  assert.deepEqual([exports.has("A"), exports.size, [...exports.keys()]], [true, 2, ["A", "B"]]);
});

test("a type and a namespace of one name are one symbol, however they are laid out", () => {
  const namespace = { kind: "verbatim", keyword: "declare namespace", name: "A", text: " {\ntype B = 1;\n}" };
  const symbol = exportsOf(declareType("A", "`\na`"), namespace).get("A");
  assert.deepEqual([symbol.declarations.length, [...symbol.exports.keys()]], [2, ["B"]]);
});

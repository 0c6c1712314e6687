import assert from "node:assert/strict";
import { test } from "node:test";
import { outlined } from "../support/outline.mjs";

const HEAD = 'import mongoose, { Schema, model } from "mongoose"; import * as absent from "absent";\n';
const item = (fields, options) =>
  outlined({ "item.ts": `${HEAD}model("Item", new Schema(${fields}));` }, options);

const CASES = {
  "an unknown type": ["{ a: { b: absent.Money }, c: Date }", "a: {b: unknown}, c: Date", "MT2004 Item.a.b"],
  "an unknown type keeps its options": [
    "{ a: { type: absent.T, required: true } }",
    "a: unknown!",
    "MT2004 Item.a",
  ],
  "a type that Mongoose rejects": [
    "{ a: { type: undefined }, c: Date }",
    "a: unknown, c: Date",
    "MT2004 Item.a",
  ],
  "an unknown enum": ["{ a: { type: String, enum: ['x', ...absent.list] } }", "a: String", "MT2005 Item.a"],
  "an unknown required": ["{ a: { type: String, required: absent.flag } }", "a: String", "MT2005 Item.a"],
  "unknown fields": ["{ ...absent.fields, c: Date }", "c: Date", "MT2006 Item"],
  "unknown options": ["{ c: Date }, absent.options", "c: Date", "MT2006 Item"],
  "a ref to no model": ["{ a: { type: String, ref: 'Itme' } }", "a: String->", "MT2007 Item.a"],
  "an unreadable plugin": ["{ c: Date }).plugin(absent.plugin", "c: Date", "MT2010 Item"],
};

for (const [name, [fields, outline, warning]] of Object.entries(CASES)) {
  test(name, () => {
    const { models, warnings } = item(fields);
    assert.deepEqual({ models, warnings }, { models: { Item: outline }, warnings: [warning] });
  });
}

test("a warning gives the place, the cause and the config, which then settles it", () => {
  const [warning] = item("{ price: absent.Money }").diagnostics;
  assert.deepEqual(warning.location, { file: "/app/item.ts", line: 2, column: 28 });
  assert.match(warning.message, /"absent" is not installed \(item\.ts:1:\d+\)/);
  assert.match(warning.hint, /"overrides": \{ "Item\.price": /);
  for (const [options, outline] of [
    [{ overrides: { "Item.price": "number" } }, "price: number"],
    [{ types: { Money: "number" } }, "price: Money"],
  ]) {
    const { models, warnings } = item("{ price: absent.Money }", options);
    assert.deepEqual({ models, warnings }, { models: { Item: outline }, warnings: [] });
  }
});

test("an override adds a field only where some are unknown", () => {
  const overrides = { "Item.extra": "string" };
  assert.deepEqual(item("{ ...absent.fields }", { overrides }).models, { Item: "extra: string" });
  assert.deepEqual(item("{ ...absent.fields }", { overrides }).warnings, []);
  assert.deepEqual(item("{ extras: String }", { overrides }).warnings, ["MT2013 Item.extra"]);
});

test("an override inside a shared schema holds for its own path", () => {
  const files = {
    "a.ts": `${HEAD} const part = new Schema({ data: {} }); model("A", { part }); model("B", { part });`,
  };
  const { models } = outlined(files, { overrides: { "B.part.data": "string" } });
  assert.deepEqual(models, { A: "part: (data: Mixed)", B: "part: (data: string)" });
});

test("a member's override names its module as a field's does", () => {
  const files = {
    "a.ts": `${HEAD} model("A", new Schema({}, { methods: { near() {}, far() {} } }));`,
    "types/index.ts": "export type Near = () => void;",
  };
  const { model } = outlined(files, { overrides: { "A.near": "./types#Near", "A.far": "#lib#Far" } });
  assert.deepEqual(
    model.schemas.get("A").methods.map(({ type }) => type.type[0].from),
    [{ file: "/app/types/index.ts" }, { package: "#lib" }],
  );
});

test("a ref to no model suggests the nearest", () => {
  assert.equal(item("{ a: { type: String, ref: 'Itme' } }").diagnostics[0].hint, 'Did you mean "Item"?');
});

test("an unknown schema or name", () => {
  const { models, standalone, warnings } = outlined({
    "a.ts": `${HEAD} model("Lost", absent.schema); const noteSchema = new Schema({ a: Date }); model(absent.name, noteSchema);`,
  });
  assert.deepEqual(
    { models, standalone, warnings },
    { models: {}, standalone: { Note: "a: Date" }, warnings: ["MT2008 Lost", "MT2008 Note"] },
  );
});

test("what unknown code may have added is not passed over", () => {
  const warningsOf = (code) =>
    outlined({ "a.ts": `${HEAD} const fields = { a: Date }; ${code}; model("A", fields);` }).warnings;
  assert.deepEqual(warningsOf("absent.codes.forEach((code) => (fields[code] = String))"), ["MT2006 A"]);
  assert.deepEqual(warningsOf("absent.extend(fields, {})"), ["MT2006 A"]);
  assert.deepEqual(warningsOf("absent.log(fields)"), []);
});

test("a model that cannot be reached is reported", () => {
  const { models, warnings } = outlined({
    "a.ts": `${HEAD} const fail = () => { throw new Error(); }; model("A", { a: fail() }); model("B", {});`,
  });
  assert.deepEqual({ models, warnings }, { models: { B: "" }, warnings: ["MT2008 a.ts"] });
});

test("a syntax error fails the run only in a file that is needed", () => {
  const model = `${HEAD} import { list } from "./list"; import { log } from "./log"; model("A", { a: { type: String, enum: list } });`;
  const errors = (files) =>
    outlined({ "a.ts": model, "list.ts": 'export const list = ["x"];', "log.ts": "", ...files })
      .diagnostics.filter(({ severity }) => severity === "error")
      .map(({ code, location }) => `${code} ${location.file}`);
  assert.deepEqual(errors({ "log.ts": "export const log = ((", "other.ts": "if (" }), []);
  assert.deepEqual(errors({ "list.ts": "export const list = [" }), ["MT2001 /app/list.ts"]);
  assert.deepEqual(errors({ "b.ts": `${HEAD} model("B", new Schema({` }), ["MT2001 /app/b.ts"]);
});

test("a project without schemas is an error", () => {
  assert.deepEqual(outlined({ "a.ts": "export const a = 1;" }).warnings, ["MT2002"]);
});

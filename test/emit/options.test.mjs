import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import ts from "typescript";
import { compile } from "../support/compile.mjs";
import { assertCompiles, fixture, fixtureText, typesOf, withTypes } from "./typed-project.mjs";

const forumModels = Object.fromEntries(
  ["package.json", "src/models/member.ts", "src/models/thread.ts", "src/models/notice.ts"].map((path) => [
    path,
    fixtureText(`types/forum/${path}`),
  ]),
);
const checkedBy = (name, files = forumModels) => ({
  ...files,
  "src/checks/variant.ts": fixtureText(`types/variants/${name}.ts`),
});

for (const mongoose of [7, 8, 9]) {
  test(`strictCreate rejects extra, mistyped and missing fields on Mongoose ${mongoose}`, () =>
    assertCompiles({ files: checkedBy("strict-create"), mongoose, options: { strictCreate: true } }));
}

for (const [mongoose, options] of [
  [9, { strictCreate: true, refs: "union" }],
  [8, { compat: "mongoose-tsgen" }],
  [6, { strictCreate: true }],
]) {
  test(`discriminators and awkward schemas compile with ${JSON.stringify(options)} on Mongoose ${mongoose}`, () => {
    const paths = [
      "forum/src/models/notice.ts",
      "forum/src/models/thread.ts",
      "awkward/src/models/shapes.js",
    ];
    const files = Object.fromEntries(
      paths.map((path) => [path.replace(/^\w+\//, ""), `// @ts-nocheck\n${fixtureText(`types/${path}`)}`]),
    );
    files["src/models/member.js"] =
      `require("mongoose").model("Member", new (require("mongoose").Schema)({}));`;
    return assertCompiles({ files, mongoose, options });
  });
}

test("refs can be unions, which IsPopulated narrows", () =>
  assertCompiles({
    files: checkedBy("ref-unions"),
    options: { refs: "union", nullable: false, output: "src/interfaces/mongoose.gen.ts" },
    compilerOptions: { verbatimModuleSyntax: true, declaration: true },
  }));

test("IsPopulated tells a document from an id at run time", async () => {
  const { text } = await typesOf(`model("Tag", new Schema({}));`, { options: { output: "types.ts" } });
  const { outputText } = ts.transpileModule(text, { compilerOptions: { module: "ESNext" } });
  const { IsPopulated } = await import(`data:text/javascript,${encodeURIComponent(outputText)}`);
  const mongoose = createRequire(import.meta.url)("mongoose");
  const tag = new (mongoose.model("Tag", new mongoose.Schema({})))();
  assert.deepEqual([tag, tag.toObject()].map(IsPopulated), [true, true]);
  assert.deepEqual([tag._id, tag.id, 1, null, undefined].map(IsPopulated), [
    false,
    false,
    false,
    false,
    false,
  ]);
});

test("the overloads of model() and populate() can be left out", () =>
  assertCompiles({ files: checkedBy("no-overloads"), options: { augment: false, populateOverload: false } }));

test("Mongoose 6 gets types that compile", () => {
  const unchecked = Object.entries(forumModels).map(([path, text]) => [
    path,
    path.endsWith(".ts") ? `// @ts-nocheck\n${text}` : text,
  ]);
  return assertCompiles({ files: checkedBy("mongoose6", Object.fromEntries(unchecked)), mongoose: 6 });
});

test("plugins change what lean() and a ref give", () => {
  const song = `// @ts-nocheck
    import mongoose from "mongoose";
    import autopopulate from "mongoose-autopopulate";
    import leanVirtuals from "mongoose-lean-virtuals";
    const song = { type: mongoose.Schema.Types.ObjectId, ref: "Song" };
    const schema = new mongoose.Schema({ cover: song, original: { ...song, required: true, autopopulate: true } });
    schema.virtual("minutes").get((): number => 3);
    mongoose.model("Song", schema.plugin(leanVirtuals).plugin(autopopulate));`;
  return assertCompiles({
    files: checkedBy("lean-virtuals", {
      "package.json": forumModels["package.json"],
      "src/models/song.ts": song,
    }),
  });
});

test("without Mongoose, the types compile where neither it nor Node's types are installed", async () => {
  const options = { noMongoose: true, datesAsStrings: true };
  const text = await withTypes({ folder: fixture("types/forum"), options }, (result) => result.text);
  const checks = `import type { Member, MemberInput, Notice } from "./types.js";
    import { typeOf } from "./exact.js";
    declare const member: Member, notice: Notice;
    typeOf(member._id).is<string>();
    typeOf(member.createdAt).is<string>();
    typeOf(member.rank).is<"guest" | "regular">();
    ({ handle: "a", secret: "b", watching: ["1"] }) satisfies MemberInput;
    if (notice.kind === "Warning") typeOf(notice.reason).is<string>();`;
  const files = { "types.d.ts": text, "checks.ts": checks, "exact.ts": fixtureText("types/exact.ts") };
  assert.deepEqual(await compile({ files, mongoose: false }), []);
});

test("types, overrides and imports are imported clear of the generated names", () =>
  assertCompiles({
    files: {
      "src/money.ts":
        "export class Money { cents = 0 }\nexport interface Order { note: string }\nexport type Day = `${number}-${number}`;",
      "src/models/order.ts": `// @ts-nocheck
        import mongoose, { Schema } from "mongoose";
        mongoose.model("Order", new Schema({ total: Schema.Types.Decimal128, extra: {}, notes: {}, days: [Date], then: {} }));`,
      "src/checks/order.ts": `import type { Order } from "../interfaces/mongoose.gen.js";
        import type * as Own from "../money.js";
        import { typeOf } from "./exact.js";
        declare const order: Order;
        typeOf(order.total).is<Own.Money | null | undefined>();
        typeOf(order.extra).is<unknown>();
        typeOf(order.notes).is<Own.Order[] | null | undefined>();
        typeOf(order.days).is<(Own.Day | 0)[]>();
        typeOf(order.then).is<(() => void) | null | undefined>();`,
    },
    options: {
      types: { Decimal128: "./src/money#Money", Mixed: "unknown", Date: "Day | 0" },
      overrides: { "Order.notes": "./src/money#Order[]", "Order.then": "() => void" },
      imports: ['import type { Day } from "../money.js";'],
    },
  }));

test("a SchemaType that the table lacks is unknown, with one warning that shows the config", async () => {
  const { text, diagnostics } = await typesOf(`
    class Cents extends mongoose.SchemaType {}
    mongoose.Schema.Types.Cents = Cents;
    model("Bill", new Schema({ sum: { net: Cents } }));`);
  assert.match(text, /net\?: unknown;/);
  assert.deepEqual(
    diagnostics.map(({ code, path }) => [code, path]),
    [["MT4001", "Bill.sum.net"]],
  );
  assert.match(diagnostics[0].hint, /"types": \{ "Cents"/);
});

test("a transform that cannot be followed gives a loose type, and a warning", async () => {
  const { text, diagnostics } = await typesOf(`import { scrub } from "elsewhere";
    model("Key", new Schema({ value: String }, { toJSON: { transform: scrub } }));`);
  assert.match(text, /export type KeyJSON = Record<string, any>;/);
  assert.deepEqual(
    diagnostics.map(({ code, path }) => [code, path]),
    [["MT2005", "Key.toJSON"]],
  );
});

test("import specifiers suit the module resolution", async () => {
  const files = {
    "src/size.mts": `export enum Size { S = "s" }`,
    "src/tone.ts": `export enum Tone { Dark = "dark" }`,
  };
  const source = `import { Size } from "../size.mjs"; import { Tone } from "../tone.js";
    model("Hat", new Schema({ size: { type: String, enum: Size }, tone: { type: String, enum: Tone } }));`;
  const specifiers = async (compilerOptions) =>
    (await typesOf(source, { files, compilerOptions })).text.match(/(?<=from ")\..*(?=")/g);
  assert.deepEqual(await specifiers({}), ["../size.mjs", "../tone.js"]);
  assert.deepEqual(await specifiers({ module: "ESNext", moduleResolution: "Bundler" }), [
    "../size.mjs",
    "../tone",
  ]);
});

test("generics get no more arguments than the installed minor of Mongoose takes", async () => {
  const files = {
    "node_modules/mongoose/package.json": `{ "name": "mongoose", "version": "8.0.0" }`,
    "node_modules/mongoose/types/types.d.ts":
      "class DocumentArray<T extends { a: 1, b: 2 }> extends Types.Array<T> {}",
  };
  const source = `model("Cart", new Schema({ items: [{ name: String }] }));`;
  assert.match(
    (await typesOf(source, { files, mongoose: false })).text,
    /Types\.DocumentArray<CartItemDocument>/,
  );
  assert.match(
    (await typesOf(source, { mongoose: 8 })).text,
    /Types\.DocumentArray<CartItemRaw, CartItemDocument>/,
  );
});

test("a discriminator takes its base's overrides, except for the paths that it defines anew", async () => {
  const { text } = await typesOf(
    `const Task = model("Task", new Schema({ input: Object, notes: Object, place: { room: Object } }));
    Task.discriminator("Print", new Schema({ input: { type: Number, required: true }, place: { room: String } }));`,
    {
      options: {
        overrides: { "Task.input": "1", "Task.notes": "2", "Task.place.room": "3", "Task._id": "4" },
      },
    },
  );
  const declared = (name) =>
    new RegExp(`export type ${name} = \\{[^]*?\\n\\};`).exec(text)[0].match(/\w+\??: \w+/g);
  const fields = (name) => declared(name).filter((each) => !each.startsWith("__"));
  assert.deepEqual(fields("TaskBase").sort(), ["_id: 4", "input?: 1", "notes?: 2", "room?: 3"]);
  assert.deepEqual(fields("Print").sort(), ["_id: 4", "input: number", "notes?: 2", "room?: string"]);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { outlined } from "../support/outline.mjs";

const HEAD = 'import { model, Schema } from "mongoose";';
const BOOK = `${HEAD} model("Book", new Schema({ title: String }));`;
const PLACE = "/* prose */";

/** Projects with a place for prose, and the prose that would mislead a search of the text. */
const PROJECTS = {
  "an import of an old model": {
    prose: 'import "./old/shelf";',
    files: { "main.ts": `${BOOK} ${PLACE}`, "old/shelf.ts": `${HEAD} model("Shelf", new Schema({}));` },
    options: { include: ["main.ts"] },
  },
  "a registration in an imported file": {
    prose: 'model("Part", part)',
    files: {
      "main.ts": `${BOOK} import "./part";`,
      "part.ts": `${HEAD} export const part = new Schema({}); ${PLACE}`,
    },
    options: { include: ["main.ts"] },
  },
  "an import in a file that has none": {
    prose: 'import x from "y"; require("z")',
    files: { "bare.js": `const noteSchema = new Schema({ text: String }); ${PLACE}` },
  },
  "a call that lets a look-alike through": {
    prose: "mongoose.model(name)",
    files: {
      "book.ts": BOOK,
      "routes.ts": `import { model as m } from "ai"; m("chat", {}); import { Schema as S } from "./db"; export const s = new S({}); ${PLACE}`,
      "db.ts": 'export * from "mongoose";',
    },
  },
  "a model in a file that does not parse": {
    prose: "mongoose.model(name, schema)",
    files: { "book.ts": BOOK, "broken.ts": `${PLACE}\nconst = ;` },
  },
  "global options": {
    prose: "setGlobalOptions",
    files: {
      "a.ts": `import { getModelForClass, prop } from "@typegoose/typegoose"; class Cat { @prop() a?: Date } getModelForClass(Cat); ${PLACE}`,
      "z.ts":
        'import { setGlobalOptions } from "@typegoose/typegoose"; setGlobalOptions({ schemaOptions: { timestamps: true } });',
    },
  },
  "the name of an enum": {
    prose: "Size",
    files: {
      "book.ts": `${HEAD} export enum Size { S = "s" } Size.S; const sizes = ["s", (() => { ${PLACE} return "s"; })()]; model("Book", new Schema({ size: { type: String, enum: sizes } }));`,
    },
  },
  "a wrapper's other name": {
    prose: "define as open",
    files: {
      "define.ts": `${HEAD} export function define(name) { return model(name, new Schema({})); } define("Book");`,
      "other.ts": `import { define as make } from "./define"; const open = (name) => [make][0](name); open("Door"); ${PLACE}`,
    },
  },
  "a long string": {
    prose: "A".repeat(30_000),
    files: {
      "db.ts": 'export * from "mongoose";',
      "book.ts": `${BOOK.replace("mongoose", "./db")} ${PLACE}`,
    },
  },
};

function found({ files, options }, text) {
  const filled = Object.entries(files).map(([name, code]) => [name, code.replace(PLACE, text)]);
  const { model, models, standalone, warnings } = outlined(Object.fromEntries(filled), options);
  const enums = [...model.schemas.values()].flatMap(({ fields }) => fields.map(({ type }) => type.enum));
  return { models, standalone, warnings, enums };
}

for (const [name, project] of Object.entries(PROJECTS)) {
  test(`a comment or a string changes nothing: ${name}`, () => {
    const plain = found(project, "");
    assert.notDeepEqual([plain.models, plain.standalone], [{}, {}]);
    for (const text of [`/* ${project.prose} */`, `void \`${project.prose}\`;`])
      assert.deepEqual(found(project, text), plain);
  });
}

test("a comment before a call's arguments does not hide it", () => {
  const files = {
    "db.ts": 'export * from "mongoose";',
    "book.ts":
      'import * as db from "./db"; db.model /* a */ ("Book", new db.Schema /* b */ ({ title: String }));',
  };
  assert.deepEqual(outlined(files).models, { Book: "title: String" });
});

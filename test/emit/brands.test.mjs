import assert from "node:assert/strict";
import { test } from "node:test";
import { assertCompiles, fixture, typesOf } from "./typed-project.mjs";

const KILN = 'model("Kiln", new Schema({ twin: { type: Schema.Types.ObjectId, ref: "Kiln" } }));';

for (const mongoose of [8, 9]) {
  test(`under brandedIds, ids, data and documents of two models do not mix on Mongoose ${mongoose}`, () =>
    assertCompiles({
      folder: fixture("types/brands"),
      mongoose,
      compilerOptions: { skipLibCheck: true },
      options: { brandedIds: true },
    }));
}

test("without brandedIds, the output has no trace of brands", async () => {
  assert.doesNotMatch((await typesOf(KILN)).text, /KilnId|brand|AnotherModel/i);
});

test("without Mongoose, a branded id is a string", async () => {
  const { text } = await typesOf(KILN, { options: { brandedIds: true, noMongoose: true } });
  assert.match(text, /export type KilnId = string & \{ readonly "~brand"\?: "KilnId" \};/);
  assert.match(text, /twin\?: KilnId \| null;/);
});

test("a model keeps a name that another model's id type would have", async () => {
  const source = `${KILN} model("KilnId", new Schema({ serial: Number }));`;
  const { text } = await typesOf(source, { options: { brandedIds: true } });
  assert.match(text, /export type KilnId = \{\n {2}serial/);
  assert.match(text, /twin\?: KilnId2 \| null;/);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { generate } from "../../dist/index.js";
import { createProject, modelSource } from "../support/cli.mjs";

async function warnings(fields, encoding) {
  const { root } = createProject({ "a.ts": Buffer.from(modelSource("Shirt", fields), encoding) });
  return (await generate({ cwd: root })).diagnostics.map(({ code, path }) => `${code} ${path}`);
}

test("warns where a legacy code page garbles a name or an enum value", async () => {
  const fields = '"größe": Number, cut: { tones: [{ type: String, enum: ["rot", "grün"] }] }';
  assert.deepEqual(await warnings(fields, "latin1"), [
    "MT2015 Shirt.gr\uFFFD\uFFFDe",
    "MT2015 Shirt.cut.tones",
  ]);
  assert.deepEqual(await warnings(fields, "utf8"), []);
});

test("says nothing of comments and messages", async () => {
  assert.deepEqual(
    await warnings('/** Größe */ size: { type: Number, required: "Größe fehlt" }', "latin1"),
    [],
  );
});

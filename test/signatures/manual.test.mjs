import assert from "node:assert/strict";
import { test } from "node:test";
import { examples } from "../support/manual.mjs";
import { generated } from "./project.mjs";

const blocks = examples("docs/signatures.md");

test("each source in the manual gives the lines that follow it", async (t) => {
  const files = {};
  const promised = [];
  for (const code of blocks) {
    const path = /^\/\/ (src\/\S+)/.exec(code)?.[1];
    if (path) files[path] = code;
    else promised.push(...code.split("\n").filter(Boolean));
  }
  assert.equal(Object.keys(files).length * 2, blocks.length);
  const { text, diagnostics } = await generated(t, { files });
  const given = [
    ...text.split("\n").map((line) => line.trim()),
    ...diagnostics.map(({ message }) => message),
  ];
  assert.deepEqual(
    promised.filter((line) => !given.includes(line)),
    [],
  );
  assert.equal(diagnostics.length, 3);
});

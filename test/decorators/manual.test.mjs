import assert from "node:assert/strict";
import { test } from "node:test";
import { examples } from "../support/manual.mjs";
import { typeErrors } from "./typed-project.mjs";

test("the examples compile, and give no warning", async () => {
  const files = Object.fromEntries(
    examples("docs/decorators.md", "ts").map((code) => [/^\/\/ (\S+)/.exec(code)[1], code]),
  );
  assert.equal(Object.keys(files).length, 4);
  assert.deepEqual(await typeErrors(files), { errors: [], diagnostics: [] });
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { search } from "../judge/seeds.mjs";
import { findHarm } from "./rule.mjs";

for (const mongoose of [7, 8, 9]) {
  test(`code that compiles on Mongoose ${mongoose} still compiles with the output`, async () => {
    const { harm, validLines } = await findHarm({ mongoose, ...search(8, mongoose) });
    assert.deepEqual(harm, []);
    assert.ok(validLines > 800, `only ${validLines} lines compiled without the output`);
  });
}

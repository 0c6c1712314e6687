import assert from "node:assert/strict";
import { test } from "node:test";
import { search } from "../judge/seeds.mjs";
import { findHarm } from "./rule.mjs";

for (const mongoose of [7, 8, 9]) {
  test(`code that compiles on Mongoose ${mongoose} still compiles with the output`, async () => {
    // Mongoose 7 infers no null for an optional field. The null that the output adds is a true one.
    const options = { nullable: mongoose > 7 };
    const { harm, validLines } = await findHarm({ mongoose, options, ...search(8, mongoose) });
    assert.deepEqual(harm, []);
    assert.ok(validLines > 800, `only ${validLines} lines compiled without the output`);
  });
}

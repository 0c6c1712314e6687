import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture, generated } from "./project.mjs";

for (const mongoose of [9, 8]) {
  test(`getters, setters and autopopulate give their exact types, on Mongoose ${mongoose}`, async (t) => {
    const { diagnostics, errors } = await generated(t, {
      ...fixture("accessors"),
      mongoose,
      packages: ["mongoose-autopopulate"],
    });
    assert.deepEqual(
      diagnostics.map(({ code, path }) => `${code} ${path}`),
      ["MT3001 Badge.read"],
    );
    // Mongoose's own types leave the getters' parameters, and `this` in the script, untyped.
    assert.deepEqual(
      (await errors()).filter((error) => !/^(models\.ts|script\.js)/.test(error)),
      [],
    );
  });
}

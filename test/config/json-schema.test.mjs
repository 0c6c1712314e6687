import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import Ajv from "ajv";
import { OBSOLETE, SPELLINGS, validateOptions } from "../../dist/config/index.js";

const schema = JSON.parse(readFileSync(new URL("../../mtgen.schema.json", import.meta.url), "utf8"));
const fitsSchema = new Ajv({ keywords: ["allowComments", "allowTrailingCommas"] }).compile(schema);

function isAccepted(config) {
  try {
    validateOptions(config, { kind: "key" });
    return true;
  } catch (error) {
    assert.equal(error.diagnostic.code, "MT1002");
    return false;
  }
}

const VALUES = [
  ...[true, null, 5, 8, "8", "", " ", "text", "union", "json", "mongoose-tsgen", [], ["a"], [1], [["a"]], {}],
  ...[
    { a: "b" },
    { a: 1 },
    { a: {} },
    { a: { fields: { b: "c" } } },
    { a: { fields: [] } },
    { a: { b: {} } },
    { zod: "a.ts" },
    { zod: 1 },
    { MT3003: "off" },
    { MT3003: "error" },
  ],
];

test("the JSON Schema and mtgen accept the same configs", () => {
  const keys = new Set([
    ...Object.keys(schema.properties),
    ...SPELLINGS.keys(),
    ...Object.keys(OBSOLETE),
    "x",
  ]);
  keys.delete("$schema");
  for (const key of keys) {
    for (const value of VALUES) {
      assert.equal(
        fitsSchema({ [key]: value }),
        isAccepted({ [key]: value }),
        JSON.stringify({ [key]: value }),
      );
    }
  }
});

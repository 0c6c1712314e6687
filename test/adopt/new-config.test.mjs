import assert from "node:assert/strict";
import { test } from "node:test";
import { newConfig } from "../../dist/adopt/rewriting/config.js";
import { projectInMemory, ROOT } from "../support/memory.mjs";

const configAmong = (files) =>
  newConfig(projectInMemory(files).project.files, `${ROOT}/api/mtgen.config.json`);
const naming = (path) => `{\n  "$schema": "${path}/node_modules/mtgen/mtgen.schema.json"\n}\n`;

test("a new config names the schema where mtgen is installed, and none under Yarn PnP", () => {
  assert.equal(configAmong({ "node_modules/mtgen/mtgen.schema.json": "{}" }), naming(".."));
  assert.equal(configAmong({}), naming("."));
  assert.equal(configAmong({ ".pnp.cjs": "" }), "{}\n");
});

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { Linter } from "eslint";
import config from "../../eslint.config.mjs";
import { REPOSITORY } from "../support/cli.mjs";

const rulesOf = (stage) => config.find(({ files }) => files?.[0] === `src/${stage}/**`)?.rules;

test("every folder of src is a stage that the linter knows", () => {
  const folders = readdirSync(`${REPOSITORY}src`, { withFileTypes: true }).filter((each) =>
    each.isDirectory(),
  );
  assert.deepEqual(
    folders.map(({ name }) => name).filter((name) => !rulesOf(name)),
    [],
  );
});

test("a stage can load only an earlier stage's index, however it loads it", () => {
  const isAllowed = {
    'import "../files/index.js"': true,
    'require("../../files/index.js")': true,
    'require("./own.js")': true,
    'require("yaml")': true,
    'import("prettier")': true,
    'import "../files/disk.js"': false,
    'import "../cli/index.js"': false,
    'require("../files/disk.js")': false,
    'require("../../cli/index.js")': false,
    "require(`../cli/index.js`)": false,
    "require(name)": false,
    'import("../cli/index.js")': false,
    "import(name)": false,
  };
  const passes = (code) => new Linter().verify(code, { rules: rulesOf("emit") }).length === 0;
  assert.deepEqual(Object.fromEntries(Object.keys(isAllowed).map((code) => [code, passes(code)])), isAllowed);
});

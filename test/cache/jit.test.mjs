import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { REPOSITORY } from "../support/cli.mjs";

const TOGGLING = `const { ts } = require("@ts-morph/common");
const { hurryOptimizer } = require("./dist/cache/jit.js");
const statements = require("node:fs").readFileSync("src/evaluate/syntax/statements.ts", "utf8").split("\\n\\n");
let isHurried = false;
for (let round = 0; round < 150; round++)
  for (const text of statements) {
    hurryOptimizer((isHurried = !isHurried));
    ts.bindSourceFile(ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest, true), {});
  }`;

test("V8 knows each flag, and outlives their changing while it optimizes", () => {
  const { status, stderr } = spawnSync(process.execPath, ["-e", TOGGLING], {
    cwd: REPOSITORY,
    encoding: "utf8",
  });
  assert.deepEqual([status, stderr], [0, ""]);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { generate } from "../../dist/index.js";
import { createProject, modelSource } from "../support/cli.mjs";

test("a warning about a package's code points to where the project imports that package", async () => {
  const project = createProject({
    "node_modules/audit/index.js": `module.exports = (schema) => schema.add({ by: { type: String, ref: "Nobody" } });`,
    "src/user.ts": `${modelSource("User").replace("export", "schema.plugin(audit);\nexport")}import audit from "audit";`,
  });
  const [{ code, location, message }, ...others] = (await generate({ cwd: project.root })).diagnostics;
  assert.deepEqual(
    [code, location, others],
    ["MT2007", { file: project.path("src/user.ts"), line: 7, column: 1 }, []],
  );
  assert.match(message, /the package audit/);
});

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { installedProject, runTsc } from "../support/compile.mjs";
import { assertCompiles, exportedNames, fixture, fixtureText, withTypes } from "./typed-project.mjs";

const OUTPUT = "src/interfaces/mongoose.gen.ts";
const PROJECT = { folder: fixture("compat"), options: { compat: "mongoose-tsgen" } };

/** What the real mongoose-tsgen writes for the fixture. It runs the models, so it needs a plain tsconfig. */
function theirOutput() {
  const tsconfig = JSON.stringify({
    compilerOptions: { strict: true, esModuleInterop: true, module: "CommonJS" },
  });
  const project = installedProject({ folder: PROJECT.folder, files: { "tsconfig.json": tsconfig } });
  try {
    const bin = createRequire(import.meta.url).resolve("mongoose-tsgen/bin/run");
    execFileSync(process.execPath, [bin, "src/models", "--no-format"], { cwd: project.root, stdio: "pipe" });
    return readFileSync(join(project.root, OUTPUT), "utf8");
  } finally {
    project.remove();
  }
}

const theirs = theirOutput();

test("the exported names are those of mongoose-tsgen", async () => {
  const ours = await withTypes(PROJECT, ({ text }) => text);
  assert.ok(exportedNames(theirs).includes("LibraryBillingAddressLineDocument"));
  assert.deepEqual(exportedNames(ours).sort(), exportedNames(theirs).sort());
});

test("the fixture's code compiles against mongoose-tsgen's own output", async () => {
  const files = { [OUTPUT]: theirs, "src/checks/exact.ts": fixtureText("types/exact.ts") };
  const project = installedProject({ folder: PROJECT.folder, files, mongoose: 8 });
  try {
    assert.deepEqual((await runTsc(project.root)).errors, []);
  } finally {
    project.remove();
  }
});

for (const mongoose of [7, 8, 9]) {
  test(`and against ours, on Mongoose ${mongoose}`, () => assertCompiles({ ...PROJECT, mongoose }));
}

import assert from "node:assert/strict";
import { test } from "node:test";
import { format } from "prettier";
import { createProject, modelSource, OUTPUT } from "../support/cli.mjs";

const USER = "src/user.ts";

test("--check fails for a missing or stale output, with a diff and the command, and writes nothing", () => {
  const project = createProject({ [USER]: modelSource("User") });
  const missing = project.run("--check");
  assert.deepEqual([missing.status, project.read()], [1, undefined]);
  assert.match(missing.stderr, /MT5001: The output .* is missing\.\n {2}Run: npx mtgen\n$/);

  project.run();
  const fresh = project.read();
  assert.equal(project.run("--check").status, 0);

  project.write({ [USER]: modelSource("User", "name: String, age: Number") });
  const stale = project.run("src/*.ts", "--check");
  assert.deepEqual([stale.status, project.read()], [1, fresh]);
  assert.match(stale.stderr, /Run: npx mtgen 'src\/\*\.ts'\n/);
  assert.match(stale.stderr, /^\+\s+age\?: number/m);
});

test("the diff stays short", () => {
  const project = createProject({ [USER]: modelSource("User") });
  project.run();
  for (const count of [40, 2000]) {
    const fields = Array.from({ length: count }, (_, index) => `field${index}: String`);
    project.write({ [USER]: modelSource("User", fields.join(", ")) });
    const { stderr } = project.run("--check");
    assert.match(stderr, /more lines\n$/);
    assert.ok(stderr.split("\n").length < 32);
  }
});

test("line endings and another formatter's layout are no difference, but a changed literal is", async () => {
  const project = createProject({
    [USER]: modelSource("User", 'mood: { type: String, enum: ["so so", "ok"] }'),
  });
  project.run();
  const fresh = project.read();
  const crlf = fresh.replaceAll("\n", "\r\n");
  project.write({ [OUTPUT]: crlf });
  assert.deepEqual([project.run("--check").status, project.run().status, project.read()], [0, 0, crlf]);

  const style = { parser: "typescript", semi: false, singleQuote: true, useTabs: true, printWidth: 50 };
  project.write({ [OUTPUT]: await format(fresh, style) });
  assert.equal(project.run("--check").status, 0);
  project.write({ [OUTPUT]: fresh.replaceAll("so so", "soso") });
  assert.equal(project.run("--check").status, 1);
});

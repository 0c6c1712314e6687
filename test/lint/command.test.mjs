import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { createProject, modelSource, until } from "../support/cli.mjs";
import { examples } from "../support/manual.mjs";

const query = (key) =>
  `import { Tree } from "./tree";\nTree.find({ ${key}: "oak" });\nexport const any = (given) => given.findOne({});\n`;

function createGarden() {
  return createProject({
    "src/tree.js": `${modelSource("Tree")}require("node:fs").writeFileSync("ran", "");`,
    "src/wrong.js": query("nmae"),
    "src/right.js": query("name"),
    "README.md": "",
  });
}

test("a warning gives exit code 1, the last line counts the queries, and nothing is written or run", () => {
  const project = createGarden();
  const { status, stderr } = project.run("lint", "--verbose");
  assert.equal(status, 1);
  assert.match(stderr, /^src\/right.js:3:37 - not tied to a model$/m);
  assert.match(
    stderr,
    /^src\/wrong.js:2:13 - warning MT8001: Tree has no path "nmae": .* Did you mean "name"\?$/m,
  );
  assert.match(stderr, /\n2 queries checked, 2 could not be tied to a model \(1 warning, \d+ ms\)\n$/);
  assert.deepEqual(readdirSync(project.root, { recursive: true }).length, 5);
  assert.match(
    project.run("lint", "--reporter=github").stdout,
    /^::warning file=src\/wrong.js,line=2,col=13,title=MT8001::/,
  );
});

test("paths choose what is checked, and not where the schemas are", () => {
  const project = createGarden();
  const { status, stdout } = project.run("lint", "src/right.js", "README.md", "--reporter=json");
  const { diagnostics, queries } = JSON.parse(stdout);
  assert.deepEqual([status, diagnostics, queries], [0, [], { checked: 1, untied: 1 }]);
  assert.equal(project.run("lint", "src", "!src/wrong.js").status, 0);
  const missing = project.run("lint", "scr");
  assert.equal(missing.status, 2);
  assert.match(missing.stderr, /MT1004.*\n.*Did you mean "src"/);
});

test("--staged checks what is about to be committed", () => {
  const project = createGarden();
  project.git("init");
  project.git("add", ".");
  project.write({ "src/wrong.js": query("name") });
  assert.equal(project.run("lint", "--staged").status, 1);
});

test("--watch reports again when a schema changes, and outlives a syntax error", async () => {
  const project = createGarden();
  const watcher = project.start("lint", "--watch");
  try {
    await until(() => watcher.log().includes("(1 warning"), watcher.log);
    project.write({ "src/tree.js": modelSource("Tree", "name: (") });
    await until(() => watcher.log().includes("MT2001"), watcher.log);
    project.write({ "src/tree.js": modelSource("Tree", "name: String, nmae: String") });
    await until(() => watcher.log().includes("(0 warnings"), watcher.log);
  } finally {
    assert.equal((await watcher.stop()).status, 0);
  }
});

test("the manual's example gives the findings shown", () => {
  const [[code], [shown]] = [examples("docs/lint.md", "js"), examples("docs/lint.md", "text")];
  const { stderr } = createProject({ "orders.js": `${code}import { model, Schema } from "mongoose";` }).run(
    "lint",
  );
  assert.equal(stderr.replace(/\d+ ms/, ""), shown.replace(/\d+ ms/, ""));
});

import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { test } from "node:test";
import { loadConfiguration } from "../../dist/config/index.js";
import { diskFiles, findSources, relativePath } from "../../dist/files/index.js";
import { createProject, modelSource } from "../support/cli.mjs";

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));

function found({ root }, options = {}) {
  const { settings } = loadConfiguration({ cwd: root, options }, diskFiles);
  return findSources(diskFiles, settings).map((path) => relativePath(root, path));
}

test("finds all eight extensions, and no declarations", () => {
  const sources = ["a.ts", "b.tsx", "c.mts", "d.cts", "e.js", "f.jsx", "g.mjs", "h.cjs"];
  assert.deepEqual(found(createProject(empty(...sources, "i.d.ts", "j.d.mts", "k.json"))), sources);
});

test("passes over packages, build output and tests, but not features with such names", () => {
  const kept = ["src/features/build/model.ts", "src/features/test/test.model.ts", "src/user.ts"];
  const project = createProject({
    ...empty(...kept, "node_modules/a/index.js", "dist/user.js", "build/user.js", ".next/page.js"),
    ...empty("test/user.ts", "src/tests/setup.ts", "src/a/__tests__/b.ts", "src/user.spec.ts", "src/user.js"),
    ...empty("compiled/user.js", "packages/api/package.json", "packages/api/out/user.js"),
    "tsconfig.json": '{ "compilerOptions": { "outDir": "./compiled", /* built */ } }',
  });
  assert.deepEqual(found(project), kept);
});

test("follows nested .gitignore files, with their exceptions", () => {
  const project = createProject({
    ...empty("a.ts", "a.local.ts", "tmp/b.ts", "src/b.local.ts", "src/c.local.ts", "src/old.ts"),
    ".gitignore": "\uFEFF*.local.ts\r\n/tmp/\r\n",
    "src/.gitignore": "!c.local.ts\nold.ts\n",
  });
  assert.deepEqual(found(project), ["a.ts", "src/c.local.ts"]);
  assert.deepEqual(found(project, { include: ["src"] }), ["src/c.local.ts"]);
  assert.deepEqual(found(project, { include: ["tmp", "a.local.ts"] }), ["a.local.ts", "tmp/b.ts"]);
});

const layout = createProject(
  empty(
    "src/models/a.ts",
    "src/models/a.test.ts",
    "src/models/old/b.js",
    "src/models/index.ts",
    "src/[id]/c.ts",
  ),
  { name: "app (copy) [2]" },
);
const [a, aTest, b, index, c] = [
  ...["a.ts", "a.test.ts", "old/b.js", "index.ts"].map((name) => `src/models/${name}`),
  "src/[id]/c.ts",
];
const selections = [
  [{ include: ["src/models"] }, [a, index, b]],
  [{ include: [".\\src\\models\\"] }, [a, index, b]],
  [{ include: ["src\\models\\*.ts"] }, [a, index]],
  [{ include: ["src/**/*.{js,ts}"] }, [c, a, index, b]],
  [{ include: ["**/models/!(index).ts"] }, [a]],
  [{ include: ["src/{models/{a,index},later/d}.ts"] }, [a, index]],
  [{ include: ["src/*/old"] }, [b]],
  [{ include: ["src/**/*.test.ts"] }, [aTest]],
  [{ include: [aTest, a, a] }, [aTest, a]],
  [{ include: ["src/[id]"] }, [c]],
  [{ include: ["src/models", "later/**"] }, [a, index, b]],
  [{ include: ["src/models", "!**/old"] }, [a, index]],
  [{ exclude: ["src/models/old", "**/index.ts"] }, [c, a]],
];
for (const [options, wanted] of selections) {
  test(`selects ${JSON.stringify(options)}`, () => assert.deepEqual(found(layout, options), wanted));
}

test("names a path that is missing, and the one that was likely meant", () => {
  assert.throws(
    () => found(layout, { include: [a, "src/modles/old"] }),
    ({ diagnostic }) => diagnostic.code === "MT1004" && diagnostic.hint === 'Did you mean "src/models/old"?',
  );
  assert.throws(() => found(layout, { include: ["lib/*.ts"] }), /No .* source file matches "lib\/\*\.ts"/);
});

test("takes a linked file once, and survives a link that loops", () => {
  const project = createProject(empty("src/models/a.ts"));
  symlinkSync(project.path("src/models"), project.path("alias"));
  symlinkSync(project.path(".."), project.path("src/up"));
  assert.deepEqual(found(project), ["src/models/a.ts"]);
});

function repository(files) {
  const project = createProject(files);
  project.git("init", "-q");
  return project;
}

test("in a repository, a tracked file is never ignored, and the user's own excludes count", () => {
  const project = repository({
    ...empty("a.ts", "logs/kept.ts", "logs/dropped.ts", "scratch/b.ts", "src/mine.ts", "src/c.ts"),
    ".gitignore": "logs\n",
    ".git/info/exclude": "mine.ts\n",
    "../excludes": "scratch/\n",
  });
  project.git("config", "core.excludesFile", project.path("../excludes"));
  project.git("add", "-f", "logs/kept.ts");
  assert.deepEqual(found(project), ["a.ts", "logs/kept.ts", "src/c.ts"]);
  assert.deepEqual(found(project, { include: ["src/*.ts"] }), ["src/c.ts"]);
  assert.deepEqual(found(project, { include: ["scratch", "logs"] }), [
    "logs/dropped.ts",
    "logs/kept.ts",
    "scratch/b.ts",
  ]);
});

test("a nested repository or work tree is not part of the project, but a submodule is", () => {
  const project = repository(empty("a.ts", "clone/b.ts", "shared/c.ts"));
  for (const folder of ["clone", "shared"]) {
    project.git("-C", folder, "init", "-q");
    project.git("-C", folder, "commit", "-qm", "Start", "--allow-empty");
  }
  project.git("submodule", "add", "./shared", "shared");
  project.git("add", "a.ts");
  project.git("commit", "-qm", "Start");
  project.git("worktree", "add", "-q", "trees/next");
  assert.deepEqual(found(project), ["a.ts", "shared/c.ts"]);
  assert.deepEqual(found(project, { include: ["clone"] }), ["clone/b.ts"]);

  project.write({ ".git/info/exclude": "hidden.ts\n", ...empty("trees/next/hidden.ts") });
  assert.deepEqual(found({ root: project.path("trees/next") }), ["a.ts"]);
});

test("the cache notices when git starts to ignore a file, or to track it", () => {
  const project = repository({ "a.ts": modelSource("A"), "b.ts": modelSource("B"), "../excludes": "" });
  const models = () => JSON.parse(project.run("--reporter", "json").stdout).models;
  project.git("config", "core.excludesFile", project.path("../excludes"));
  assert.equal(models(), 2);
  project.write({ "../excludes": "b.ts" });
  assert.equal(models(), 1);
  project.git("add", "-f", "b.ts");
  assert.equal(models(), 2);
});

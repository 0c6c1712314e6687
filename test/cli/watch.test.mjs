import assert from "node:assert/strict";
import { renameSync } from "node:fs";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { FolderWatcher } from "../../dist/cli/folder-watcher.js";
import { createProject, modelSource, OUTPUT, until } from "../support/cli.mjs";

const USER = "src/models/user.ts";

async function watching(t, project) {
  const watcher = project.start("--watch");
  t.after(() => watcher.stop("SIGKILL"));
  await until(() => watcher.log().includes("Watching"), watcher.log);
  const output = (pattern, present = true) =>
    until(
      () => pattern.test(project.read() ?? "") === present,
      () => `${pattern}\n${watcher.log()}`,
    );
  return { ...watcher, output };
}

test("follows edits, atomic saves, and new, renamed and deleted files and folders", async (t) => {
  const project = createProject({ [USER]: modelSource("User") });
  const watcher = await watching(t, project);
  project.write({ [USER]: modelSource("User", "edited: String") });
  await watcher.output(/edited\?/);
  for (const field of ["savedOnce", "savedTwice"]) {
    project.write({ [`${USER}.tmp`]: modelSource("User", `${field}: String`) });
    renameSync(project.path(`${USER}.tmp`), project.path(USER));
    await watcher.output(new RegExp(field));
  }
  project.write({ "src/new/deep/tag.js": modelSource("Tag") });
  await watcher.output(/TagDocument/);
  renameSync(project.path("src/new"), project.path("src/moved"));
  project.write({ "src/moved/deep/tag.js": modelSource("Label") });
  await watcher.output(/LabelDocument/);
  project.remove("src/moved");
  await watcher.output(/LabelDocument/, false);
  // In one step: the watcher could put the output back before a recursive removal had finished.
  renameSync(project.path("src/interfaces"), project.path("../interfaces"));
  await watcher.output(/UserDocument/);
  assert.equal((await watcher.stop()).status, 0);
});

test("follows the config, the tsconfig, and imports from outside the project", async (t) => {
  const paths = (target) => ({ "tsconfig.json": { compilerOptions: { paths: { "@fields": [target] } } } });
  const fields = (name) => `export const fields = { ${name}: Date };`;
  const project = createProject({
    [USER]: `import { fields } from "@fields";\n${modelSource("User", "...fields")}`,
    "../library/a.ts": fields("fromA"),
    ...paths("../library/a.ts"),
  });
  const watcher = await watching(t, project);
  project.write({ "../library/a.ts": fields("changedA") });
  await watcher.output(/changedA\?: Date/);
  project.write(paths("../later/b.ts"));
  await watcher.output(/changedA/, false);
  project.write({ "../later/b.ts": fields("fromB") });
  await watcher.output(/fromB\?: Date/);
  project.write({ "mtgen.config.json": { datesAsStrings: true } });
  await watcher.output(/fromB\?: string/);
});

test("keeps the last good output through errors, even one at the start", async (t) => {
  const project = createProject({ [USER]: modelSource("User"), "mtgen.config.json": "{" });
  const watcher = await watching(t, project);
  assert.match(watcher.log(), /MT1002/);
  project.remove("mtgen.config.json");
  await watcher.output(/UserDocument/);
  const good = project.read();
  project.write({ [USER]: modelSource("User", "name: ,") });
  await until(() => watcher.log().includes("MT2001"));
  assert.equal(project.read(), good);
  project.write({ [USER]: modelSource("User", "mended: String") });
  await watcher.output(/mended/);
});

test("follows a branch switch", async (t) => {
  const project = createProject({ [USER]: modelSource("User"), ".gitignore": OUTPUT });
  project.git("init", "-qb", "main");
  project.git("add", ".");
  project.git("commit", "-qm", "Add users");
  project.git("switch", "-qc", "pets");
  project.remove("src/models");
  project.write({ "src/pets/pet.ts": modelSource("Pet") });
  project.git("add", "-A");
  project.git("commit", "-qm", "Have pets instead");
  const watcher = await watching(t, project);
  for (const [branch, present, absent] of [
    ["main", /UserDocument/, /PetDocument/],
    ["pets", /PetDocument/, /UserDocument/],
  ]) {
    project.git("switch", "-q", branch);
    await watcher.output(present);
    await watcher.output(absent, false);
  }
});

test("its own output sets off no rebuild", async (t) => {
  const project = createProject({ [USER]: modelSource("User") });
  const watcher = await watching(t, project);
  await sleep(500);
  const { stderr } = await watcher.stop("SIGTERM");
  assert.match(stderr, /^1 model → [^\n]*\nWatching[^\n]*\n$/);
});

// The watcher polls as well, so only here can a missed event fail a test.
test("gets events for a file in a folder that is absent, then made, then replaced", async (t) => {
  const project = createProject();
  const inputs = [{ operation: "read", argument: project.path("a/b/c.ts") }];
  let hints = 0;
  const folders = new FolderWatcher(() => hints++);
  t.after(() => folders.close());
  const changes = [
    () => project.write({ "a/b/c.ts": "1" }),
    () => project.write({ "a/b/c.ts": "2" }),
    () => (renameSync(project.path("a"), project.path("z")), project.write({ "a/b/c.ts": "3" })),
    () => project.write({ "a/b/c.ts": "4" }),
  ];
  for (const change of changes) {
    await sleep(50);
    folders.follow(inputs);
    const before = hints;
    change();
    await until(() => hints > before);
  }
  assert.ok(hints >= changes.length);
});

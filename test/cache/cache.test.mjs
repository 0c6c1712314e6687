import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { DiskCache } from "../../dist/cache/index.js";
import { BIN, createProject, modelSource, OUTPUT } from "../support/cli.mjs";

const USER = "src/user.ts";
const SPY = `process.on("exit", () => {
  console.log(Object.keys(require.cache).some((path) => /typescript(-syntax)?\\.js$/.test(path)));
});`;

const app = (files) =>
  createProject({ [USER]: modelSource("User"), ".spy.cjs": SPY, ...files }, { ownCache: true });
const loadsCompiler = (project, ...args) =>
  JSON.parse(project.exec(process.execPath, ["-r", "./.spy.cjs", BIN, ...args]).stdout);
const cacheFiles = ({ cache }) => readdirSync(cache).map((name) => join(cache, name));

test("an unchanged project never loads the compiler", () => {
  const project = app();
  assert.deepEqual(
    [loadsCompiler(project), loadsCompiler(project), loadsCompiler(project, "--check")],
    [true, false, false],
  );
  const text = project.read();
  project.write({ [USER]: modelSource("User") });
  project.remove(OUTPUT);
  assert.deepEqual([loadsCompiler(project), project.read()], [false, text]);
  assert.deepEqual(
    [loadsCompiler(project, "--no-cache"), loadsCompiler(project, "--no-nullable")],
    [true, true],
  );
});

test("--no-cache writes no cache", () => {
  const project = app();
  assert.deepEqual([project.run("--no-cache").status, existsSync(project.cache)], [0, false]);
});

test("a cached run repeats the warnings", () => {
  const project = app({ [USER]: modelSource("User", 'boss: { type: String, ref: "Usr" }') });
  const [first, second] = [0, 1].map(() => JSON.parse(project.run("--reporter=json", "--strict").stdout));
  assert.deepEqual([second.exitCode, second.diagnostics], [1, first.diagnostics]);
});

test("sees an edit that keeps the file's size and time", async () => {
  const project = app({ [USER]: modelSource("User", "aaaa: String") });
  const backdate = () => utimesSync(project.path(USER), 1e9, 1e9);
  backdate();
  await sleep(100);
  project.run();
  project.write({ [USER]: modelSource("User", "bbbb: String") });
  backdate();
  project.run();
  assert.match(project.read(), /bbbb/);
});

test("sees a file appear where one was looked for, outside the searched paths", () => {
  const project = app({
    [USER]: `import { fields } from "../lib/fields";\n${modelSource("User", "...fields")}`,
    "lib/fields.js": "export const fields = { fromJs: String };",
  });
  assert.match(project.run("-d", USER).stdout, /fromJs/);
  project.write({ "lib/fields.ts": "export const fields = { fromTs: String };" });
  assert.match(project.run("-d", USER).stdout, /fromTs/);
});

test("a damaged cache is passed over", () => {
  const project = app();
  const { stdout: wanted } = project.run("-d");
  const damages = [
    (bytes) => bytes.subarray(0, bytes.length >> 1),
    (bytes) => Buffer.from(bytes.toString("latin1").replaceAll("UserDocument", "UserDocumenx"), "latin1"),
    () => "",
  ];
  for (const damage of damages) {
    for (const path of cacheFiles(project)) writeFileSync(path, damage(readFileSync(path)));
    const { status, stdout, stderr } = project.run("-d");
    assert.deepEqual([status, stdout, stderr], [0, wanted, ""]);
  }
});

test("a cache that cannot be written stops nothing", () => {
  const project = app({ blocked: "" });
  const env = { MTGEN_CACHE_DIR: project.path("blocked/cache") };
  assert.equal(project.exec(process.execPath, [BIN], { env }).status, 0);
  assert.match(project.read(), /UserDocument/);
});

test("runs that overlap, or are killed while they write the cache, leave the right result", async () => {
  const project = app({
    ".killer.cjs": `const fs = require("node:fs");
const { renameSync } = fs;
fs.renameSync = (from, to) => (to.endsWith(".mtgen") ? process.kill(process.pid, "SIGKILL") : renameSync(from, to));`,
  });
  const runs = await Promise.all([0, 1, 2].map(() => project.start().closed));
  assert.deepEqual(
    runs.map(({ status }) => status),
    [0, 0, 0],
  );
  assert.equal(project.run("--check", "--no-cache").status, 0);

  project.write({ [USER]: modelSource("User", "later: String") });
  assert.equal(project.exec(process.execPath, ["-r", "./.killer.cjs", BIN]).signal, "SIGKILL");
  assert.match(project.run("-d").stdout, /later\?/);
});

test("the store stays small, and removes only its own files", () => {
  const project = createProject({ "notes.txt": "mine" });
  const store = new DiskCache(project.root);
  for (let index = 0; index < 300; index++) store.set(`key ${index}`, `value ${index}`);
  assert.ok(readdirSync(project.root).length <= 251);
  assert.equal(String(store.get("key 299")), "value 299");
  assert.ok(statSync(project.path("notes.txt")).isFile());
});

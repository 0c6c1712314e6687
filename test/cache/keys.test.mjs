import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Builder, DiskCache } from "../../dist/cache/index.js";
import { Memo } from "../../dist/memo/index.js";
import { analyze, build } from "../../dist/pipeline/index.js";
import { createProject, REPOSITORY } from "../support/cli.mjs";
import { projectInMemory } from "../support/memory.mjs";
import { model } from "./entanglements.mjs";

const FILES = { "a.ts": model("A"), "b.ts": model("B") };
const DECLARATIONS = { kind: "declarations" };

function job(files, options, task = DECLARATIONS) {
  const { project, settings } = projectInMemory(files, options);
  return { settings, task, files: { ...project.files, stamp: () => undefined } };
}

test("a stored result is for one installation, one V8, one task and one set of settings", async (t) => {
  const store = new DiskCache(createProject().root);
  async function builds(...given) {
    const [builder, stages] = [new Builder(false), []];
    await builder.build({ ...job(FILES, ...given), store, build, onStage: (stage) => stages.push(stage) });
    builder.save(store);
    return stages.includes("reading schemas");
  }
  const built = [await builds(), await builds(), await builds({ nullable: false })];
  built.push(await builds({}, { kind: "diagram" }));
  const { versions } = process;
  Object.defineProperty(process, "versions", { value: { ...versions, v8: "1.0" } });
  built.push(await builds());
  Object.defineProperty(process, "versions", { value: versions });
  const { statSync } = fs;
  t.mock.method(
    fs,
    "statSync",
    (...given) => statSync(...given) && Object.assign(statSync(...given), { ctimeMs: 1 }),
  );
  assert.deepEqual([...built, await builds()], [true, false, true, true, true, true]);
});

test("the store gives nothing for a key whose file holds another's value", () => {
  const cache = createProject().root;
  const store = new DiskCache(cache);
  for (const key of ["a", "b"]) store.set(key, key);
  const [first, second] = fs.readdirSync(cache).map((name) => join(cache, name));
  fs.copyFileSync(first, second);
  assert.equal(["a", "b"].filter((key) => store.get(key)).length, 1);
});

test("bytecode is not used for a file that has changed and kept its length", () => {
  const project = createProject(
    {
      "run.cjs": `const bytecode = require(${JSON.stringify(`${REPOSITORY}dist/cache/bytecode.js`)});
      const { DiskCache } = require(${JSON.stringify(`${REPOSITORY}dist/cache/disk-cache.js`)});
      bytecode.useBytecode();
      require("./dist/bundles/sample.js");
      bytecode.saveBytecode(new DiskCache(process.env.MTGEN_CACHE_DIR));`,
    },
    { ownCache: true },
  );
  const printed = ["old", "new"].map((word) => {
    project.write({ "dist/bundles/sample.js": `process.stdout.write("${word}");` });
    return project.exec(process.execPath, ["run.cjs"]).stdout;
  });
  assert.deepEqual([printed, fs.readdirSync(project.cache).length], [["old", "new"], 2]);
});

test("bytecode is stored after two builds and then left alone", () => {
  const dist = (name) => `require(${JSON.stringify(`${REPOSITORY}dist/cache/${name}.js`)})`;
  const project = createProject(
    {
      "dist/bundles/sample.js": "",
      "run.cjs": `${dist("bytecode")}.useBytecode();
      require("./dist/bundles/sample.js");
      const store = new (${dist("disk-cache")}.DiskCache)(process.env.MTGEN_CACHE_DIR);
      ${dist("bytecode")}.saveBytecode({ set: (...given) => (store.set(...given), process.stdout.write("stored")) });`,
    },
    { ownCache: true },
  );
  const runs = Array.from({ length: 4 }, () => project.exec(process.execPath, ["run.cjs"]));
  assert.deepEqual(
    runs.map(({ stdout, stderr }) => stdout + stderr),
    ["stored", "stored", "", ""],
  );
});

test("builds that share a memo each find the sources that their settings name", async () => {
  const memo = new Memo();
  await analyze({ ...job(FILES), memo });
  assert.equal((await analyze({ ...job(FILES, { exclude: ["b.ts"] }), memo })).models, 1);
});

test("a build that fails forgets nothing, and one that succeeds forgets what it has not used", async () => {
  const memo = new Memo();
  const isRemembered = async (files) => (
    await analyze({ ...job(files), memo }),
    memo.serialize().includes("BDocument")
  );
  const versions = [FILES, { ...FILES, "b.ts": `${model("B")} (` }, { "a.ts": model("A") }];
  const remembered = [];
  for (const files of versions) remembered.push(await isRemembered(files));
  assert.deepEqual(remembered, [true, true, false]);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { createProject, modelSource, OUTPUT, REPOSITORY, until } from "../support/cli.mjs";

const counting = (name) => ({
  "src/reports.ts": `import { Cat } from "./models/cat";\nexport const report = () => Cat.aggregate([{ $count: "${name}" }]);\n`,
});
const FILES = { "package.json": {}, "src/models/cat.ts": modelSource("Cat"), ...counting("first") };
const CONFIG = { "mtgen.config.json": { include: ["src/models"], typedAggregates: true } };

test("--check and --staged follow a file that holds a pipeline and no schema", () => {
  const project = createProject({ ...FILES, ...CONFIG });
  project.git("init", "-q");
  assert.equal(project.run().status, 0);
  project.write(counting("second"));
  assert.equal(project.run("--check").status, 1);

  project.git("add", ".");
  project.write(counting("unstaged"));
  assert.equal(project.run("--staged").status, 0);
  assert.match(project.git("show", `:${OUTPUT}`), /row: \{ second: number \}/);
});

test("a watcher follows it too", async () => {
  const project = createProject({ ...FILES, ...CONFIG });
  const watcher = project.start("--watch");
  try {
    await until(() => project.read()?.includes("first: number"), watcher.log);
    project.write(counting("second"));
    await until(() => project.read()?.includes("second: number"), watcher.log);
  } finally {
    await watcher.stop();
  }
});

test("without the flag, nothing of it is loaded or printed", () => {
  const project = createProject(FILES);
  const script = `require(process.argv[1]).generate({}).then(({ text }) =>
    console.log([text.includes("CatDocument"), /aggregate[s<]/i.test(text), Object.keys(require.cache).some((path) => /dist.(aggregation|calls|emit.aggregates)/.test(path))].join()))`;
  const { stdout } = project.exec(process.execPath, ["-e", script, `${REPOSITORY}dist/index.js`]);
  assert.equal(stdout.trim(), "true,false,false");
});

import assert from "node:assert/strict";
import { existsSync, renameSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { generate } from "../../dist/index.js";
import { createProject, REPOSITORY, until } from "../support/cli.mjs";

const TYPES = ["String", "Number", "Date", "[Boolean]"];
const VALUES = ["1", '"text"', "[true]", "{ a: 1 }"];

const model = (name, variant) => `import mongoose from "mongoose";
import { fields } from "@lib/fields";
import { sample } from "../sample";

const schema = new mongoose.Schema({ ...fields, own: ${TYPES[variant]} });
schema.methods.sample = function ()${variant % 2 ? ": unknown" : ""} {
  return sample;
};
schema.methods.own${variant} = function (count: number) {
  return [this.own, count];
};
export default mongoose.model("${name}", schema);
`;
const tsconfig = (folder) => ({
  compilerOptions: {
    strict: true,
    types: [],
    paths: { "@lib/*": [`./${folder}/*`], mongoose: [`${REPOSITORY}node_modules/mongoose`] },
  },
});
const fields = (name, variant) => `export const fields = { ${name}: ${TYPES[variant]} };\n`;
const pathOf = (slot) => `src/group${slot % 2}/model${slot}.ts`;

function toggle(project, path, content) {
  if (existsSync(project.path(path))) project.remove(path);
  else project.write({ [path]: content });
}

/** Each takes two small numbers: which file, and which content. */
const EDITS = {
  "write a model": (project, slot, variant) =>
    project.write({ [pathOf(slot)]: model(`Model${slot}`, variant) }),
  "add or delete a model": (project, slot, variant) =>
    toggle(project, pathOf(slot), model(`Model${slot}`, variant)),
  "rename a model's file": (project, slot) => {
    const [from, to] = [pathOf(slot), pathOf((slot + 2) % 4)].map(project.path);
    if (existsSync(from)) renameSync(from, to);
  },
  "edit an import": (project, slot, variant) =>
    project.write({ [`lib${slot % 2}/fields.js`]: fields("js", variant) }),
  "shadow an import": (project, slot, variant) =>
    toggle(project, `lib${slot % 2}/fields.ts`, fields("ts", variant)),
  "change an inferred type": (project, _, variant) =>
    project.write({ "src/sample.ts": `export const sample = ${VALUES[variant]};` }),
  "redirect paths": (project, slot) => project.write({ "tsconfig.json": tsconfig(`lib${slot % 2}`) }),
  "change the config": (project, slot) =>
    toggle(project, "mtgen.config.json", { nullable: slot > 1, mongoose: 8 }),
  "ignore a folder": (project) => toggle(project, ".gitignore", "group1/\n"),
  "add or delete a Prettier config": (project) => toggle(project, ".prettierrc", { useTabs: true }),
};

test("cached, watched and fresh outputs are the same bytes after each of a series of random edits", async (t) => {
  const project = createProject({
    "src/main/model.ts": model("Main", 0),
    [pathOf(0)]: model("Model0", 1),
    [pathOf(1)]: model("Model1", 2),
    "src/sample.ts": "export const sample = 0;",
    "lib0/fields.js": fields("first", 0),
    "lib1/fields.js": fields("second", 1),
    "tsconfig.json": tsconfig("lib0"),
  });
  const watcher = project.start("--watch", "--no-cache");
  t.after(() => watcher.stop("SIGKILL"));

  const names = Object.keys(EDITS);
  const small = fc.integer({ min: 0, max: 3 });
  const round = fc.shuffledSubarray(names, { minLength: names.length });
  const order = fc.sample(round, { seed: 5, numRuns: 1 }).flat();
  const numbers = fc.sample(fc.tuple(small, small), { seed: 5, numRuns: order.length, unbiased: true });
  const seen = new Set();
  for (const [step, name] of order.entries()) {
    EDITS[name](project, ...numbers[step]);
    const cached = project.start("--dry-run").closed;
    const { text: fresh, diagnostics } = await generate({ cwd: project.root });
    assert.ok(fresh, JSON.stringify(diagnostics));
    assert.equal((await cached).stdout, fresh, `step ${step}: ${name}`);
    await until(
      () => project.read() === fresh,
      () => `step ${step}: ${name}\n${watcher.log()}`,
    );
    seen.add(fresh);
  }
  assert.ok(seen.size > order.length / 2, "most edits should change the output");
});

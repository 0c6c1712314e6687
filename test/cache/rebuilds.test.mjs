import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { readSchemas, SchemaMemory } from "../../dist/mongoose/index.js";
import { build, Memory } from "../../dist/pipeline/index.js";
import { openProject, ParseCache } from "../../dist/project/index.js";
import { projectInMemory } from "../support/memory.mjs";
import { ENTANGLEMENTS, model } from "./entanglements.mjs";

async function built(given, options, memory) {
  const { project, settings } = projectInMemory(given, { format: false, ...options });
  return build({ settings, task: { kind: "declarations" }, files: project.files, memory });
}

/** Goes through versions of a project as a watcher does, and gives the number of different results. */
async function assertRebuilds(versions, options) {
  const memory = new Memory(undefined, true);
  const seen = new Set();
  let before;
  for (const given of versions) {
    const fresh = await built(given, options, new Memory());
    const changed = Object.keys(given).filter((path) => before?.[path] !== given[path]);
    const story = changed.map((path) => `${path}: ${before?.[path]}\n→ ${given[path]}`).join("\n\n");
    assert.deepEqual(await built(given, options, memory), fresh, `after\n${story}`);
    seen.add(JSON.stringify(fresh));
    before = given;
  }
  return seen.size;
}

/** A seeded walk that changes one file at a time to another of its versions. */
function walk(files, steps) {
  const choices = Object.entries(files).map(([path, versions]) => [path, [versions].flat()]);
  const varying = choices.filter(([, versions]) => versions.length > 1);
  const current = new Map(choices.map(([path]) => [path, 0]));
  const numbers = fc.sample(fc.tuple(fc.nat(), fc.nat()), { seed: 12, numRuns: steps, unbiased: true });
  return numbers.map(([which, skip]) => {
    const [path, versions] = varying[which % varying.length];
    current.set(path, (current.get(path) + 1 + (skip % (versions.length - 1))) % versions.length);
    const texts = choices.map(([each, all]) => [each, all[current.get(each)]]);
    return Object.fromEntries(texts.filter(([, text]) => text !== undefined));
  });
}

for (const [name, { options, ...files }] of Object.entries(ENTANGLEMENTS)) {
  test(`a rebuild equals a fresh run where ${name}`, async () => {
    assert.ok((await assertRebuilds(walk(files, 60), options)) > 1, "the edits should change the result");
  });
}

test("a rebuild equals a fresh run where return types are inferred", async () => {
  const member = (body) => `schema.methods.get = function () { return ${body}; };`;
  const files = {
    "a.ts": ["String", "Number"].map((type) => model("A", `x: ${type}`, { after: member("this.x") })),
    "b.ts": ["1", "[this.y]", "this.z"].map((body) =>
      model("B", "y: Date, z: [String]", { after: member(body) }),
    ),
  };
  assert.ok((await assertRebuilds(walk(files, 14))) > 3, "the edits should change the result");
});

test("a rebuild equals a fresh run where a package's types move", async () => {
  const after = "schema.methods.get = function () { return value; };";
  const files = {
    "a.ts": ["x", "y"].map((name) =>
      model("A", `${name}: Date`, { before: 'import { value } from "outer";', after }),
    ),
    "node_modules/outer/index.d.ts": 'export { value } from "inner";',
    "node_modules/inner/package.json": ["one", "two"].map((name) => `{ "types": "${name}.d.ts" }`),
    "node_modules/inner/one.d.ts": "export const value: string;",
    "node_modules/inner/two.d.ts": "export const value: number;",
  };
  assert.equal(await assertRebuilds(walk(files, 10)), 4);
});

/** The ids of the schemas that each version has had to work out again. */
function redone(versions) {
  const [memory, trees, known] = [new SchemaMemory(), new ParseCache(), new Set()];
  return versions.map((given) => {
    const { project, settings, sources } = projectInMemory(given);
    const { model } = readSchemas(openProject(settings, project.files, trees), sources(), settings, memory);
    const fresh = [...model.schemas.values()].filter((schema) => !known.has(schema));
    for (const schema of fresh) known.add(schema);
    return fresh.map(({ id }) => id).join(" ");
  });
}

test("an edit has only the models that it can bear on worked out again", () => {
  const common = { before: 'import { common } from "./common";' };
  const address = { before: 'import { address } from "./address";' };
  const first = {
    "a.ts": model("A", '...common, b: { type: Schema.Types.ObjectId, ref: "B" }', common),
    "b.ts": model("B", "...common", common),
    "c.ts": model("C", "address", address),
    "d.ts": model("D", "address", address),
    "address.ts": 'import { Schema } from "mongoose"; export const address = new Schema({ city: String });',
    "common.ts": "export const common = { owner: String };",
    "db.ts": 'import mongoose from "mongoose"; mongoose.plugin((schema) => schema.add({ seen: Date }));',
    "unrelated.ts": "export {};",
  };
  const edited = ["b.ts", "common.ts", "c.ts", "unrelated.ts", "db.ts"];
  const versions = edited.reduce(
    (all, path) => [...all, { ...all.at(-1), [path]: `${first[path]}\n// edited` }],
    [first],
  );
  assert.deepEqual(redone(versions), [
    "A B C C.address D",
    "B",
    "A B",
    "C C.address D",
    "",
    "A B C C.address D",
  ]);
});

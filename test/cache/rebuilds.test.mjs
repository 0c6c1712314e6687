import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Memo } from "../../dist/memo/index.js";
import { build } from "../../dist/pipeline/index.js";
import { projectInMemory } from "../support/memory.mjs";
import { ENTANGLEMENTS, model } from "./entanglements.mjs";

/** An edited file is evaluated apart only where that leaves out most of the others. */
const BYSTANDERS = Object.fromEntries([..."QRSTUVWXYZ"].map((name) => [`${name}.ts`, model(`$${name}`)]));

async function built(given, options, memo) {
  const { project, settings } = projectInMemory({ ...BYSTANDERS, ...given }, { format: false, ...options });
  return build({ settings, task: { kind: "declarations" }, files: project.files, memo });
}

/** Goes through versions of a project as a watcher does, and gives the number of different results. */
async function assertRebuilds(versions, options) {
  const memo = new Memo();
  const seen = new Set();
  let before;
  for (const given of versions) {
    const fresh = await built(given, options, new Memo());
    const changed = Object.keys(given).filter((path) => before?.[path] !== given[path]);
    const story = changed.map((path) => `${path}: ${before?.[path]}\n→ ${given[path]}`).join("\n\n");
    assert.deepEqual(await built(given, options, memo), fresh, `after\n${story}`);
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
    assert.ok((await assertRebuilds(walk(files, 12), options)) > 1, "the edits should change the result");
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
  assert.ok((await assertRebuilds(walk(files, 8))) > 3, "the edits should change the result");
});

test("a rebuild equals a fresh run where a global type comes and goes", async () => {
  const after = "schema.methods.pay = function (sum: Money): void {};";
  const always = { "tsconfig.json": "{}", "a.ts": model("A", "x: String", { after }) };
  for (const path of ["types.d.ts", "node_modules/@types/money/index.d.ts"]) {
    const versions = ["interface Money {}", "interface Money$ {}", "declare type Money = 1;"];
    assert.equal(await assertRebuilds(versions.map((text) => ({ ...always, [path]: text }))), 2);
  }
});

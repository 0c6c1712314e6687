import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import { test } from "node:test";
import { Builder } from "../../dist/cache/index.js";
import { favourMainThread } from "../../dist/cache/thread-priority.js";
import { projectInMemory } from "../support/memory.mjs";
import { model } from "./entanglements.mjs";

const options = { skip: process.platform !== "linux" };
const OTHER = process.pid + 1;

/** Gives the priorities that are set, on a machine that is as described. */
function onMachine(t, { cores = 2, threads = [process.pid, OTHER], priority = 0, refuses = false } = {}) {
  const set = [];
  t.mock.method(os, "availableParallelism", () => cores);
  t.mock.method(os, "getPriority", () => priority);
  t.mock.method(os, "setPriority", (...given) => (refuses ? assert.fail() : set.push(given)));
  t.mock.method(fs, "readdirSync", () => threads.map(String));
  return set;
}

const MACHINES = {
  "with two cores, the other threads give way": [{}, [[OTHER, 7]]],
  "no priority is below the lowest": [{ priority: 15 }, [[OTHER, 19]]],
  "with more cores, no thread gives way": [{ cores: 4 }, []],
  "the processes of another namespace are left alone": [{ threads: [OTHER] }, []],
  "a refusal to set a priority stops nothing": [{ refuses: true }, []],
};

for (const [name, [machine, wanted]] of Object.entries(MACHINES))
  test(name, options, (t) => {
    const set = onMachine(t, machine);
    favourMainThread();
    assert.deepEqual(set, wanted);
  });

test("threads give way in a long build, unless it is a watcher's", options, async (t) => {
  const set = onMachine(t);
  async function givesWay(count, isWatching) {
    const others = Array.from({ length: count }, (_, index) => [`other${index}.ts`, ""]);
    const { project, settings } = projectInMemory({ "a.ts": model("A"), ...Object.fromEntries(others) });
    const files = { ...project.files, stamp: () => undefined };
    await new Builder(isWatching).build({ settings, task: { kind: "declarations" }, files, onStage() {} });
    return set.splice(0).length > 0;
  }
  assert.deepEqual(
    [await givesWay(200, false), await givesWay(200, true), await givesWay(1, false)],
    [true, false, false],
  );
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { arityOf } from "../../dist/emit/mongoose-generics.js";
import { Memo } from "../../dist/memo/index.js";
import { openProject } from "../../dist/project/index.js";
import { projectInMemory } from "../support/memory.mjs";

test("an arity is that of the Mongoose that is installed now, wherever that is", () => {
  const memo = new Memo();
  const installed = (folder, parameters) => ({
    [`${folder}/mongoose/package.json`]: { version: "9.0.0" },
    [`${folder}/mongoose/types/types.d.ts`]: `class Subdocument<${parameters}> {} class DocumentArray<A> {}`,
  });
  function arities(files) {
    const { project, settings } = projectInMemory(files, { output: "src/types.d.ts" });
    const remembering = openProject(settings, project.files, memo);
    return ["Subdocument", "DocumentArray"].map((name) => arityOf(name, settings, remembering));
  }
  const outer = installed("node_modules", "A, B");
  assert.deepEqual(arities(outer), [2, 1]);
  assert.deepEqual(arities({ ...outer, ...installed("src/node_modules", "A, B, C") }), [3, 1]);
});

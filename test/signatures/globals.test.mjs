import assert from "node:assert/strict";
import { test } from "node:test";
import { Globals } from "../../dist/names/globals.js";
import { projectInMemory, ROOT } from "../support/memory.mjs";

test("each source of globals has its own names", () => {
  const { project, settings } = projectInMemory({
    "tsconfig.json": { compilerOptions: { lib: ["es2022", "dom"] } },
    "script.d.ts": "declare const RATE: number;\ninterface Größe {}",
    "module.d.ts": "export interface Private {}\ndeclare global {\n  type Cents = number;\n}",
    "node_modules/@types/money/index.d.ts": "declare namespace Money {}",
  });
  const globals = new Globals(project, settings);
  const known = ["Date", "WeakRef", "HTMLElement", "RATE", "Größe", "Cents", "Money"];
  const names = [...known, "Private", "Gr", "Absent"];
  assert.deepEqual(
    names.filter((name) => globals.has(name, `${ROOT}/a.ts`)),
    known,
  );
  assert.deepEqual(
    names.filter((name) => globals.isStandard(name)),
    ["Date", "WeakRef"],
  );
});

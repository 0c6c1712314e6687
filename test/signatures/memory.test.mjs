import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { loadConfiguration } from "../../dist/config/index.js";
import { emitDeclarations, typeNames } from "../../dist/emit/index.js";
import { diskFiles, findSources } from "../../dist/files/index.js";
import { readSchemas } from "../../dist/mongoose/index.js";
import { openProject } from "../../dist/project/index.js";
import { resolveSignatures, SignatureMemory } from "../../dist/signatures/index.js";
import { installedProject } from "../support/compile.mjs";
import { fixture, thing } from "./project.mjs";

const checking = createRequire(import.meta.url)("../../dist/signatures/inferred/answer.js");

/** Runs the stages by hand, to pass a memory and to see whether the checker ran and what was read. */
function runner(t, description) {
  const { root, write, remove } = installedProject(description);
  t.after(remove);
  const checker = t.mock.method(checking, "answer");
  function run(memory) {
    const read = new Set();
    const files = { ...diskFiles, read: (path) => (read.add(path), diskFiles.read(path)) };
    const { settings } = loadConfiguration({ cwd: root, options: {} }, diskFiles);
    const project = openProject(settings, files);
    const emit = (model) => emitDeclarations(model, settings, project).text;
    const draft = (model) => ({ text: emit(model), names: typeNames(model, settings) });
    const schemas = readSchemas(project, findSources(files, settings), settings).model;
    checker.mock.resetCalls();
    const { model, diagnostics } = resolveSignatures(schemas, project, { settings, draft, memory });
    return { text: emit(model), diagnostics, checked: checker.mock.callCount() > 0, read };
  }
  return { root, write, run };
}

const stored = (memory) => SignatureMemory.from(JSON.parse(JSON.stringify(memory)));

const HEAD = `import { measure } from "./measure.js";\nimport { stamp } from "clock";`;
const BODY =
  "schema.methods.report = function () { return { name: this.name, size: measure(), at: stamp() }; };";
const FILES = {
  "src/thing.ts": thing(BODY, { head: HEAD }),
  "src/measure.ts": "export const measure = () => 1;",
};

test("written signatures never load the checker", (t) => {
  assert.equal(runner(t, fixture("written")).run().checked, false);
});

test("an edit that no signature depends on does not load the checker", (t) => {
  const { root, write, run } = runner(t, {
    files: { ...FILES, "node_modules/clock/index.d.ts": "export function stamp(): Date;" },
  });
  const memory = new SignatureMemory();
  const first = run(memory);
  assert.equal(first.checked, true);

  write("src/thing.ts", `// A note.\n${thing(`schema.pre("save", () => {});\n${BODY}`, { head: HEAD })}`);
  write("src/measure.ts", "export const other = 2;\nexport const measure = () => 1;");
  const second = run(stored(memory));
  assert.equal(second.checked, false);
  assert.equal(second.text, first.text);
  assert.ok(
    second.read.has(`${root}/node_modules/clock/index.d.ts`),
    "a watcher must still learn of this input",
  );
});

test("every edit that matters gives what a fresh run gives", (t) => {
  const { write, run } = runner(t, { files: FILES, mongoose: false });
  const kept = new SignatureMemory();
  run(kept);
  const edits = [
    ["src/measure.ts", "export const measure = () => [1];", /size: number\[\];/],
    [
      "src/thing.ts",
      thing(BODY, { head: HEAD, fields: "name: { type: Date, required: true }" }),
      /\{ name: Date; size/,
    ],
    ["node_modules/clock/index.d.ts", 'export { stamp } from "./stamp";', /at: unknown \}/],
    ["node_modules/clock/stamp.d.ts", "export function stamp(): number;", /at: number \}/],
    ["node_modules/clock/stamp.d.ts", "export function stamp(): string;", /at: string \}/],
    ["src/measure.ts", "export const measure = () => UNIT;", /size: unknown;/],
    ["src/unit.d.ts", "declare const UNIT: bigint;", /size: bigint;/],
  ];
  for (const [path, text, wanted] of edits) {
    const before = stored(kept);
    write(path, text);
    const fresh = run();
    assert.match(fresh.text, wanted);
    for (const { text, diagnostics } of [run(before), run(kept)]) {
      assert.equal(text, fresh.text);
      assert.deepEqual(diagnostics, fresh.diagnostics);
    }
  }
});

test("a damaged memory is an empty one", (t) => {
  const { run } = runner(t, { files: FILES, mongoose: false });
  const memory = new SignatureMemory();
  const { text } = run(memory);
  const tampered = JSON.parse(JSON.stringify(memory).replace("size: number", "size: string"));
  for (const json of [tampered, null, "text", { last: {} }]) {
    const result = run(SignatureMemory.from(json));
    assert.equal(result.checked, true);
    assert.equal(result.text, text);
  }
});

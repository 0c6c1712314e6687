import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { generate } from "../../dist/index.js";
import { installedProject, runTsc } from "../support/compile.mjs";

export const fixture = (path) => fileURLToPath(new URL(`../../test-fixtures/${path}`, import.meta.url));
export const fixtureText = (path) => readFileSync(fixture(path), "utf8");

/** Generates the types of a temporary project and hands both to `use`. Schemas are looked for in `src/models`. */
export async function withTypes({ options, files, ...description }, use) {
  const project = installedProject({
    ...description,
    files: { "src/checks/exact.ts": fixtureText("types/exact.ts"), ...files },
  });
  try {
    const { text, diagnostics, output } = await generate({
      cwd: project.root,
      include: ["src/models"],
      ...options,
    });
    assert.ok(text, JSON.stringify(diagnostics));
    project.write(relative(project.root, output), text);
    return await use({ ...project, text, diagnostics });
  } finally {
    project.remove();
  }
}

/** The project's own type assertions are the test: it must generate with no warning, and compile. */
export function assertCompiles({ typescript, ...description }) {
  return withTypes(description, async ({ root, diagnostics }) => {
    assert.deepEqual(diagnostics, []);
    assert.deepEqual((await runTsc(root, { typescript })).errors, []);
  });
}

/** The generated text and diagnostics for one file of schemas. */
export function typesOf(source, { files, ...description } = {}) {
  const models = `import mongoose, { Schema, model } from "mongoose";\n${source}`;
  return withTypes(
    { ...description, files: { "src/models/index.ts": models, ...files } },
    (result) => result,
  );
}

export function exportedNames(text) {
  return [...text.matchAll(/^export (?:interface|type|function) ([^\s<(]+)/gm)].map(([, name]) => name);
}

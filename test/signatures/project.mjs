import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { generate } from "../../dist/index.js";
import { installedProject, runTsc } from "../support/compile.mjs";

export const OUTPUT = "src/interfaces/mongoose.gen.d.ts";

const FIXTURES = fileURLToPath(new URL("../../test-fixtures/signatures/", import.meta.url));

export function fixture(name) {
  return { folder: FIXTURES + name, files: { "exact.ts": readFileSync(`${FIXTURES}exact.ts`, "utf8") } };
}

/** A model `Thing` whose file is `head`, then the schema, then `body`. */
export function thing(body, { head = "", fields = "name: { type: String, required: true }" } = {}) {
  return `import mongoose, { Schema } from "mongoose";
${head}
const schema = new Schema({ ${fields} });
${body}
export const Thing = mongoose.model("Thing", schema);
`;
}

/** Makes a project that lasts as long as the test, and generates its types into it. */
export async function generated(test, description, options = {}) {
  const project = installedProject(description);
  test.after(project.remove);
  return generateInto(project, options);
}

async function generateInto(project, options) {
  const { text, diagnostics, output } = await generate({ cwd: project.root, ...options });
  assert.ok(text, JSON.stringify(diagnostics));
  project.write(relative(project.root, output), text);
  return {
    ...project,
    text,
    diagnostics,
    again: () => generateInto(project, options),
    listed: async () => (await runTsc(project.root, { flags: ["--listFilesOnly"] })).stdout,
    members: (name) => membersOf(text, name),
    /** Each as `file:line code path`. */
    warnings: diagnostics.map(({ code, path, location }) =>
      [`${relative(project.root, location.file)}:${location.line}`, code, path].filter(Boolean).join(" "),
    ),
    errors: async (typescript) => (await runTsc(project.root, { typescript })).errors,
  };
}

/** The lines of a generated type, less comments. */
function membersOf(text, name) {
  const [, body = ""] =
    new RegExp(`^export (?:interface|type) ${name} (?:(?:extends|=) .*)?\\{\\n([^]*?)^\\}`, "m").exec(text) ??
    [];
  return body
    .replace(/^\s*\/\*\*[^]*?\*\/\n/gm, "")
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}

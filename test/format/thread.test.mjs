import assert from "node:assert/strict";
import { availableParallelism } from "node:os";
import { test } from "node:test";
import { formatOutput } from "../../dist/format/index.js";
import { local, prettier, startPrettierThread } from "../../dist/format/prettier-thread.js";
import { projectInMemory, ROOT } from "../support/memory.mjs";

const OUTPUT = `${ROOT}/types.d.ts`;
const options = { skip: availableParallelism() < 2 };

test("a project without a Prettier config starts no thread", () => {
  startPrettierThread(projectInMemory({}).project.files, OUTPUT);
  assert.equal(prettier(), local);
});

test("Prettier's thread finds the config and formats", options, async (t) => {
  const { project } = projectInMemory({ ".prettierrc": { singleQuote: true } });
  startPrettierThread(project.files, OUTPUT);
  const here = t.mock.method(local, "format");
  const formatted = await formatOutput([{ text: 'type Role = "guest"|"host"' }], OUTPUT, project);
  assert.deepEqual(formatted, { text: "type Role = 'guest' | 'host';\n", diagnostics: [] });
  assert.equal(here.mock.callCount(), 0);
});

test("an error on that thread reaches the caller", options, async () => {
  startPrettierThread(projectInMemory({ ".prettierrc": {} }).project.files, OUTPUT);
  await assert.rejects(prettier().format("type = ;", {}), /expected/i);
});

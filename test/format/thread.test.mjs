import assert from "node:assert/strict";
import { availableParallelism } from "node:os";
import { test } from "node:test";
import { format } from "prettier";
import { formatOutput, formatterOfDrafts } from "../../dist/format/index.js";
import { prettierThread, startPrettierThread } from "../../dist/format/prettier-thread.js";
import { DRAFT_PREFIX } from "../../dist/signatures/index.js";
import { projectInMemory, ROOT } from "../support/memory.mjs";

const OUTPUT = `${ROOT}/types.d.ts`;
const SETTLED = 'export type Role = "guest"|"host";';
const PENDING = `export interface Methods { greet: typeof ${DRAFT_PREFIX}0 }`;
const options = { skip: availableParallelism() < 2 };

function styled(style) {
  const { project } = projectInMemory({ ".prettierrc": JSON.stringify(style) });
  startPrettierThread(project.files, OUTPUT);
  return project;
}

/** What Prettier still has to see of a text, once its thread has had the draft. */
async function leftOf(t, text, style = { singleQuote: true }) {
  const project = styled(style);
  const formatDraft = await formatterOfDrafts(OUTPUT, project);
  await formatDraft(`${SETTLED}\n\n${PENDING}\n`);
  const seen = t.mock.method(prettierThread(), "format");
  const formatted = await formatOutput(text, OUTPUT, project);
  assert.equal(formatted.text, await format(text, { ...style, parser: "typescript" }));
  return seen.mock.calls.map((call) => call.arguments[0]);
}

test("the blocks of a draft are formatted ahead of the output", options, async (t) => {
  assert.deepEqual(await leftOf(t, `${SETTLED}\n`), []);
});

test("but none that waits for an inferred type", options, async (t) => {
  assert.deepEqual(await leftOf(t, `${SETTLED}\n\n${PENDING}\n`), [PENDING]);
});

test("nor any under an option that bears on the whole file", options, async (t) => {
  assert.deepEqual(await leftOf(t, SETTLED, { insertPragma: true }), [SETTLED]);
});

test("a later build has its blocks in the memo, and sends no draft", options, async () => {
  const project = styled({});
  await formatOutput(SETTLED, OUTPUT, project);
  assert.equal(await formatterOfDrafts(OUTPUT, project), undefined);
});

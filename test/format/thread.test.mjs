import assert from "node:assert/strict";
import { availableParallelism } from "node:os";
import { test } from "node:test";
import { format } from "prettier";
import { declareType, joinBlocks, printStatement } from "../../dist/dts/index.js";
import { formatOutput, formatterOfDrafts } from "../../dist/format/index.js";
import { prettierThread, startPrettierThread } from "../../dist/format/prettier-thread.js";
import { DRAFT_PREFIX } from "../../dist/signatures/index.js";
import { projectInMemory, ROOT } from "../support/memory.mjs";

const OUTPUT = `${ROOT}/types.d.ts`;
const blockOf = (statement) => ({ text: printStatement(statement), statements: [statement] });
const SETTLED = blockOf(declareType("Role", `"${DRAFT_PREFIX}0"|"host"`));
const PENDING = blockOf(declareType("Greet", `typeof ${DRAFT_PREFIX}0`));
const options = { skip: availableParallelism() < 2 };

function styled(style) {
  const { project } = projectInMemory({ ".prettierrc": JSON.stringify(style) });
  startPrettierThread(project.files, OUTPUT);
  return project;
}

/** What Prettier still has to see of a text, once its thread has had the draft. */
async function leftOf(t, blocks, style = { singleQuote: true }) {
  const project = styled(style);
  const formatDraft = await formatterOfDrafts(OUTPUT, project);
  await formatDraft([SETTLED, PENDING]);
  const seen = t.mock.method(prettierThread(), "format");
  const formatted = await formatOutput(blocks, OUTPUT, project);
  assert.equal(formatted.text, await format(joinBlocks(blocks), { ...style, parser: "typescript" }));
  return seen.mock.calls.map((call) => call.arguments[0]);
}

test("the blocks of a draft are formatted ahead of the output", options, async (t) => {
  assert.deepEqual(await leftOf(t, [SETTLED]), []);
});

test("but none that waits for an inferred type", options, async (t) => {
  assert.deepEqual(await leftOf(t, [SETTLED, PENDING]), [PENDING.text]);
});

test("nor any under an option that bears on the whole file", options, async (t) => {
  assert.deepEqual(await leftOf(t, [SETTLED], { insertPragma: true }), [`${SETTLED.text}\n`]);
});

test("a later build has its blocks in the memo, and sends no draft", options, async () => {
  const project = styled({});
  await formatOutput([SETTLED], OUTPUT, project);
  assert.equal(await formatterOfDrafts(OUTPUT, project), undefined);
});

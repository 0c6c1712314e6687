import assert from "node:assert/strict";
import { test } from "node:test";
import { emptyMove } from "../../dist/adopt/moves/move.js";
import { Search } from "../../dist/adopt/trials/search.js";

const names = (moves) => [...moves].map(({ models }) => models[0].name);

/** `compiler` stands in for a trial: from the names of the moved models, it gives the names blamed for each error. */
async function search(count, compiler) {
  const moves = Array.from({ length: count }, (_, name) =>
    emptyMove([{ name, location: { file: `${name}.ts` } }]),
  );
  let trials = 0;
  async function errors({ choices, options }, scope) {
    trials++;
    return compiler(names(choices.keys()), { scope, options }).map((blamed) => ({
      file: { fileName: `use-${blamed}.ts` },
      code: 2322,
      message: "Type 'string' is not assignable to type 'number'.",
      words: new Set(),
      moves: blamed.map((name) => moves[name]),
    }));
  }
  const found = await new Search(
    moves,
    { errors },
    { isOpen: () => true, assumes: true, isForced: () => false },
  ).run();
  return { ...found, moved: names(found.plan.choices.keys()).sort(), trials };
}

test("the number of trials does not grow with the number of models", async () => {
  const odd = (moved) => moved.filter((name) => name % 2).map((name) => [name]);
  const [few, many] = [await search(8, odd), await search(100, odd)];
  assert.deepEqual(few.moved, [0, 2, 4, 6]);
  assert.equal(many.moved.length, 50);
  assert.equal(many.trials, few.trials);
});

test("an error that points at no model costs only the model that causes it", async () => {
  assert.deepEqual((await search(4, (moved) => (moved.includes(2) ? [[]] : []))).moved, [0, 1, 3]);
});

test("an error that only the check of every file finds keeps its model back", async () => {
  const compiler = (moved, { scope }) =>
    moved.includes(0) ? [[0]] : moved.includes(1) && scope === "all" ? [[1]] : [];
  assert.deepEqual((await search(3, compiler)).moved, [2]);
});

test("an error that the output adds by itself moves no model, unless an option mends it", async () => {
  const lasting = await search(2, () => [[]]);
  assert.deepEqual([lasting.moved, lasting.outputErrors.length], [[], 1]);
  const mended = await search(2, (_, { options }) => (options.populateOverload === false ? [] : [[]]));
  assert.deepEqual([mended.moved, mended.plan.options], [[0, 1], { populateOverload: false }]);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { firstPlan } from "../../dist/adopt/moves/choice.js";
import { emptyMove } from "../../dist/adopt/moves/move.js";
import { LeaveOut } from "../../dist/adopt/trials/leave-out.js";
import { Search } from "../../dist/adopt/trials/search.js";

const names = (moves) => [...moves].map(({ models }) => models[0].name).sort();

/**
 * `compiler` stands in for tsc. From the names of the moved and the typed models it gives a list of errors, each as
 * the names that it is blamed on. Each error is in a file of its own, which is a suspect once it has been seen.
 */
function fakeTrials(count, compiler) {
  const moves = Array.from({ length: count }, (_, name) =>
    emptyMove([{ name, location: { file: `${name}.ts` } }]),
  );
  const suspects = new Set();
  const extents = [];
  async function errors({ choices, untyped, options }, extent) {
    extents.push(extent);
    const typed = names(moves.filter((move) => !untyped.includes(move)));
    const all = compiler({ moved: names(choices.keys()), typed, options }).map((blamed) => ({
      file: { fileName: `use-${blamed}.ts` },
      code: 2322,
      message: "Type 'string' is not assignable to type 'number'.",
      words: new Set(),
      sources: new Set(),
      moves: blamed.map((name) => moves[name]),
    }));
    if (extent === "all") for (const { file } of all) suspects.add(file.fileName);
    return all.filter(({ file }) => (typeof extent === "string" ? suspects : extent).has(file.fileName));
  }
  return { moves, errors, extents };
}

async function search(count, compiler, wanted = count) {
  const trials = fakeTrials(count, compiler);
  const rules = { isOpen: () => true, assumes: true, isForced: () => false };
  const found = await new Search(trials.moves.slice(0, wanted), trials.moves, trials, rules).run();
  const { choices, untyped } = found.plan;
  return { ...found, moved: names(choices.keys()), untyped: names(untyped), extents: trials.extents };
}

async function leaveOut(count, compiler) {
  const trials = fakeTrials(count, compiler);
  const found = await new LeaveOut(firstPlan([]), trials.moves, trials, () => true).run("all");
  return { ...found, untyped: names(found.plan.untyped), extents: trials.extents };
}

test("the number of trials does not grow with the number of models, and two check every file", async () => {
  const odd = ({ moved }) => moved.filter((name) => name % 2).map((name) => [name]);
  const [few, many] = [await search(8, odd), await search(100, odd)];
  assert.deepEqual(few.moved, [0, 2, 4, 6]);
  assert.equal(many.moved.length, 50);
  assert.equal(many.extents.length, few.extents.length);
  assert.equal(many.extents.filter((extent) => extent === "all").length, 2);
});

test("an error that points at no model costs only the model that causes it", async () => {
  assert.deepEqual((await search(4, ({ moved }) => (moved.includes(2) ? [[]] : []))).moved, [0, 1, 3]);
});

test("an error that only the check of every file finds keeps its model back", async () => {
  const compiler = ({ moved }) => (moved.includes(0) ? [[0]] : moved.includes(1) ? [[1]] : []);
  assert.deepEqual((await search(3, compiler)).moved, [2]);
});

test("an error that the output adds by itself moves no model, unless an option mends it", async () => {
  const lasting = await search(2, () => [[]]);
  assert.deepEqual([lasting.moved, lasting.outputErrors.length], [[], 1]);
  const mended = await search(2, ({ options }) => (options.populateOverload === false ? [] : [[]]));
  assert.deepEqual(
    [mended.moved, mended.untyped, mended.plan.options],
    [[0, 1], [], { populateOverload: false }],
  );
});

test("a model that does not move is left untyped where the output alone breaks its users", async () => {
  const { moved, untyped } = await search(3, ({ typed }) => (typed.includes(2) ? [[]] : []), 2);
  assert.deepEqual([moved, untyped], [[0, 1], [2]]);
});

test("a model that is wrongly blamed for such an error still moves", async () => {
  const { moved, untyped } = await search(2, ({ typed }) => (typed.includes(1) ? [[0]] : []), 1);
  assert.deepEqual([moved, untyped], [[0], [1]]);
});

test("init compiles once where the types add no error", async () => {
  assert.deepEqual((await leaveOut(5, () => [])).extents, ["all"]);
});

test("init leaves out the cause of an error, whatever the blame says", async () => {
  for (const blamed of [[5], [], [1], [1, 5]]) {
    const { untyped, reasons } = await leaveOut(8, ({ typed }) => (typed.includes(5) ? [blamed] : []));
    assert.deepEqual([untyped, names(reasons.keys())], [[5], [5]], `blamed on ${blamed}`);
  }
});

test("of two models that cause an error together, init leaves out one", async () => {
  const { untyped } = await leaveOut(3, ({ typed }) =>
    typed.includes(0) && typed.includes(1) ? [[0, 1]] : [],
  );
  assert.equal(untyped.length, 1);
});

test("an error of the shared overloads costs those, and no model", async () => {
  const found = await leaveOut(3, ({ options }) => (options.sharedOverloads === false ? [] : [[1]]));
  assert.deepEqual(
    [found.untyped, found.plan.options, found.sharedErrors.length],
    [[], { sharedOverloads: false }, 1],
  );
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { digest, Inputs, Memo, NO_SOURCE } from "../../dist/memo/index.js";

/** A source over `texts` and `stamps`, which a test may change. `log` lists the texts that were fetched. */
function disk(texts, stamps = {}) {
  const log = [];
  const read = (path) => {
    log.push(path);
    if (texts[path] instanceof Error) throw texts[path];
    return texts[path];
  };
  return {
    texts,
    stamps,
    log,
    source: { read, list: () => Object.keys(texts), stamp: (path) => stamps[path] },
  };
}

/** Says whether the value was computed. */
function computes(memo, source, compute = ({ read }) => read("a"), key = "key") {
  let isComputed = false;
  memo.get(key, source, (tracked) => ((isComputed = true), compute(tracked)));
  return isComputed;
}

function savedAfterReading(source) {
  const memo = new Memo();
  memo.getSaved("key", source, ({ read }) => read("a"));
  return new Memo(memo.serialize());
}

test("a value lasts until something that it read changes, appears or goes", () => {
  const [memo, { texts, source }] = [new Memo(), disk({ b: "1" })];
  const edits = [
    {},
    { b: "2" },
    { a: "" },
    {},
    { a: "x".repeat(300) },
    { a: "y".repeat(300) },
    { a: undefined },
  ];
  const computed = edits.map((edit) => (Object.assign(texts, edit), computes(memo, source)));
  assert.deepEqual(computed, [true, false, true, false, true, true, true]);
  assert.equal(computes(memo, source, undefined, "another key"), true);
});

test("two operations on one argument are two questions", () => {
  const { tracked } = new Inputs(disk({ a: "1" }).source);
  assert.deepEqual([tracked.read("a"), tracked.list("a")], ["1", ["a"]]);
});

test("different answers have different digests", () => {
  const long = "x".repeat(300);
  const answers = [
    undefined,
    null,
    "",
    "null",
    "[]",
    [],
    long,
    `${long}!`,
    // The two have one CRC-32.
    `plumless${long}`,
    `buckeroo${long}`,
    digest(long).slice(2),
    Array(30_000).fill(1),
  ];
  assert.equal(new Set(answers.map(digest)).size, answers.length);
});

test("a read that fails is thrown again, and is an answer of its own", () => {
  const [memo, { texts, source }] = [new Memo(), disk({ a: new Error("denied") })];
  const attempt = ({ read }) => assert.throws(() => read("a"), /denied/);
  assert.deepEqual([computes(memo, source, attempt), computes(memo, source, attempt)], [true, false]);
  delete texts.a;
  assert.equal(computes(memo, source), true);
});

test("a computation sees one state of a file", () => {
  const { texts, source } = disk({ a: "1" });
  const { tracked } = new Inputs(source);
  tracked.read("a");
  texts.a = "2";
  assert.equal(tracked.read("a"), "1");
});

test("what a part has read counts for the whole, whether it is computed or reused", () => {
  const [memo, { source, log }] = [new Memo(), disk({ a: "1" })];
  for (const isFirst of [true, false]) {
    const inputs = new Inputs(source);
    assert.equal(computes(memo, inputs.tracked), isFirst);
    assert.deepEqual(
      [...inputs.reads].map(({ argument }) => argument),
      ["a"],
    );
  }
  assert.deepEqual(log, ["a", "a"]);
});

test("a part's reads are its own, even where the whole has made them before", () => {
  const [memo, { texts, source }] = [new Memo(), disk({ a: "1" })];
  const { tracked } = new Inputs(source);
  tracked.read("a");
  computes(memo, tracked);
  texts.a = "2";
  assert.equal(computes(memo, source), true);
});

test("a computation depends on what those inside it have read, be they computed, reused or failed", () => {
  const inner = (memo) => (source) => memo.get("inner", source, ({ read }) => read("a"));
  const failing = (memo) => (source) =>
    assert.throws(() => memo.get("inner", source, ({ read }) => assert.fail(read("a"))));
  for (const [part, isKnown] of [
    [inner, false],
    [inner, true],
    [failing, false],
  ]) {
    const [memo, { texts, source }] = [new Memo(), disk({ a: "1" })];
    if (isKnown) part(memo)(source);
    computes(memo, source, part(memo));
    texts.a = "2";
    assert.equal(computes(memo, source, part(memo)), true);
  }
});

test("a value that no longer holds can be had with the reads that have changed", () => {
  const [memo, { texts, source }] = [new Memo(), disk({ a: "1", b: "1", c: "1" })];
  memo.get("key", source, ({ read }) => ["a", "b", "c"].map(read).join());
  Object.assign(texts, { a: "2", c: "2" });
  const { value, holding, stale } = memo.last("key", source);
  const names = (reads) => reads.map(({ argument }) => argument);
  assert.deepEqual([value, names(holding), names(stale)], ["1,1,1", ["b"], ["a", "c"]]);
});

test("a saved value keeps what JSON would lose", () => {
  const [memo, value] = [
    new Memo(),
    { absent: undefined, numbers: [-Infinity, NaN], map: new Map([["a", 1]]) },
  ];
  memo.keep("key", value);
  assert.deepEqual(new Memo(memo.serialize()).recall("key"), value);
});

test("a file is read again only where its stamp is new or missing", () => {
  const { stamps, source, log } = disk({ a: "1" }, { a: "first" });
  const memo = savedAfterReading(source);
  const reads = ["first", "second", "second", undefined, undefined].map((stamp) => {
    [stamps.a, log.length] = [stamp, 0];
    assert.equal(memo.recall("key", source), "1");
    return log.length;
  });
  assert.deepEqual(reads, [0, 1, 0, 1, 1]);
});

test("a stamp says nothing of other operations", () => {
  const [memo, { texts, source }] = [new Memo(), disk({}, { a: "same" })];
  const list = (tracked) => tracked.list("a");
  computes(memo, source, list);
  texts.b = "";
  assert.equal(computes(memo, source, list), true);
});

test("the next inputs take over a text while its stamp holds", () => {
  const { texts, stamps, source, log } = disk({ a: "1" }, { a: "first" });
  let inputs;
  const next = () => (inputs = new Inputs(source, inputs)).tracked.read("a");
  assert.deepEqual([next(), next(), log.length], ["1", "1", 1]);
  [texts.a, stamps.a] = ["2", "second"];
  assert.equal(next(), "2");
});

test("a file that changes between its check and its reading spoils the whole", () => {
  const { texts, stamps, source } = disk({ a: "1" }, { a: "first" });
  const [memo, inputs] = [savedAfterReading(source), new Inputs(source)];
  memo.recall("key", inputs.tracked);
  [texts.a, stamps.a] = ["2", "second"];
  memo.keep("whole", inputs.tracked.read("a"), inputs.reads);
  assert.equal(memo.recall("whole", source), undefined);
  [texts.a, stamps.a] = ["1", "third"];
  assert.equal(memo.recall("whole", source), undefined);
});

test("so does one that changes between its stamp and its reading", () => {
  const { texts, stamps, source } = disk({ a: "1" }, { a: "first" });
  const [memo, inputs] = [savedAfterReading(source), new Inputs(source)];
  memo.recall("key", inputs.tracked);
  texts.a = "2";
  memo.keep("whole", inputs.tracked.read("a"), inputs.reads);
  stamps.a = "second";
  assert.equal(memo.recall("whole", source), undefined);
});

test("only what is kept is saved, with its reads", () => {
  const [memo, { texts, source }] = [new Memo(), disk({ a: "1" })];
  memo.get("tree", source, () => "tree");
  memo.getSaved("nothing", source, ({ read }) => void read("a"));
  memo.keep("text", "text");
  const saved = new Memo(memo.serialize());
  assert.deepEqual([saved.recall("tree", source), saved.recall("text")], [undefined, "text"]);
  assert.equal(
    saved.getSaved("nothing", source, () => "again"),
    undefined,
  );
  texts.a = "2";
  assert.equal(
    saved.getSaved("nothing", source, () => "again"),
    "again",
  );
});

test("there is something to save after a new value or a new stamp, and only then", () => {
  const { stamps, source } = disk({ a: "1" }, { a: "first" });
  const memo = savedAfterReading(source);
  const steps = [
    () => memo.recall("key", source),
    () => ((stamps.a = "second"), memo.recall("key", source)),
    () => memo.serialize(),
    () => memo.keep("other", 1),
    () => (memo.serialize(), memo.get("tree", source, () => 1)),
    () => memo.getSaved("data", source, () => 1),
  ];
  assert.deepEqual(
    steps.map((step) => (step(), memo.isChanged)),
    [false, true, false, true, false, true],
  );
});

test("a sweep forgets what has not been used since the last", () => {
  const memo = new Memo();
  const use = (key) => computes(memo, NO_SOURCE, () => key, key);
  for (const keys of ["ab", "a"]) {
    [...keys].forEach(use);
    memo.sweep();
  }
  assert.deepEqual([..."ab"].map(use), [false, true]);
  memo.forget("a");
  assert.equal(use("a"), true);
});

test("a memo for one build computes a value once, straight from the source", () => {
  const [memo, { source }] = [Memo.forOneBuild(), disk({ a: "1" })];
  const given = [];
  for (let time = 0; time < 2; time++) memo.get("key", source, (each) => given.push(each));
  assert.equal(given.length, 1);
  assert.equal(given[0], source);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { returned } from "./run.mjs";

const CASES = {
  "an unknown spoils only its own place": ["return { a: unknown.x(), b: 1 }", { a: "?", b: 1 }],
  "a key set in one branch may be absent": [
    "const o = { a: 1 }; if (unknown) o.b = 2; return o",
    { a: 1, "b?": 2 },
  ],
  "a key set in both is there": [
    "const o = {}; if (unknown) o.a = 1; else o.a = 2; return o",
    { a: { oneOf: [1, 2] } },
  ],
  "one branch does not see the other's changes": [
    "let n = 0; const o = {}; if (unknown) n = 1; else o.seen = n; return o",
    { "seen?": 0 },
  ],
  "a conditional spread": [
    "return { ...(unknown && { a: 1 }), ...(unknown ? { b: 1 } : { b: 1, c: 2 }) }",
    { "a?": 1, b: 1, "c?": 2 },
  ],
  "a conditional spread over a key": [
    "return { a: 1, ...(unknown ? { a: 2 } : {}) }",
    { a: { oneOf: [2, 1] } },
  ],
  "an unknown spread leaves an object open": ["return { a: 1, ...unknown }", { a: 1, "...": "?" }],
  "an unknown key leaves an object open": ["return { [unknown]: 1 }", { "...": "?" }],
  "a symbol key does not": ["return { [Symbol('s')]: 1, [Symbol.iterator]: 2 }", {}],
  "what follows an early return may not happen": [
    "const o = {}; (() => { o.a = 1; if (unknown) return; o.b = 2 })(); o.c = 3; return o",
    { a: 1, "b?": 2, c: 3 },
  ],
  "a branch that throws does not count": [
    "const o = {}; if (unknown) { o.a = 1; throw 1 } o.b = 2; return o",
    { b: 2 },
  ],
  "a guard is taken to pass, whatever its strings hold": [
    "const url = ''; if (!url.includes('ssl=true')) throw 1; return 2",
    2,
  ],
  "a guard that assigns is run": ["let a; if (!(a = 2)) throw 1; return a", 2],
  continue: [
    "const o = {}; for (const k of ['a', 'b']) { o[k] = 1; if (unknown) continue; o[k + k] = 1 } return o",
    { a: 1, "aa?": 1, b: 1, "bb?": 1 },
  ],
  break: [
    "const o = {}; for (const k of ['a', 'b']) { o[k] = 1; if (unknown) break } return o",
    { a: 1, "b?": 1 },
  ],
  switch: [
    "switch (unknown) { case 1: return 'a'; case 2: return 'b'; default: return 'c' }",
    { oneOf: ["b", "a", "c"] },
  ],
  "a conditional element": [
    "const l = ['a']; if (unknown) l.push('b'); return [l.map((s) => s + s), l[0], l.length]",
    [["aa", { maybe: ["bb"] }], "a", "?"],
  ],
  "filtering by an unknown": [
    "return ['a', 'b'].filter((s) => s === 'a' || unknown)",
    ["a", { maybe: ["b"] }],
  ],
  "filtering out a conditional element's false": [
    "return ['a', unknown ? 'b' : null].filter(Boolean)",
    ["a", { maybe: ["b"] }],
  ],
  "an unknown list": ["return ['a', ...unknown].map((s) => s)", ["a", "...?"]],
  "a loop over an unknown list": [
    "let n = 0; const l = []; for (const x of unknown) { n++; l.push(1) } return [n, l]",
    ["?", ["...?"]],
  ],
  "a loop with an unknown end": [
    "const o = {}; for (let i = 0; i < unknown; i++) o['f' + i] = 1; return o",
    { "...": "?" },
  ],
  "a fallback makes a value defined": ["return (unknown ?? 1) === undefined", false],
  "a tested variable loses an option": [
    "const x = unknown ? 'a' : null; return x ? x.toUpperCase() : x",
    { oneOf: ["A", null] },
  ],
  "calling a choice": ["const f = unknown ? () => 1 : () => 2; return f() + 1", { oneOf: [2, 3] }],
  "the environment": ["return process.env.MODE === 'x' ? 1 : 2", { oneOf: [1, 2] }],
  "recursion without a known end": [
    "const f = (n) => (n ? f(n.next) : 1); return f(unknown)",
    { oneOf: ["?", 1] },
  ],
  "a built-in that is not followed": [
    "return [[].copyWithin(), [].nothing, Math.random()]",
    ["?", undefined, "?"],
  ],
  "no way leads to the host": [
    "return [(() => 1).constructor('return 1')(), eval('1'), globalThis.process.binding, require('child_process').exec]",
    ["?", "?", "?", "?"],
  ],
};

for (const [name, [body, wanted]] of Object.entries(CASES)) {
  test(name, () => assert.deepEqual(returned(body), wanted));
}

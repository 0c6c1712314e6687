import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { withEagerFunctions } from "../../scripts/eager-functions.mjs";
import { withInlinedCalls } from "../../scripts/inline-calls.mjs";
import { withEmptyFirstSpreads } from "../../scripts/object-spread.mjs";

/** What `main` gives or throws, and what it has logged on the way. */
function outcomeOf(script) {
  const logged = [];
  const main = new Function("log", `"use strict"; ${script}; return main;`)(
    (value) => (logged.push(value), value),
  );
  try {
    return { logged, result: main() };
  } catch (error) {
    return { logged, error: error.name };
  }
}

const callsIn = (script) => script.match(/(?<!function\*? )\bf\(/g)?.length ?? 0;

/** The functions, the body of `main`, and how many calls of `f` are left. */
const INLINING = {
  "a test of a property": ["function f(a) { return a.kind === 1; }", "return f(log({ kind: 1 }));", 0],
  "an argument that is read twice": ["function f(a) { return a + a; }", "return f(log(2));", 0],
  "an argument that is not read": ["function f(a) { return 1; }", "return f(log(2));", 0],
  "an argument that is read late": ["function f(a) { return log(1) + a; }", "return f(log(2));", 0],
  "arguments read out of order": ["function f(a, b) { return b - a; }", "return f(log(1), log(5));", 0],
  "a second argument that is not read": ["function f(a, b) { return a; }", "return f(1, log(5));", 0],
  "a missing argument": ["function f(a, b) { return a + typeof b; }", "const b = 1; return f(b);", 0],
  "a spare argument": ["function f(a) { return a; }", "return f(1, log(2));", 1],
  "a spread argument": ["function f(a, b) { return b; }", "return f(...[1, 2]);", 1],
  "calls in arguments": [
    "function f(a, b) { return a * 10 + b + a; }",
    "return f(log(1), f(log(2), log(3)));",
    0,
  ],
  "calls in the body": [
    "function f(a) { return a + a; } function g(a) { return f(log(a + 1)) * a; }",
    "return g(log(3));",
    0,
  ],
  "a variable that the body changes": [
    "",
    "let n = 1; function f(a) { return (n++, a); } return [f(n), n];",
    0,
  ],
  "a variable that is destructured into": [
    "",
    "let n = 1; const bump = () => ({ n } = { n: 5 }); function f(a) { return (bump(), a); } return f(n);",
    0,
  ],
  "early returns": [
    "function f(a) { if (a > 1) { log(a); return 2; } else if (a) return; log(0); }",
    "return [f(2), f(1), f(0)];",
    0,
  ],
  "operators that bind loosely": ["function f(a) { return a * 2 || 1; }", "return f(1 + 1) * 3;", 0],
  "an optional chain": ["function f(a) { return a.b; }", "const none = null; return f(none?.a);", 0],
  "a name that the caller hides": ["const k = 1; function f() { return k; }", "const k = 2; return f();", 1],
  "a name that a deeper caller hides": [
    "const k = 1; function f() { return k; } function g() { return f(); }",
    "const k = 2; return g();",
    1,
  ],
  "a name that a function expression hides": [
    "const k = 1; function f() { return k; }",
    "return (function k() { return f(); })();",
    1,
  ],
  "a function of that name in a block": [
    "function f() { return 1; }",
    "{ function f() { return 2; } log(f()); } return f();",
    0,
  ],
  "a function that is replaced": ["function f() { return 1; }", "f = () => 2; return f();", 1],
  "a parameter that is assigned": ["function f(a) { return ++a; }", "const n = 1; return f(n);", 1],
  "a default": ["function f(a = 4) { return a; }", "return f();", 1],
  "a rest": ["function f(...a) { return a; }", "return f(1);", 1],
  this: ["function f() { return typeof this; }", "return { m() { return f(); } }.m();", 1],
  arguments: ["function f(a) { return arguments.length; }", "return f(1);", 1],
  "a generator": ["function* f() { return 1; }", "return f().next();", 1],
  "an async function": ["async function f() { return 1; }", "return typeof f();", 1],
  "a method that is passed": [
    "function f(a) { return a(); }",
    "const o = { m() { return typeof this; } }; return f(o.m);",
    0,
  ],
  "a method that is returned": [
    "function f(a) { return a.m; }",
    "const o = { m() { return typeof this; } }; return [f(o)(), (f(o))(), f(o)``];",
    3,
  ],
  "a function that calls itself": ["function f(a) { return a && a + f(a - 1); }", "return f(3);", 2],
  "a caller that calls itself": [
    "function f(a) { return down(a - 1) + a; } function down(n) { for (;;) return n && f(log(n)); }",
    "return [3].map((n) => { return f(log(n)); });",
    0,
  ],
  "a caller without a body": ["function f(a) { return a + a; }", "return [1].map((n) => f(log(n)));", 1],
  "a caller's default": [
    "function f(a) { return a + a; }",
    "function g(n = f(log(1))) { return n; } return g();",
    1,
  ],
  "a class's field": ["function f(a) { return a + a; }", "class A { x = f(log(1)); } return new A().x;", 1],
  "fewer arguments after more": [
    "function f(a, b) { return b + a; }",
    "return [f(log(1), log(2)), f(log(3), 4)];",
    0,
  ],
  "a function that is declared twice": [
    "",
    "function f() { return 1; } function f() { return 2; } return f();",
    1,
  ],
  "a long body": [`function f(a) { return ${"a + ".repeat(40)}1; }`, "return f(1);", 1],
  "a variable at the top that changes": ["let n = 0; function f() { return n; }", "n++; return f();", 1],
};

for (const [name, [functions, body, left]] of Object.entries(INLINING))
  test(`inlining: ${name}`, () => {
    const script = `${functions} function main() { ${body} }`;
    const inlined = withInlinedCalls(script);
    assert.deepEqual(outcomeOf(inlined), outcomeOf(script));
    assert.equal(callsIn(inlined), left);
  });

test("only an object that adds to a spread is made to start empty", () => {
  const given =
    'function main(){let{...a}={x:1},{x,...b}=a;return[{...a},{...a,y:2},{y:2,...a},"{...a,y}",b]}';
  const rewritten = withEmptyFirstSpreads(given);
  assert.equal(rewritten, given.replace("{...a,y:2}", "{...{},...a,y:2}"));
  assert.deepEqual(outcomeOf(rewritten), outcomeOf(given));
});

/** A script, and how many of its functions can be compiled eagerly. */
const EAGER = {
  "a function that is called before it is declared": [
    "function main() { return f(); function f() { return f.name; } }",
    2,
  ],
  "a declaration between two statements": [
    "function main(){let a=log\nfunction f(){return 1}[2].map(a);return f()}",
    2,
  ],
  "a generator and an async function": [
    "function main() { function* f() { yield 1; } async function g() {} return [...f(), `${g()}`]; }",
    3,
  ],
  "parameters with defaults": [
    "function main(a = 1, { b = 2 } = {}, ...rest) { return [a, b, rest, main.length]; }",
    1,
  ],
  "a function that is declared in a block": ["function main() { { function f() {} } return typeof f; }", 1],
  "a function that is assigned anew": [
    "function main() { function f() { f = () => 2; return 1; } return [f(), f()]; }",
    2,
  ],
  "function expressions": [
    "function main(){return[new function(){this.a=1}().a,function f(n){return n&&n+f(n-1)}(3)]}",
    3,
  ],
  "a namespace": [
    "function main() { var n; ((own) => { own.f = f; function f() { return this === own; } })(n = {}); return n.f(); }",
    3,
  ],
  "an arrow that reads this": [
    "function main() { return { a: 1, m() { return (() => { return this.a; })(); } }.m(); }",
    1,
  ],
  "an arrow that reads arguments": ["function main() { return (() => { return arguments.length; })(1); }", 1],
};

const eagerIn = (script) => script.match(/\( ?(async )?function\b/g)?.length ?? 0;

for (const [name, [script, count]] of Object.entries(EAGER))
  test(`eager compilation: ${name}`, () => {
    const eager = withEagerFunctions(script, () => true);
    assert.deepEqual(outcomeOf(eager), outcomeOf(script));
    assert.equal(eagerIn(eager), count);
    assert.equal(
      withEagerFunctions(script, () => false),
      script,
    );
  });

test("a directive stays first in its function", () => {
  const script = "function main(){'use strict';return g();function g(){return this}}";
  assert.equal(new Function(`${withEagerFunctions(script, () => true)};return main()`)(), undefined);
});

test("the command compiles at once what every project needs, and not what only some do", () => {
  const stages = readFileSync(new URL("../../dist/bundles/stages.js", import.meta.url), "utf8");
  assert.ok(stages.includes("var emitDeclarations=(function("));
  assert.ok(/function\s+questionFor\(/.test(stages));
});

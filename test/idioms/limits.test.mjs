import assert from "node:assert/strict";
import { test } from "node:test";
import { BIN, createProject } from "../support/cli.mjs";

const nested = (open, core, close, depth) => open.repeat(depth) + core + close.repeat(depth);

/** Each makes `bad`, a field's definition that cannot be finished. */
const RUNAWAYS = {
  "an endless loop": "let bad = String; for (let i = 0; ; i++) bad = i % 2 ? Number : Date;",
  "an endless loop in a function":
    "const bad = (() => { let type = String; while (true) type = [Number]; return type; })();",
  "an endless loop that changes nothing": "const bad = (() => { for (;;) {} return String; })();",
  "an endless loop in an option": "const f = () => { for (;;) {} }; const bad = { type: String, enum: f() };",
  "an endless loop beside a definition": "const bad = String; for (;;) {}",
  "a loop that would return too late":
    "function f() { for (let i = 0; i < 2e9; i++) if (i > 1e9) return Date; return String; } const bad = f();",
  "endless recursion": "const f = (n) => f(n + 1); const bad = f(0);",
  "branching recursion":
    "const f = (n) => (n < 2 ? n : f(n - 1) + f(n - 2)); const bad = { type: String, enum: [f(90)] };",
  "a doubling string":
    "let s = 'ab'; for (let i = 0; i < 99; i++) s += s; const bad = { type: String, enum: [s] };",
  "a doubling array":
    "let a = ['x']; for (let i = 0; i < 99; i++) a = [...a, ...a]; const bad = { type: String, enum: a };",
  "doubling by built-ins":
    "let a = ['x']; for (let i = 0; i < 99; i++) { a = a.concat(a); a.push(...a); } const bad = { type: String, enum: a };",
  "a huge repeat": "const bad = { type: String, enum: ['x'.repeat(2 ** 28), ...Array(2 ** 31).fill('x')] };",
  "endless allocation":
    "const all = []; while (true) all.push({ a: {}, b: [{}] }); const bad = { type: String, enum: all };",
  "endless fields": "const bad = {}; for (let i = 0; ; i++) bad['f' + i] = String;",
  "endless schemas": "let bad = String; while (true) bad = new Schema({ a: bad, b: bad });",
  "a definition that holds itself": "const bad = {}; bad.a = bad; bad.b = bad;",
  "an array that holds itself": "const bad = []; bad.push(bad);",
  "a definition that doubles": "let bad = String; for (let i = 0; i < 60; i++) bad = { a: bad, b: [bad] };",
  "deep nesting": `const bad = ${nested("{ a: ", "String", " }", 200)};`,
  "recursion inside many loops": `function f() { ${"for (const x of [1]) ".repeat(40)}return f(); } const bad = f();`,
  "a long chain": `const bad = { type: String, enum: ["a"${' + "a"'.repeat(20_000)}] };`,
  "branches without end": "const f = (n) => (process.env[n] ? f(n + 1) : f(n + 2)); const bad = f(0);",
  "imports chosen between without end":
    'let bad = require("./a"); const f = () => { if (process.env.A) bad = require("./b"); else if (process.env.B) return; }; while (true) f();',
  "a huge import": 'const { bad } = require("./huge");',
  "an import that nests too deep": 'const { bad } = require("./deep");',
};

for (const [name, code] of Object.entries(RUNAWAYS)) {
  test(`${name} meets a limit, and spoils one field`, () => {
    const project = createProject({
      "item.js": `const { Schema, model } = require("mongoose");\n${code}\nmodel("Item", new Schema({ bad, good: Date }));`,
      "other.js": 'require("mongoose").model("Other", { count: Number });',
      ...(code.includes("huge") && { "huge.js": `exports.bad = [${"1,".repeat(2_000_000)}];` }),
      ...(code.includes("deep") && { "deep.js": `exports.bad = ${nested("[", "", "]", 100_000)};` }),
    });
    const env = { NODE_OPTIONS: "--max-old-space-size=700" };
    const { status, stdout, stderr } = project.exec(process.execPath, [BIN, "--dry-run"], { env });
    assert.equal(status, 0, stderr);
    assert.match(stderr, /item\.js:\d+:\d+ - warning MT2003: /);
    assert.match(stdout, /good\?: Date \| null;/);
    assert.match(stdout, /count\?: number \| null;/);
  });
}

test("a pattern that backtracks without end is not matched", () => {
  const text = `"${"a".repeat(60)}!"`;
  const project = createProject({
    "item.js": `require("mongoose").model("Item", { a: { type: String, enum: [${text}.replace(/(a+)+$/, "")] } });`,
  });
  assert.match(project.run("--dry-run").stderr, /MT2005: .*regular expression could take too long/);
});

test("a model file past a limit fails the run, so that its model is not lost", () => {
  const project = createProject({
    "item.js": `require("mongoose").model("Item", { a: ${nested("[", "", "]", 100_000)} });`,
    "other.js": 'require("mongoose").model("Other", {});',
  });
  const { status, stderr } = project.run();
  assert.equal(status, 2);
  assert.match(stderr, /item\.js:1:1 - error MT2003: /);
});

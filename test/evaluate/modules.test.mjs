import assert from "node:assert/strict";
import { describe, test } from "node:test";
import ts from "typescript";
import { evaluated } from "./run.mjs";

function gives(cases) {
  for (const [name, [files, wanted]] of Object.entries(cases)) {
    test(name, () => assert.deepEqual(evaluated(files).result, wanted));
  }
}

const reexport = (specifier) => `export { value as result } from "${specifier}";`;
const VALUE = "export const value = 1;";

describe("imports and exports", () =>
  gives({
    "named, default and namespace": [
      {
        "main.ts":
          'import d, { a as b } from "./x"; import * as all from "./x"; export const result = [d(), b, all.a];',
        "x.ts": "export const a = 1; export default function () { return 2; }",
      },
      [2, 1, 1],
    ],
    barrels: [
      {
        "main.ts":
          'import * as all from "./lib"; import { b } from "./lib"; export const result = [b, { ...all }];',
        "lib/index.ts":
          'export * from "./a"; export * as inner from "./b"; export { default as c } from "./b";',
        "lib/a.ts": 'export * from "./b"; export * from "."; export const a = 1;',
        "lib/b.ts": "export const b = 2; export default 3;",
      },
      [2, { inner: { b: 2, default: 3 }, c: 3, a: 1, b: 2 }],
    ],
    "a cycle": [
      {
        "main.ts": 'import { b } from "./b"; export const a = 1; export const result = [b];',
        "b.ts": 'import { a } from "./main"; export const b = a + 1;',
      },
      [2],
    ],
    "a cycle that cannot be worked out": [
      { "main.ts": 'export { result } from "./b";', "b.ts": 'export { result } from "./main";' },
      "?limit",
    ],
    "CommonJS both ways": [
      {
        "main.mjs": 'import whole, { a } from "./x.cjs"; export const result = [whole.a, a, whole.b];',
        "x.cjs": 'exports.a = 1; const { value } = require("./y.mjs"); module.exports.b = value;',
        "y.mjs": VALUE,
      },
      [1, 1, 1],
    ],
    "import equals and export equals": [
      {
        "main.cts": 'import x = require("./x"); import a = x.a; export = { result: a };',
        "x.ts": "export = { a: 1 };",
      },
      1,
    ],
    JSON: [
      { "main.ts": 'import data from "./x.json"; export const result = data;', "x.json": { a: [-1] } },
      { a: [-1] },
    ],
    "dynamic import and top-level await": [
      {
        "main.mts":
          'const { value } = await import("./x.js"); export const result = await (async () => value)();',
        "x.ts": VALUE,
      },
      1,
    ],
    namespaces: [
      { "main.ts": "namespace A.B { export const x = 1; const y = 2; } export const result = A;" },
      { B: { x: 1 } },
    ],
    "an enum in a declaration file": [
      {
        "main.ts": 'import { E } from "./e"; export const result = E.A;',
        "e.d.ts": 'export declare const enum E { A = "a" }',
      },
      "a",
    ],
    "a module that reads its own exports": [
      { "main.js": "export const a = 1; export const result = exports.a;" },
      1,
    ],
    "a module that throws goes on": [{ "main.js": 'throw new Error("no"); exports.result = 1;' }, 1],
    "a statement that changes an import": [
      {
        "main.ts": 'import { list } from "./x"; list.push(2); export const result = [...list];',
        "x.ts": "export const list = [1];",
      },
      [1, 2],
    ],
    "a deferred call sees its variables as they were": [
      {
        "main.ts": 'import { f } from "./x"; let n = 1; const y = f(n); n = 2; export const result = [y];',
        "x.ts": "export const f = (n) => n;",
      },
      [1],
    ],
    "files found on the disk": [
      {
        "main.js": `const fs = require("fs"); const { join } = require("path");
          const folder = join(process.cwd(), "parts");
          const load = (name) => (fs.existsSync(join(folder, name)) ? require(join(folder, name)) : null);
          exports.result = [fs.readdirSync(folder).map(load), load("none.js") || load("a.js")];`,
        "parts/a.js": "module.exports = 1;",
        "parts/b.js": "module.exports = 2;",
      },
      [[1, 2], 1],
    ],
  }));

describe("resolution", () =>
  gives({
    ".js for .ts": [{ "main.ts": reexport("./x.js"), "x.ts": VALUE }, 1],
    "paths, through extends": [
      {
        "src/main.ts": reexport("@lib/x"),
        "tsconfig.json": { extends: ["missing/tsconfig.json", "./config/base.json"] },
        "config/base.json": { compilerOptions: { paths: { "@lib/*": ["../lib/*"] } } },
        "lib/x/index.ts": VALUE,
      },
      1,
    ],
    baseUrl: [
      {
        "main.js": reexport("x"),
        "jsconfig.json": { compilerOptions: { baseUrl: "src" } },
        "src/x.js": VALUE,
      },
      1,
    ],
    "a package's own imports": [
      { "main.js": reexport("#x"), "package.json": { imports: { "#x": "./src/x.js" } }, "src/x.js": VALUE },
      1,
    ],
    "an unbuilt npm or yarn workspace": [
      {
        "apps/api/main.ts": reexport("@shop/core/dist/x"),
        "package.json": { workspaces: { packages: ["apps/*", "packages/*"] } },
        "packages/core/package.json": { name: "@shop/core" },
        "packages/core/src/x.ts": VALUE,
      },
      1,
    ],
    "an unbuilt pnpm workspace with exports": [
      {
        "apps/api/main.ts": reexport("@shop/core/x"),
        "pnpm-workspace.yaml": "packages:\n  - 'libs/**'\n",
        "libs/a/core/package.json": {
          name: "@shop/core",
          exports: { "./*": { import: "./dist/esm/*.mjs" } },
        },
        "libs/a/core/src/x.ts": VALUE,
      },
      1,
    ],
    "a package that is not installed": [{ "main.ts": reexport("absent") }, "?"],
  }));

describe("compiled packages", () => {
  for (const options of [{ target: "ES5" }, { target: "ES2022" }, { target: "ES5", importHelpers: true }]) {
    test(JSON.stringify(options), () => {
      const compiled = (text) =>
        ts.transpileModule(text, {
          compilerOptions: { ...options, module: "CommonJS", esModuleInterop: true },
        }).outputText;
      const { result } = evaluated({
        "main.ts":
          'import made, { Role, more } from "kit"; export const result = [Object.values(Role), made, more];',
        "node_modules/kit/package.json": { main: "dist/index.js" },
        "node_modules/kit/dist/index.js": compiled(
          'import * as roles from "./roles"; import base from "./base"; export * from "./roles"; export default { ...base, b: roles.Role.A }; export const more = [...roles.list, 2];',
        ),
        "node_modules/kit/dist/roles.js": compiled(
          'export enum Role { A = "a", B = "b" } export const list = [1];',
        ),
        "node_modules/kit/dist/base.js": compiled("export default { a: 1 };"),
      });
      assert.deepEqual(result, [["a", "b"], { a: 1, b: "a" }, [1, 2]]);
    });
  }
});

test("an import that no result depends on is never read", () => {
  const { result, reads } = evaluated({
    "main.ts": `import { log } from "./log"; import { value } from "./x"; const queue = require("queue")();
      const logger = log("users"); queue.start(); console.log(logger);
      export const result = { value, later: () => logger }.value;`,
    "log.ts": "export const log = ((",
    "x.ts": VALUE,
    "node_modules/queue/index.js": "module.exports = () => ({});",
  });
  assert.equal(result, 1);
  assert.deepEqual([...reads].filter((path) => /(?<!gen)\.[jt]s$/.test(path)).sort(), ["main.ts", "x.ts"]);
});

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { ts } from "@ts-morph/common";
import { build } from "../../dist/pipeline/index.js";
import { withLazyBodies } from "../../dist/signatures/inferred/loading/lazy-bodies.js";
import { skeletonOf } from "../../dist/signatures/inferred/loading/skeleton.js";
import {
  MAIN_LIBRARY,
  standardLibrary,
  withoutPolyfills,
} from "../../dist/signatures/inferred/loading/standard-library.js";
import { REPOSITORY } from "../support/cli.mjs";
import { projectInMemory } from "../support/memory.mjs";
import { thing } from "./project.mjs";

const parse = (text) =>
  ts.createSourceFile("sample.d.ts", text, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  });

/** All that the checker learns from a tree: each node with its parent, its text and its symbols. */
function contentOf(tree) {
  ts.bindSourceFile(tree, { target: ts.ScriptTarget.Latest });
  const lines = [];
  const entry = ([name, { flags, declarations = [], parent }]) =>
    [name.replace(/^__#\d+/, "#"), flags, parent?.name, declarations.map(({ kind }) => kind).sort()].join();
  const listed = (table) => [...(table ?? [])].map(entry).sort();
  function visit(node, parent) {
    const { symbol } = node;
    const tables = [node.locals, symbol?.members, symbol?.exports].map(listed);
    const text = ts.isToken(node) ? node.getText() : "";
    const place = symbol?.declarations.filter(({ kind }) => kind === node.kind).indexOf(node);
    lines.push(`${node.kind} ${text} ${node.parent === parent} ${place} ${tables.join(" | ")}`);
    if (ts.isInterfaceDeclaration(node) && !(node.flags & ts.NodeFlags.ContainsThis))
      assert.doesNotMatch(kindsIn(node), /ThisType/);
    ts.forEachChild(node, (child) => visit(child, node));
  }
  for (const each of tree.statements)
    if (!ts.isExpressionStatement(each) && !ts.isEmptyStatement(each)) visit(each, tree);
  return lines;
}

function kindsIn(node) {
  let kinds = ts.SyntaxKind[node.kind];
  ts.forEachChild(node, (child) => void (kinds += ` ${kindsIn(child)}`));
  return kinds;
}

const assertAsParsed = (text) =>
  assert.deepEqual(contentOf(withLazyBodies(skeletonOf(text), parse)), contentOf(parse(text)));

const textsIn = (folder) =>
  readdirSync(`${REPOSITORY}node_modules/${folder}`)
    .filter((name) => name.endsWith(".d.ts"))
    .map((name) => readFileSync(`${REPOSITORY}node_modules/${folder}/${name}`, "utf8"));

const INSTALLED = [
  "mongoose/types",
  "mongodb",
  "bson",
  "@types/node",
  "undici-types",
  "rxjs/dist/types/internal",
];

for (const folder of INSTALLED) {
  test(`the declarations of ${folder} come out the same when their bodies are parsed late`, () => {
    const texts = textsIn(folder);
    assert.ok(texts.length > 0);
    texts.forEach(assertAsParsed);
  });
}

test("so does the standard library", () => assertAsParsed(standardLibrary(MAIN_LIBRARY)));

const LONG = '"a union that is long enough" | "to be worth putting off"';

const AWKWARD = {
  "overloads in two interfaces": "interface A { f(): 1; g: 1 }\ninterface A { f(a: 1): this; h: 2 }",
  "a class, an interface and a namespace of one name":
    "declare class A<T> { static b: 1; T: T; #c; constructor(); }\ninterface A<T> { d: T }\ndeclare namespace A { interface b {} }",
  "braces in a heading": "interface A<T extends { a: () => 1 } = { a(): 1 }> extends B<{}> { c: T }",
  "braces in strings and comments": 'interface A { a: "}"; /* } */ b: `}`; // }\n c: 1 }',
  "a comment's likeness in a template":
    "interface A { a: `\n/* b */`;\n/** c */ d: 1 }\ntype B = A /* e */ [];\n// f /*\ntype C = 1; /* g */",
  "a template in a template": "interface A { a: `${1 extends 1 ? `}` : 2}` }\ninterface B { b: 1 }",
  "statements without semicolons": `type A = ${LONG}\ntype B = { a: 1; b: ${LONG} }\ndeclare const c: 1;\ndeclare namespace d { type E = ${LONG} }`,
  "keywords as names": `declare const a: { type: 1; interface: 2; class: ${LONG} };\nimport type B = c.D;`,
  "a generic function and a conditional type": `declare function f<T>(a: T, b: ${LONG}): a is T;\ntype A<T> = T extends (infer U)[] ? U : ${LONG};`,
  "a default export": "export default class extends A { a: 1 }\nexport default interface B { b: 1 }",
  "a syntax error": "interface A { a: 1 }\ninterface B { b: ",
};

for (const [name, text] of Object.entries(AWKWARD))
  test(`late parsing copes with ${name}`, () => assertAsParsed(text));

test("a declaration without a semicolon never swallows the next statement", () => {
  const firsts = [`declare function g(a: ${LONG}): 7`, `type G = ${LONG}`, `type G = { a: ${LONG} }`];
  const gaps = ["\n", "\r", "\u2028", "\n/* a */", " /*\n*/ ", " // a;\n"];
  const seconds = [
    "export{g as v};",
    "export*from'a';",
    "import{a}from'a';",
    "declare/**/const v: 1;",
    "const{v}: A;",
  ];
  for (const first of firsts)
    for (const gap of gaps) for (const second of seconds) assertAsParsed(first + gap + second);
});

test("a parameter that is named like a keyword does not end its function", () => {
  const text = `declare function make(\n  type: ${LONG},\n  module?: 1,\n): void;`;
  assert.equal(skeletonOf(text).text, "declare function make();");
  assertAsParsed(text);
});

test("a body is parsed only once it is read", () => {
  const text = "interface A { a: 1 }\ninterface B { b: `${`}`}` }";
  const tree = withLazyBodies(skeletonOf(text), parse);
  assert.deepEqual([...tree.statements[0].symbol.members.keys()], ["a"]);
  assert.deepEqual([tree.text.includes("a: 1"), tree.text.includes("b: ")], [true, false]);
});

test("a file is put off only if it adds to no other scope", () => {
  const isPutOff = (text) => skeletonOf(text).isSelfContained;
  const PUT_OFF = [
    "export interface A {}",
    'import { a } from "a";\n/** declare global */ declare const b: "global";',
    'declare module "a" { export * from "b"; }\ndeclare module "node:a" { namespace b { const c: {}; } }',
    'export interface A { a: "declare global {"; b: `${`}`}` }',
  ];
  const AT_ONCE = [
    "interface A {}",
    "declare namespace a {\nexport const b: 1;\n}",
    "import a = b.c;",
    "export {}; declare global{interface A {}}",
    'export {}; declare module "a" { interface A {} }',
    "export as namespace a; export const b: 1;",
    'declare module "a" {\n\tglobal{ var b: 1; } }',
    'declare module "a" { module "b" {} }',
    'declare module "*.css" {}',
    'declare module "a";',
    'declare namespace a { const b: "}"; export const c: "{"; }',
  ];
  assert.deepEqual([PUT_OFF.filter(isPutOff), AT_ONCE.filter(isPutOff)], [PUT_OFF, []]);
});

const OUTER = "node_modules/outer/index.d.ts";
const ADDS_GLOBAL = "export type Inner = 1;\ndeclare global { interface Shared { added: number[] } }";
const USES_GLOBAL = 'export const value: Shared["added"];';

/** In each, the package's `value` is `number[]`. */
const PACKAGES = {
  "a global from a file that another imports": {
    [OUTER]: `import "./middle";\n${USES_GLOBAL}`,
    "node_modules/outer/middle.d.ts": 'export type { Inner } from "./inner";',
    "node_modules/outer/inner.d.ts": ADDS_GLOBAL,
  },
  "a global from a file that only a body imports": {
    [OUTER]: `${USES_GLOBAL}\ndeclare global {}\ninterface Unused { a: import("./inner").Inner }`,
    "node_modules/outer/inner.d.ts": ADDS_GLOBAL,
  },
  "an ambient module": {
    [OUTER]: '/// <reference path="a.d.ts" />\nexport { value } from "ambient";',
    "node_modules/outer/a.d.ts": 'declare module "ambient" { const value: number[]; }',
    "node_modules/ambient/index.d.ts": "export const value: string;",
  },
  "an ambient module that two files declare": {
    [OUTER]:
      '/// <reference path="a.d.ts" />\n/// <reference path="b.d.ts" />\nexport { value } from "ambient";',
    "node_modules/outer/a.d.ts": 'declare module "ambient" { type Value = number[]; }',
    "node_modules/outer/b.d.ts": 'declare module "ambient" { const value: Value; }',
  },
  "an augmented module": {
    [OUTER]: `import { A } from "./inner";\ndeclare module "./inner" { interface A { b: number[] } }\nexport const value: A["b"];`,
    "node_modules/outer/inner.d.ts": "export interface A { a: 1 }",
  },
  "one specifier in two folders": {
    [OUTER]: 'import "./value";\nexport { value } from "./inner";',
    "node_modules/outer/value.d.ts": "export const value: string;",
    "node_modules/outer/inner/index.d.ts": 'export { value } from "./value";',
    "node_modules/outer/inner/value.d.ts": "export const value: number[];",
  },
  "the DOM's declarations": {
    [OUTER]: '/// <reference lib="dom" />\nexport const value: HTMLElement["tabIndex"][];',
  },
  "an export that follows a function with no semicolon": {
    [OUTER]: `declare const g: number[];\ndeclare function f(a: ${LONG}): 7\nexport{g as value};`,
  },
  "an iterator's helpers": { [OUTER]: 'export const value: ReturnType<ArrayIterator<number>["toArray"]>;' },
};

async function inferred(files) {
  const head = 'import { value } from "outer";';
  const source = thing("schema.methods.get = function () { return value; };", { head });
  const { project, settings } = projectInMemory({ "thing.ts": source, ...files }, { format: false });
  return (await build({ settings, task: { kind: "declarations" }, files: project.files })).text;
}

for (const [name, files] of Object.entries(PACKAGES)) {
  test(`inference sees ${name}`, async () => assert.match(await inferred(files), / get\(\): number\[\];/));
}

test("a type of one of Node's modules is imported from it", async () => {
  const text = await inferred({
    [OUTER]: 'export const value: import("stream").Readable;',
    "node_modules/@types/node/index.d.ts": 'declare module "stream" { class Readable { read(): 1 } }',
  });
  assert.match(text, /^import type \{ Readable \} from "stream";$[^]* get\(\): Readable;/m);
});

test("an array has `at` without the help of Node's declarations", async () => {
  const file = `${REPOSITORY}node_modules/@types/node/compatibility/indexable.d.ts`;
  const polyfills = readFileSync(file, "utf8");
  assert.doesNotMatch(withoutPolyfills(file, polyfills), /extends RelativeIndexable/);
  const text = await inferred({
    [OUTER]: 'export const value: NonNullable<ReturnType<Uint8Array["at"]>>[];',
    "node_modules/@types/node/index.d.ts": polyfills,
  });
  assert.match(text, / get\(\): number\[\];/);
});

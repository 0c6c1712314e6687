// Cuts parts out of the TypeScript compiler's one file. A bundler cannot: to it, most statements there may have effects.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const FILE = require.resolve("@ts-morph/common/dist/typescript.js");
const ts = require(FILE);

/** What editors and the JavaScript emitter need. Code that mtgen uses mentions these, but never comes to them. */
const UNUSED = new Set([
  "ts_JsDoc_exports",
  "ts_SymbolDisplay_exports",
  "getDocumentationComment",
  "getJsDocTagsOfDeclarations",
  "getScriptTransformers",
  "getDeclarationTransformers",
  "transformDeclarations",
  "tracingEnabled",
  "sys",
  // The `tsc --build` of that name, where the code in use means a parameter.
  "build",
]);
/** Gives nodes their methods, such as `getText`. */
const SETUP = ["setObjectAllocator", "getServicesObjectAllocator"];

const text = readFileSync(FILE, "utf8");
const [license] = /^\/\*![^]*?\*\//.exec(text);
const wrapper = ts.createSourceFile(FILE, text, ts.ScriptTarget.Latest).statements[1].expression;
const statements = [...wrapper.expression.expression.body.statements];

/** The top-level names that a statement declares or fills in. */
function namesDefinedBy(statement) {
  if (ts.isFunctionDeclaration(statement)) return [statement.name.text];
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.map(({ name }) => name.text);
  const code = text.slice(statement.pos, statement.end).replace(/^(\s|\/\/.*|\/\*[^]*?\*\/)*/, "");
  const filled =
    /^__export\((\w+),|^(\w+)\.\w+ =/.exec(code) ?? /\)\((\w+) \|\| \(\w+ = \{\}\)\);$/.exec(code);
  return filled ? [filled[1] ?? filled[2]] : [];
}

const definitions = new Map();
for (const statement of statements) {
  for (const name of namesDefinedBy(statement))
    definitions.set(name, [...(definitions.get(name) ?? []), statement]);
}

const mentions = new Map();
function namesIn(statement) {
  if (mentions.has(statement)) return mentions.get(statement);
  const names = new Set();
  (function visit(node, parent) {
    const isLabel = parent?.name === node && !ts.isShorthandPropertyAssignment(parent);
    if (ts.isIdentifier(node) && !isLabel && definitions.has(node.text)) names.add(node.text);
    ts.forEachChild(node, (child) => visit(child, node));
  })(statement);
  mentions.set(statement, names);
  return names;
}

/** The top-level names that these need, themselves included. */
export function reachedFrom(names) {
  const reached = new Set(names);
  for (const name of reached) {
    if (UNUSED.has(name)) continue;
    for (const statement of definitions.get(name)) for (const next of namesIn(statement)) reached.add(next);
  }
  return reached;
}

/** The top-level name behind each of the compiler's exports. */
export const exported = new Map(
  definitions
    .get("typescript_exports")[1]
    .expression.arguments[1].properties.map(({ name, initializer }) => [name.text, initializer.body.text])
    .filter(([, name]) => !UNUSED.has(name)),
);

/** A CommonJS module with these exports of the compiler, and no more of it than they need. */
export function treeShake(names) {
  const reached = reachedFrom([...SETUP, ...names.map((name) => exported.get(name))]);
  const kept = new Set([...reached].flatMap((name) => (UNUSED.has(name) ? [] : definitions.get(name))));
  const code = statements.flatMap((each) => (kept.has(each) ? text.slice(each.pos, each.end) : [])).join("");
  const messages = new Set(code.match(/(?<=\bDiagnostics\.)\w+/g));
  return [
    license,
    '"use strict";',
    `var ${[...UNUSED]};`,
    code.replace(/^ {2}(\w+): diag\(.+\n/gm, (line, name) => (messages.has(name) ? line : "")),
    `${SETUP[0]}(${SETUP[1]}());`,
    `module.exports = { ${names.map((name) => `${name}: ${exported.get(name)}`)} };`,
  ].join("\n");
}

// Cuts parts out of the TypeScript compiler's one file. A bundler cannot: to it, most statements there may have effects.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { withInlinedCalls } from "./inline-calls.mjs";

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
  "nativePerformanceHooks",
]);
/** Each part has its own: the messages that it uses, and variables that are never set or are only named like a local. */
const UNSHARED = new Set(["Diagnostics", "tracing", "parent", "typeScriptVersion"]);
/** Gives nodes their methods, such as `getText`. */
const SETUP = ["setObjectAllocator", "getServicesObjectAllocator"];

/** The compiler's own uses of its enums are inlined, but for those that name a kind or a flag in a failed assertion. */
const ENUM_IN_MESSAGE = /(?<=\bformatEnum\(\s*\w+,\s*)\w+(?=,)/g;

const whole = readFileSync(FILE, "utf8").replace(ENUM_IN_MESSAGE, "{}");
export const [LICENSE] = /^\/\*![^]*?\*\//.exec(whole);
const statementsOf = (code) => [...ts.createSourceFile(FILE, code, ts.ScriptTarget.Latest).statements];
const { pos, end } = statementsOf(whole)[1].expression.expression.expression.body.statements;
const text = withInlinedCalls(whole.slice(pos, end));
const statements = statementsOf(text);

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

/** The top-level name behind each of the compiler's exports. */
export const exported = new Map(
  definitions
    .get("typescript_exports")[1]
    .expression.arguments[1].properties.map(({ name, initializer }) => [name.text, initializer.body.text])
    .filter(([, name]) => !UNUSED.has(name)),
);

/** The top-level variables that a statement other than their own assigns. Two parts cannot share one of those. */
const reassigned = new Set();
for (const statement of statements) {
  (function visit(node) {
    const isAssignment = ts.isBinaryExpression(node) && ts.isAssignmentOperator(node.operatorToken.kind);
    const isStep = node.operator === ts.SyntaxKind.PlusPlusToken;
    const { text: name } = (isAssignment ? node.left : isStep && node.operand) || {};
    if (definitions.has(name) && !definitions.get(name).includes(statement)) reassigned.add(name);
    ts.forEachChild(node, visit);
  })(statement);
}

/**
 * Gives a CommonJS module for each part, with those exports of the compiler and no more of it than they need. A part
 * takes what it can from the earlier ones that it `builds` on, which it finds under `fileOf` their names.
 */
export function treeShake(parts, fileOf) {
  const cuts = new Map();
  for (const [part, { names, builds = [] }] of Object.entries(parts)) {
    const roots = [...(builds.length > 0 ? [] : SETUP), ...names.map((name) => exported.get(name))];
    const cut = {
      names,
      own: new Set(),
      lent: new Set(),
      borrowed: new Map(builds.map((base) => [base, []])),
    };
    const reached = new Set(roots);
    for (const name of reached) {
      if (UNUSED.has(name)) continue;
      const base = !UNSHARED.has(name) && builds.find((each) => cuts.get(each).own.has(name));
      if (base && reassigned.has(name)) throw new Error(`${part} and ${base} both use the variable ${name}.`);
      if (base) {
        cuts.get(base).lent.add(name);
        cut.borrowed.get(base).push(name);
        continue;
      }
      cut.own.add(name);
      for (const statement of definitions.get(name)) for (const next of namesIn(statement)) reached.add(next);
    }
    cuts.set(part, cut);
  }
  return [...cuts].map(([part, cut]) => [part, moduleOf(cut, fileOf)]);
}

function moduleOf({ names, own, lent, borrowed }, fileOf) {
  const kept = new Set([...own].flatMap((name) => definitions.get(name)));
  const code = statements.flatMap((each) => (kept.has(each) ? text.slice(each.pos, each.end) : [])).join("");
  const messages = new Set(code.match(/(?<=\bDiagnostics\.)\w+/g));
  return [
    LICENSE,
    '"use strict";',
    `var ${[...UNUSED]};`,
    ...[...borrowed].map(([base, taken]) => `const { ${taken} } = require("./${fileOf(base)}").lent;`),
    code.replace(/^ {2}(\w+): diag\(.+\n/gm, (line, name) => (messages.has(name) ? line : "")),
    own.has(SETUP[0]) ? `${SETUP[0]}(${SETUP[1]}());` : "",
    `exports.api = { ${names.map((name) => `${name}: ${exported.get(name)}`)} };`,
    `exports.lent = { ${[...lent]} };`,
  ].join("\n");
}

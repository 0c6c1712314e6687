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
  "nativePerformanceHooks",
]);
/** Copied into each part: the table of messages, which is trimmed for it, and variables that are never set. */
const UNSHARED = new Set(["Diagnostics", "tracing", "parent", "typeScriptVersion"]);
/** Gives nodes their methods, such as `getText`. */
const SETUP = ["setObjectAllocator", "getServicesObjectAllocator"];

/** The compiler's own uses of its enums are inlined, but for those that name a kind or a flag in a failed assertion. */
const ENUM_IN_MESSAGE = /(?<=\bformatEnum\(\s*\w+,\s*)\w+(?=,)/g;

const whole = readFileSync(FILE, "utf8").replace(ENUM_IN_MESSAGE, "{}");
export const [LICENSE] = /^\/\*![^]*?\*\//.exec(whole);

/** The top-level statements of a script, by the names that they define. */
class Definitions {
  #text;
  #statements;
  #mentions = new Map();
  byName = new Map();

  constructor(text, statements) {
    this.#text = text;
    this.#statements = statements;
    for (const statement of statements) {
      for (const name of this.#namesDefinedBy(statement))
        this.byName.set(name, [...(this.byName.get(name) ?? []), statement]);
    }
  }

  /** The roots and every name that their code refers to, directly or not. The search stops at a name that `isElsewhere`. */
  reachedFrom(roots, isElsewhere = () => false) {
    const reached = new Set(roots);
    const own = new Set();
    for (const name of reached) {
      if (UNUSED.has(name) || isElsewhere(name)) continue;
      own.add(name);
      for (const statement of this.byName.get(name))
        for (const next of this.#namesIn(statement)) reached.add(next);
    }
    return own;
  }

  codeOf(names) {
    const kept = new Set([...names].flatMap((name) => this.byName.get(name)));
    return this.#statements
      .flatMap((each) => (kept.has(each) ? this.#text.slice(each.pos, each.end) : []))
      .join("");
  }

  /** The top-level variables that these definitions assign to. Two parts cannot share such a variable. */
  reassignedIn(definitions) {
    const names = new Set();
    const visit = (node, statement) => {
      const isAssignment = ts.isBinaryExpression(node) && ts.isAssignmentOperator(node.operatorToken.kind);
      const isStep = node.operator === ts.SyntaxKind.PlusPlusToken;
      const { text: name } = (isAssignment ? node.left : isStep && node.operand) || {};
      if (this.byName.get(name)?.includes(statement) === false) names.add(name);
      ts.forEachChild(node, (child) => visit(child, statement));
    };
    for (const name of definitions)
      for (const statement of this.byName.get(name)) visit(statement, statement);
    return names;
  }

  /** The names that a statement declares, or the enum or namespace that it fills in. */
  #namesDefinedBy(statement) {
    if (ts.isFunctionDeclaration(statement)) return [statement.name.text];
    if (ts.isVariableStatement(statement))
      return statement.declarationList.declarations.map(({ name }) => name.text);
    const code = this.#text.slice(statement.pos, statement.end).replace(/^(\s|\/\/.*|\/\*[^]*?\*\/)*/, "");
    const filled =
      /^__export\((\w+),|^(\w+)\.\w+ =/.exec(code) ?? /\)\((\w+) \|\| \(\w+ = \{\}\)\);$/.exec(code);
    return filled ? [filled[1] ?? filled[2]] : [];
  }

  #namesIn(statement) {
    if (this.#mentions.has(statement)) return this.#mentions.get(statement);
    const names = new Set();
    const visit = (node, parent) => {
      const isLabel = parent?.name === node && !ts.isShorthandPropertyAssignment(parent);
      if (ts.isIdentifier(node) && !isLabel && this.byName.has(node.text)) names.add(node.text);
      ts.forEachChild(node, (child) => visit(child, node));
    };
    visit(statement);
    this.#mentions.set(statement, names);
    return names;
  }
}

const compiler = new Definitions(
  whole,
  ts.createSourceFile(FILE, whole, ts.ScriptTarget.Latest).statements[1].expression.expression.expression.body
    .statements,
);

/** The top-level name behind each of the compiler's exports. */
export const exported = new Map(
  compiler.byName
    .get("typescript_exports")[1]
    .expression.arguments[1].properties.map(({ name, initializer }) => [name.text, initializer.body.text])
    .filter(([, name]) => !UNUSED.has(name)),
);

const rootsOf = ({ names, builds }) => [...(builds ? [] : SETUP), ...names.map((name) => exported.get(name))];

/**
 * Gives a CommonJS module for each part, with those exports of the compiler and no more of it than they need. A part
 * takes what it can from the earlier ones that it `builds` on, which it finds under `fileOf` their names.
 */
export function treeShake(parts, fileOf) {
  const needed = compiler.reachedFrom(Object.values(parts).flatMap(rootsOf));
  const reassigned = compiler.reassignedIn(needed);
  const cuts = new Map();
  for (const [part, { names, builds = [] }] of Object.entries(parts)) {
    const borrowed = new Map(builds.map((base) => [base, []]));
    function borrow(name) {
      const base = !UNSHARED.has(name) && builds.find((each) => cuts.get(each).own.has(name));
      if (!base) return false;
      if (reassigned.has(name)) throw new Error(`${part} and ${base} both use the variable ${name}.`);
      cuts.get(base).lent.add(name);
      borrowed.get(base).push(name);
      return true;
    }
    cuts.set(part, {
      names,
      own: compiler.reachedFrom(rootsOf(parts[part]), borrow),
      lent: new Set(),
      borrowed,
    });
  }
  if (cuts.get("syntax").own.has("createTypeChecker"))
    throw new Error(
      "src uses a function that needs the checker. Add it to LATER_PARTS in compiler-parts.mjs.",
    );
  return [...cuts].map(([part, cut]) => [part, moduleOf(cut, compiler.codeOf(cut.own), fileOf)]);
}

function moduleOf({ names, own, lent, borrowed }, code, fileOf) {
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

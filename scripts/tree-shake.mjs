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
/** Each part has its own: the messages that it uses, and variables that are never set or are only named like a local. */
const UNSHARED = new Set(["Diagnostics", "tracing", "parent", "typeScriptVersion"]);
/** Gives nodes their methods, such as `getText`. */
const SETUP = ["setObjectAllocator", "getServicesObjectAllocator"];

/** The compiler's own uses of its enums are inlined, but for those that name a kind or a flag in a failed assertion. */
const ENUM_IN_MESSAGE = /(?<=\bformatEnum\(\s*\w+,\s*)\w+(?=,)/g;

const whole = readFileSync(FILE, "utf8").replace(ENUM_IN_MESSAGE, "{}");
export const [LICENSE] = /^\/\*![^]*?\*\//.exec(whole);
const statementsOf = (code) => ts.createSourceFile(FILE, code, ts.ScriptTarget.Latest).statements;

/** The top-level statements of a script, by the names that they define. */
class Definitions {
  #text;
  #statements;
  #mentions = new Map();
  byName = new Map();

  constructor(text, statements = statementsOf(text)) {
    this.#text = text;
    this.#statements = statements;
    for (const statement of statements) {
      for (const name of this.#namesDefinedBy(statement))
        this.byName.set(name, [...(this.byName.get(name) ?? []), statement]);
    }
  }

  /** These names and all that they lead to. The search passes over those that are `isElsewhere`. */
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

  /** The variables that a statement other than their own assigns. Two parts cannot share one of those. */
  reassigned() {
    const names = new Set();
    const visit = (node, statement) => {
      const isAssignment = ts.isBinaryExpression(node) && ts.isAssignmentOperator(node.operatorToken.kind);
      const isStep = node.operator === ts.SyntaxKind.PlusPlusToken;
      const { text: name } = (isAssignment ? node.left : isStep && node.operand) || {};
      if (this.byName.get(name)?.includes(statement) === false) names.add(name);
      ts.forEachChild(node, (child) => visit(child, statement));
    };
    for (const statement of this.#statements) visit(statement, statement);
    return names;
  }

  /** Those that it declares or fills in. */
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
  statementsOf(whole)[1].expression.expression.expression.body.statements,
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
  const script = new Definitions(compiler.codeOf(needed));
  const reassigned = script.reassigned();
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
      own: script.reachedFrom(rootsOf(parts[part]), borrow),
      lent: new Set(),
      borrowed,
    });
  }
  return [...cuts].map(([part, cut]) => [part, moduleOf(cut, script.codeOf(cut.own), fileOf)]);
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

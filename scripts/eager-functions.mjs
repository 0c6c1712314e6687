// V8 reads a function twice: in outline as its file loads, and in full at its first call. One in parentheses it reads
// once, in full. This runs the command on some projects, and puts parentheses round the functions that all of them call.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ts } from "@ts-morph/common";

/** By the URL of each script that was loaded, where its functions end that were called. */
function callsIn(project) {
  const folder = mkdtempSync(join(tmpdir(), "mtgen-coverage-"));
  try {
    const { status, stderr } = spawnSync(
      process.execPath,
      [resolve("bin/mtgen.js"), "--no-cache", "--dry-run"],
      {
        cwd: project,
        env: { ...process.env, NODE_V8_COVERAGE: folder },
      },
    );
    // The command works as well without this project's say, so the build goes on.
    if (status !== 0) {
      console.warn(`The command failed in ${project}, and may start more slowly for it:\n${stderr}`);
      return new Map();
    }
    const scripts = readdirSync(folder).flatMap(
      (name) => JSON.parse(readFileSync(join(folder, name), "utf8")).result,
    );
    const endIfCalled = ({ ranges: [whole] }) => (whole.count > 0 ? whole.endOffset : []);
    return new Map(scripts.map(({ url, functions }) => [url, new Set(functions.flatMap(endIfCalled))]));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Rewrites the bundles in place. A project that does not load one has no say in it. */
export function compileEagerly(bundles, projects) {
  const runs = projects.map(callsIn);
  for (const path of bundles) {
    const calls = runs.flatMap((run) => run.get(pathToFileURL(path).href) ?? []);
    const isCalled = (end) => calls.every((ends) => ends.has(end));
    if (calls.length > 0) writeFileSync(path, withEagerFunctions(readFileSync(path, "utf8"), isCalled));
  }
}

/** To be run after minifying, which would undo it. `isEager` is given the place where a function ends. */
export function withEagerFunctions(text, isEager) {
  const file = ts.createSourceFile("bundle.js", text, ts.ScriptTarget.Latest, true);

  function print(node) {
    const isBody = node === file || (ts.isBlock(node) && ts.isFunctionLike(node.parent));
    let [printed, from, hoisted, top] = ["", node.pos, "", undefined];
    ts.forEachChild(node, (child) => {
      printed += text.slice(from, child.pos);
      from = child.end;
      if (isBody && !isDirective(child)) top ??= printed.length;
      if (isBody && ts.isFunctionDeclaration(child) && isEager(child.end)) {
        hoisted += `;var ${child.name.text}=${asExpression(child)};`;
        printed += `${text.slice(child.pos, child.getStart(file))};`;
      } else if (ts.isFunctionExpression(child) && isEager(child.end)) printed += ` (${print(child)})`;
      else printed += isNamespace(child) && isEager(child.end) ? asExpression(child) : print(child);
    });
    printed += text.slice(from, node.end);
    return hoisted ? printed.slice(0, top) + hoisted + printed.slice(top) : printed;
  }

  function asExpression(node) {
    const keyword = `${node.modifiers ? "async " : ""}function${node.asteriskToken ? "*" : ""}`;
    return `(${keyword}(${node.parameters.map(print)})${print(node.body)})`;
  }

  return print(file);
}

const isDirective = (node) => ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);

/** An arrow function that is called at once, as a TypeScript namespace is. Parentheses do nothing for an arrow. */
function isNamespace(node) {
  if (!ts.isArrowFunction(node) || !ts.isBlock(node.body)) return false;
  const { parent } = node;
  return (
    ts.isParenthesizedExpression(parent) &&
    parent.parent.expression === parent &&
    ts.isCallExpression(parent.parent) &&
    !usesOuterCall(node)
  );
}

/** Whether code reads what an arrow function takes from the function around it. */
function usesOuterCall(node) {
  if (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node)) return false;
  const { ThisKeyword, SuperKeyword, MetaProperty } = ts.SyntaxKind;
  const isOuter =
    [ThisKeyword, SuperKeyword, MetaProperty].includes(node.kind) || node.escapedText === "arguments";
  return isOuter || ts.forEachChild(node, usesOuterCall) === true;
}

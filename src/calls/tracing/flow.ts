import { ts } from "@ts-morph/common";
import { containerOf } from "./uses.js";

type Reach = "always" | "sometimes" | "never";

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();
}

/** Whether a write to a variable has happened by the time of a use. A later turn of a loop is not counted. */
export function reachOf(write: ts.Node, use: ts.Node): Reach {
  const [writer, user] = [containerOf(write), containerOf(use)];
  const isBefore = write.end <= use.pos || ts.isSourceFile(use);
  // A function may be called at any time, but a callback that is written after the use is taken to run after it.
  if (!isBefore && !ts.isSourceFile(use) && (writer === user || contains(user, write))) {
    return ts.isFunctionDeclaration(writer) && writer !== user ? "sometimes" : "never";
  }
  let reach: Reach = isBefore ? "always" : "sometimes";
  let inner = write;
  for (; !contains(inner.parent, use); inner = inner.parent) {
    if (writer === user && endsInExit(inner.parent, use)) return "never";
    if (!isSequential(inner.parent)) reach = "sometimes";
  }
  return excludes(inner, use) ? "never" : ts.isCaseBlock(inner.parent) ? "sometimes" : reach;
}

function isSequential(node: ts.Node): boolean {
  return (
    ts.isExpressionStatement(node) ||
    ts.isVariableStatement(node) ||
    ts.isVariableDeclarationList(node) ||
    ts.isBlock(node) ||
    ts.isParenthesizedExpression(node)
  );
}

function endsInExit(node: ts.Node, use: ts.Node): boolean {
  const last = ts.isBlock(node) || ts.isCaseOrDefaultClause(node) ? node.statements.at(-1) : undefined;
  if (!last) return false;
  if (ts.isReturnStatement(last) || ts.isThrowStatement(last)) return true;
  const left = ts.isBreakStatement(last) && ts.findAncestor(last, ts.isSwitchStatement);
  const loop =
    ts.isContinueStatement(last) && ts.findAncestor(last, (each) => ts.isIterationStatement(each, false));
  const skipped = left || loop;
  return !!skipped && contains(skipped, use);
}

/** Whether the use is in the other branch of the `if` or `?:` that this is a branch of. */
function excludes(branch: ts.Node, use: ts.Node): boolean {
  const { parent } = branch;
  if (ts.isIfStatement(parent)) return branch !== parent.expression && !contains(parent.expression, use);
  return ts.isConditionalExpression(parent) && branch !== parent.condition;
}

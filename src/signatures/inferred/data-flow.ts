import { ts } from "@ts-morph/common";
import { isAssignment, nameOf, walk } from "../../project/index.js";

// These functions choose the code whose imports the checker loads. Where they miss some, a type comes out wider or
// `unknown`, but never narrower.

const Kind = ts.SyntaxKind;
const NARROWING = [Kind.InstanceOfKeyword, Kind.EqualsEqualsEqualsToken, Kind.ExclamationEqualsEqualsToken];
const mentions = new WeakMap<ts.Node, Map<string, ts.Identifier[]>>();

/** The parts of a function's body that its return type, or a property of its class, can depend on directly. */
export function flowsIntoResult(body: ts.Block): ts.Node[] {
  const results: ts.Node[] = [];
  const flow: ts.Node[] = [];
  const inClass = ts.isClassLike(body.parent.parent);
  walk(body, (node) => {
    if ((ts.isReturnStatement(node) || ts.isYieldExpression(node)) && node.expression)
      results.push(node.expression);
    else if (inClass && isAssignment(node) && isOnThis(node.left)) results.push(node.right);
    // A switch may be exhaustive, and a call may assert or never return.
    else if (ts.isSwitchStatement(node) || ts.isCaseClause(node)) flow.push(node.expression);
    else if (
      ts.isCallExpression(node) &&
      ts.isExpressionStatement(node.parent) &&
      ts.isIdentifier(node.expression)
    ) {
      flow.push(node.expression);
    }
    return !ts.isFunctionLike(node);
  });
  return results.length > 0 ? [...results, ...flow] : [];
}

/** The code that the type of something declared inside a function can depend on. */
export function flowsIntoLocal(declaration: ts.Node): ts.Node[] {
  const root = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  if (!ts.isVariableDeclaration(root) && !ts.isParameter(root)) return [root];
  const scope = ts.findAncestor(root, (node) => ts.isFunctionLike(node) || ts.isSourceFile(node)) ?? root;
  const uses = mentionsIn(scope).get(nameOf(declaration) ?? "") ?? [];
  return [root, ...contextOf(root), ...uses.flatMap(effectOf)];
}

function contextOf(declaration: ts.VariableDeclaration | ts.ParameterDeclaration): ts.Node[] {
  const outer = declaration.parent.parent;
  if (ts.isForOfStatement(outer)) return [outer.expression];
  if (!ts.isParameter(declaration)) return [];
  return [
    ...ts.getJSDocParameterTags(declaration),
    ...(!declaration.type && ts.isCallOrNewExpression(outer) ? [outer] : []),
  ];
}

/** The code that assigns to a variable, pushes to it or narrows it at this mention. */
function effectOf(mention: ts.Identifier): ts.Node[] {
  let target: ts.Node = mention;
  const isAccess = (node: ts.Node): boolean =>
    (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) && node.expression === target;
  while (isAccess(target.parent)) target = target.parent;
  const { parent } = target;
  if (isAssignment(parent)) {
    const addsToType = target === mention || target === mention.parent;
    return parent.left === target && addsToType ? [parent.right] : [];
  }
  if (ts.isBinaryExpression(parent)) return NARROWING.includes(parent.operatorToken.kind) ? [parent] : [];
  if (!ts.isCallExpression(parent)) return [];
  if (parent.expression === target)
    return target === mention.parent && ["push", "unshift"].includes(nameOf(target) ?? "") ? [parent] : [];
  return isCondition(parent) ? [parent.expression] : [];
}

function isOnThis(node: ts.Node): boolean {
  const isAccess = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  return isAccess ? isOnThis(node.expression) : node.kind === Kind.ThisKeyword;
}

function isCondition({ parent }: ts.Node): boolean {
  const isOperand =
    ts.isPrefixUnaryExpression(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isBinaryExpression(parent);
  return isOperand ? isCondition(parent) : ts.isIfStatement(parent) || ts.isWhileStatement(parent);
}

function mentionsIn(scope: ts.Node): Map<string, ts.Identifier[]> {
  const known = mentions.get(scope);
  if (known) return known;
  const byName = new Map<string, ts.Identifier[]>();
  walk(scope, (node) => {
    if (!ts.isIdentifier(node)) return;
    const list = byName.get(node.text) ?? [];
    list.push(node);
    byName.set(node.text, list);
  });
  mentions.set(scope, byName);
  return byName;
}

import { ts } from "@ts-morph/common";
import { isAssignment, unwrap } from "../../project/index.js";
import { assignment, referenceTo, update } from "./assignment.js";
import { choose, either } from "../branching/branches.js";
import { LIMITS, pastLimit } from "../budget.js";
import { awaited } from "../builtins/promise.js";
import { evaluateChain } from "./chains.js";
import { defineClass } from "./classes.js";
import { defineFunction } from "./functions.js";
import { arrayLiteral, objectLiteral, regExpLiteral } from "./literals.js";
import type { Machine } from "../machine.js";
import { assuming } from "../branching/narrowing.js";
import { binary, concatenate, unary } from "../values/operators.js";
import { deleteKey, read } from "../values/properties.js";
import type { Scope } from "../scope.js";
import { isNullish, mapOptions, narrow, truthOf, typeOf, Unknown, unknown } from "../values/unknown.js";
import type { Value } from "../values/values.js";

const { SyntaxKind } = ts;

export function evaluate(m: Machine, node: ts.Expression, scope: Scope): Value {
  if (m.nesting >= LIMITS.nesting) return pastLimit("nesting", node);
  m.budget.spend(1);
  m.nesting++;
  try {
    return evaluateKind(m, unwrap(node), scope);
  } finally {
    m.nesting--;
  }
}

function evaluateKind(m: Machine, node: ts.Expression, scope: Scope): Value {
  switch (node.kind) {
    case SyntaxKind.Identifier:
      return variable(m, node as ts.Identifier, scope);
    case SyntaxKind.StringLiteral:
    case SyntaxKind.NoSubstitutionTemplateLiteral:
      return (node as ts.StringLiteral).text;
    case SyntaxKind.NumericLiteral:
      return Number((node as ts.NumericLiteral).text);
    case SyntaxKind.BigIntLiteral:
      return BigInt((node as ts.BigIntLiteral).text.slice(0, -1));
    case SyntaxKind.TrueKeyword:
      return true;
    case SyntaxKind.FalseKeyword:
      return false;
    case SyntaxKind.NullKeyword:
      return null;
    case SyntaxKind.OmittedExpression:
      return undefined;
    case SyntaxKind.ThisKeyword:
      return scope.frame.self;
    case SyntaxKind.RegularExpressionLiteral:
      return regExpLiteral(m, node as ts.RegularExpressionLiteral);
    case SyntaxKind.ObjectLiteralExpression:
      return objectLiteral(m, node as ts.ObjectLiteralExpression, scope);
    case SyntaxKind.ArrayLiteralExpression:
      return arrayLiteral(m, node as ts.ArrayLiteralExpression, scope);
    case SyntaxKind.PropertyAccessExpression:
    case SyntaxKind.ElementAccessExpression:
    case SyntaxKind.CallExpression:
    case SyntaxKind.NewExpression:
      return evaluateChain(m, node, scope);
    case SyntaxKind.ArrowFunction:
    case SyntaxKind.FunctionExpression:
      return defineFunction(m, node as ts.FunctionExpression, scope);
    case SyntaxKind.ClassExpression:
      return defineClass(m, node as ts.ClassExpression, scope);
    case SyntaxKind.BinaryExpression:
      return binaryExpression(m, node as ts.BinaryExpression, scope);
    default:
      return evaluateRarer(m, node, scope);
  }
}

function evaluateRarer(m: Machine, node: ts.Expression, scope: Scope): Value {
  const inner = (expression: ts.Expression): Value => evaluate(m, expression, scope);
  if (ts.isConditionalExpression(node)) {
    return choose(
      m,
      inner(node.condition),
      assuming(m, node.condition, true, scope, () => inner(node.whenTrue)),
      assuming(m, node.condition, false, scope, () => inner(node.whenFalse)),
    );
  }
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap((span) => [inner(span.expression), span.literal.text]);
    return concatenate(m, [node.head.text, ...spans], node);
  }
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    const changes =
      node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken;
    return changes ? update(m, node, scope) : unary(node.operator, inner(node.operand), node);
  }
  if (ts.isAwaitExpression(node)) return awaited(inner(node.expression));
  if (ts.isVoidExpression(node)) return void inner(node.expression);
  if (ts.isTypeOfExpression(node)) {
    const type = (value: Value): Value =>
      typeOf(value) ?? (value as Unknown).derive({ type: "string", truthy: true });
    return mapOptions(inner(node.expression), type);
  }
  if (ts.isDeleteExpression(node)) {
    const reference = referenceTo(m, node.expression, scope);
    if (reference) deleteKey(m, reference.owner, reference.key);
    return true;
  }
  if (ts.isMetaProperty(node)) {
    const isNew = node.keywordToken === SyntaxKind.NewKeyword;
    return isNew ? scope.frame.newTarget : m.realm.importMeta(scope.file);
  }
  return unknown("this kind of expression is not followed", node, { defined: true });
}

function variable(m: Machine, node: ts.Identifier, scope: Scope): Value {
  const name = node.text;
  const slot = scope.find(name);
  if (slot) return read(m, slot);
  if (name === "undefined") return undefined;
  if (name === "arguments") return m.array([...scope.frame.args]);
  return (
    m.realm.global(name, node) ??
    m.environment.global(name) ??
    unknown(`"${name}" is not declared here`, node, { name })
  );
}

function binaryExpression(m: Machine, node: ts.BinaryExpression, scope: Scope): Value {
  if (isAssignment(node)) return assignment(m, node, scope);
  const operator = node.operatorToken.kind;
  return operate(m, operator, evaluate(m, node.left, scope), () => evaluate(m, node.right, scope), node);
}

/** A binary operator, whose right side is evaluated only where JavaScript would. */
export function operate(
  m: Machine,
  operator: ts.SyntaxKind,
  left: Value,
  right: () => Value,
  node: ts.Node,
): Value {
  const unless = (goesOn: (value: Value) => boolean | undefined, shown: Unknown["facts"]): Value => {
    const answer = goesOn(left);
    if (answer !== undefined || !(left instanceof Unknown)) return answer ? right() : left;
    return either(m, left, () => narrow(left, (option) => goesOn(option) === true, shown), right);
  };
  switch (operator) {
    case SyntaxKind.AmpersandAmpersandToken:
      return unless(truthOf, { truthy: false });
    case SyntaxKind.BarBarToken:
      return unless(isFalsy, { truthy: true });
    case SyntaxKind.QuestionQuestionToken:
      return unless(isNullish, { defined: true });
    case SyntaxKind.CommaToken:
      return right();
    default:
      return binary(m, operator, left, right(), node);
  }
}

function isFalsy(value: Value): boolean | undefined {
  const truth = truthOf(value);
  return truth === undefined ? undefined : !truth;
}

import { ts } from "@ts-morph/common";
import { unwrap } from "../../project/index.js";
import { distribute } from "../branching/branches.js";
import { LIMITS, pastLimit } from "../budget.js";
import { resolved } from "../builtins/promise.js";
import { call, construct, withoutPackages } from "./calls.js";
import { callSuper, superOf } from "./classes.js";
import { needsImport } from "../modules/deferral.js";
import { evaluate } from "./expressions.js";
import { elementsOf } from "./literals.js";
import type { Machine } from "../machine.js";
import { getByValue } from "../values/properties.js";
import type { Scope } from "../scope.js";
import { isNullish, oneOf, optionsOf, present, Unknown, unknown } from "../values/unknown.js";
import { Obj, type Value } from "../values/values.js";

type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function keyOf(m: Machine, node: Access, scope: Scope): Value {
  return ts.isPropertyAccessExpression(node) ? node.name.text : evaluate(m, node.argumentExpression, scope);
}

/** Property reads, calls and `new`. */
export function evaluateChain(m: Machine, node: ts.Expression, scope: Scope): Value {
  if (isAccess(node)) {
    const owner = ownerOf(m, node, scope);
    return optionally(node, owner, () => getByValue(m, owner, keyOf(m, node, scope), node));
  }
  if (ts.isNewExpression(node)) {
    const callee = evaluate(m, node.expression, scope);
    return construct(m, callee, { self: undefined, args: argumentsOf(m, node, callee, scope), node });
  }
  return evaluateCall(m, node as ts.CallExpression, scope);
}

function ownerOf(m: Machine, node: Access, scope: Scope): Value {
  const isSuper = node.expression.kind === ts.SyntaxKind.SuperKeyword;
  return isSuper ? superOf(scope, node) : evaluate(m, node.expression, scope);
}

/** In a chain with `?.`, a nullish link makes the rest undefined. */
function optionally(node: ts.Node, link: Value, rest: () => Value): Value {
  if (!ts.isOptionalChain(node)) return rest();
  if (isNullish(link)) return undefined;
  const value = rest();
  return link instanceof Unknown && optionsOf(link).some(isNullish) ? oneOf([value, undefined], link) : value;
}

function evaluateCall(m: Machine, node: ts.CallExpression, scope: Scope): Value {
  const target = unwrap(node.expression);
  if (target.kind === ts.SyntaxKind.SuperKeyword) {
    return callSuper(m, scope, elementsOf(m, node.arguments, scope), node);
  }
  if (target.kind === ts.SyntaxKind.ImportKeyword) {
    const [specifier] = elementsOf(m, node.arguments, scope);
    return resolved(m, m.modules.namespace(specifier, scope.file, node));
  }
  if (!isAccess(target)) return invoke(m, node, evaluate(m, target, scope), undefined, scope);

  const owner = ownerOf(m, target, scope);
  return optionally(target, owner, () => {
    const key = keyOf(m, target, scope);
    const isSuper = target.expression.kind === ts.SyntaxKind.SuperKeyword;
    const self = isSuper ? scope.frame.self : owner;
    const callee = getByValue(m, owner, key, target);
    if (!(owner instanceof Unknown && owner.facts.options)) return invoke(m, node, callee, self, scope);
    const args = argumentsOf(m, node, callee, scope);
    const receivers = owner.facts.options.filter((option) => !isNullish(option));
    return distribute(m, oneOf(receivers, owner), (each) =>
      call(m, getByValue(m, each, key, target), { self: each, args, node }),
    );
  });
}

function invoke(m: Machine, node: ts.CallExpression, callee: Value, self: Value, scope: Scope): Value {
  if (node.questionDotToken && isNullish(callee)) return undefined;
  return call(m, callee, { self, args: argumentsOf(m, node, callee, scope), node });
}

function argumentsOf(
  m: Machine,
  node: ts.CallExpression | ts.NewExpression,
  callee: Value,
  scope: Scope,
): Value[] {
  const given = node.arguments ?? [];
  const isUnread = optionsOf(callee).every((each) => !(each instanceof Obj) || each.ignoresArguments);
  if (isUnread) {
    return given.map((argument) => {
      const expression = ts.isSpreadElement(argument) ? argument.expression : argument;
      if (needsImport(m, expression, scope)) return unknown("this argument is not read", argument);
      // The value is unused, so load no package for it. Seed data often calls bcrypt, for example.
      const run = (): Value => present(evaluate(m, expression, scope));
      return m.environment.isRelevant(expression) ? run() : withoutPackages(m, run);
    });
  }
  const args = elementsOf(m, given, scope);
  // Built-ins get their arguments on mtgen's own stack, which too many would overflow.
  return args.length > LIMITS.arrayLength ? [pastLimit("arrayLength", node).derive({ count: "many" })] : args;
}

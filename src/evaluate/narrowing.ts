import { ts } from "@ts-morph/common";
import { unwrap } from "../project/index.js";
import type { Machine } from "./machine.js";
import type { Scope } from "./scope.js";
import { isNullish, oneOf, truthOf, Unknown } from "./unknown.js";
import type { Value } from "./values.js";

const { SyntaxKind } = ts;

/** Gives `run` the knowledge that a condition has come out one way: variables lose the options that this rules out. */
export function assuming<T>(
  m: Machine,
  test: ts.Expression,
  outcome: boolean,
  scope: Scope,
  run: () => T,
): () => T {
  return () => {
    assume(m, unwrap(test), outcome, scope);
    return run();
  };
}

function assume(m: Machine, test: ts.Expression, outcome: boolean, scope: Scope): void {
  if (ts.isPrefixUnaryExpression(test) && test.operator === SyntaxKind.ExclamationToken) {
    return assume(m, unwrap(test.operand), !outcome, scope);
  }
  if (!ts.isBinaryExpression(test)) return exclude(m, test, scope, (option) => truthOf(option) === !outcome);
  const [left, right, operator] = [unwrap(test.left), unwrap(test.right), test.operatorToken.kind];
  if (operator === (outcome ? SyntaxKind.AmpersandAmpersandToken : SyntaxKind.BarBarToken)) {
    // The right side first: a long chain nests to the left, where it has to stop somewhere.
    assume(m, right, outcome, scope);
    if (!ts.isBinaryExpression(left) || !ts.isBinaryExpression(left.left)) assume(m, left, outcome, scope);
  }
  const isLoose = operator === SyntaxKind.EqualsEqualsToken || operator === SyntaxKind.ExclamationEqualsToken;
  if (isLoose && right.kind === SyntaxKind.NullKeyword) {
    const isNull = outcome === (operator === SyntaxKind.EqualsEqualsToken);
    exclude(m, left, scope, (option) => isNullish(option) === !isNull);
  }
}

function exclude(
  m: Machine,
  node: ts.Expression,
  scope: Scope,
  isRuledOut: (option: Value) => boolean,
): void {
  const holder = ts.isIdentifier(node) ? scope.holder(node.text) : undefined;
  const name = (node as ts.Identifier).text;
  const value = holder?.slots.get(name)?.value;
  const kept =
    value instanceof Unknown ? value.facts.options?.filter((option) => !isRuledOut(option)) : undefined;
  if (holder && kept?.length) m.put(holder, name, { value: oneOf(kept, value as Unknown) });
}

import { ts } from "@ts-morph/common";
import { finalName, unwrap } from "../../project/index.js";
import type { Machine } from "../machine.js";
import type { Scope } from "../scope.js";
import { ownSlot } from "../values/properties.js";
import { isNullish, oneOf, optionsOf, truthOf, Unknown } from "../values/unknown.js";
import { Obj, type Container, type Value } from "../values/values.js";

const { SyntaxKind } = ts;

/** Wraps `run` so that variables are narrowed by the outcome of `test`, as `x` is inside `if (x)`. */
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
  if (
    ts.isCallExpression(test) &&
    test.arguments[0] &&
    /^(includes|has)$/.test(finalName(test.expression) ?? "")
  ) {
    return exclude(m, unwrap(test.arguments[0]), scope, outcome, () => false);
  }
  if (!ts.isBinaryExpression(test))
    return exclude(m, test, scope, outcome, (option) => truthOf(option) === !outcome);
  const [left, right, operator] = [unwrap(test.left), unwrap(test.right), test.operatorToken.kind];
  if (operator === (outcome ? SyntaxKind.AmpersandAmpersandToken : SyntaxKind.BarBarToken)) {
    // `a && b && c` nests to the left. Only its last few operands are used, to bound the work on a long chain.
    assume(m, right, outcome, scope);
    if (!ts.isBinaryExpression(left) || !ts.isBinaryExpression(left.left)) assume(m, left, outcome, scope);
  }
  const isLoose = operator === SyntaxKind.EqualsEqualsToken || operator === SyntaxKind.ExclamationEqualsToken;
  if (isLoose && right.kind === SyntaxKind.NullKeyword) {
    const isNull = outcome === (operator === SyntaxKind.EqualsEqualsToken);
    exclude(m, left, scope, !isNull, (option) => isNullish(option) === !isNull);
  }
}

/** The container and key of a variable, or of a property such as `process.env.MODE`. Evaluates nothing. */
function containerOf(m: Machine, node: ts.Expression, scope: Scope): [Container, string] | undefined {
  if (ts.isIdentifier(node)) {
    const holder = scope.holder(node.text) ?? (node.text === "process" ? m.realm.globalObject : undefined);
    return holder && [holder, node.text];
  }
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  const owner = valueAt(m, containerOf(m, unwrap(node.expression), scope), node);
  return owner instanceof Obj ? [owner, node.name.text] : undefined;
}

function valueAt(m: Machine, place: [Container, string] | undefined, node: ts.Node): Value {
  const [container, key = ""] = place ?? [];
  const slot = container instanceof Obj ? ownSlot(m, container, key, node) : container?.slots.get(key);
  return slot?.maybe ? undefined : slot?.value;
}

/** Removes the options that `isRuledOut` from a variable. `isSet` means that it is neither null nor undefined. */
function exclude(
  m: Machine,
  node: ts.Expression,
  scope: Scope,
  isSet: boolean,
  isRuledOut: (option: Value) => boolean,
): void {
  const place = containerOf(m, node, scope);
  const value = valueAt(m, place, node);
  if (!place || !(value instanceof Unknown)) return;
  const kept = optionsOf(value).filter((option) => !isRuledOut(option));
  // Only environment variables are refined. A transform is analysed by the identity of its unknowns, which must stay.
  const refined = kept.map((option) =>
    isSet &&
    option instanceof Unknown &&
    option.origin.cause === "environment" &&
    isNullish(option) === undefined
      ? option.derive({ defined: true })
      : option,
  );
  const narrowed = oneOf(refined, value);
  const [container, key] = place;
  if (kept.length > 0 && narrowed !== value)
    m.put(container, key, { ...container.slots.get(key), value: narrowed });
}

import { ts } from "@ts-morph/common";
import type { Machine } from "../machine.js";
import { get, has, inherits } from "./properties.js";
import { isNullish, isUnknown, mapOptions, truthOf, typeOf, Unknown, unknown } from "./unknown.js";
import { isKind, isPrimitive, type Primitive, type Value } from "./values.js";

const { SyntaxKind } = ts;

/** Typed for numbers, but applied to any primitives, so that JavaScript's own coercions apply. */
const ARITHMETIC: Partial<Record<ts.SyntaxKind, (a: number, b: number) => Primitive>> = {
  [SyntaxKind.MinusToken]: (a, b) => a - b,
  [SyntaxKind.AsteriskToken]: (a, b) => a * b,
  [SyntaxKind.SlashToken]: (a, b) => a / b,
  [SyntaxKind.PercentToken]: (a, b) => a % b,
  [SyntaxKind.AsteriskAsteriskToken]: (a, b) => a ** b,
  [SyntaxKind.AmpersandToken]: (a, b) => a & b,
  [SyntaxKind.BarToken]: (a, b) => a | b,
  [SyntaxKind.CaretToken]: (a, b) => a ^ b,
  [SyntaxKind.LessThanLessThanToken]: (a, b) => a << b,
  [SyntaxKind.GreaterThanGreaterThanToken]: (a, b) => a >> b,
  [SyntaxKind.GreaterThanGreaterThanGreaterThanToken]: (a, b) => a >>> b,
};

const COMPARISONS: typeof ARITHMETIC = {
  [SyntaxKind.LessThanToken]: (a, b) => a < b,
  [SyntaxKind.LessThanEqualsToken]: (a, b) => a <= b,
  [SyntaxKind.GreaterThanToken]: (a, b) => a > b,
  [SyntaxKind.GreaterThanEqualsToken]: (a, b) => a >= b,
};

export function binary(m: Machine, operator: ts.SyntaxKind, left: Value, right: Value, node: ts.Node): Value {
  return mapOptions(left, (a) => mapOptions(right, (b) => apply(m, operator, a, b, node)));
}

function apply(m: Machine, operator: ts.SyntaxKind, a: Value, b: Value, node: ts.Node): Value {
  m.budget.spend(typeof a === "string" ? 1 + (a.length >> 8) : 1);
  switch (operator) {
    case SyntaxKind.EqualsEqualsEqualsToken:
      return equals(a, b);
    case SyntaxKind.ExclamationEqualsEqualsToken:
      return not(equals(a, b));
    case SyntaxKind.EqualsEqualsToken:
      return looselyEquals(a, b);
    case SyntaxKind.ExclamationEqualsToken:
      return not(looselyEquals(a, b));
    case SyntaxKind.InKeyword:
      return has(m, b, a, node);
    case SyntaxKind.InstanceOfKeyword:
      if (isPrimitive(a)) return false;
      return [a, b].find(isUnknown)?.derive({ type: "boolean" }) ?? inherits(a, get(m, b, "prototype", node));
    case SyntaxKind.PlusToken:
      if (typeOf(a) === "string" || typeOf(b) === "string") return concatenate(m, [a, b], node);
      return calculate((x, y) => x + y, a, b, node) ?? doubtOf(a, b, node).derive({ defined: true });
    default: {
      const comparison = COMPARISONS[operator];
      const known = calculate(comparison ?? ARITHMETIC[operator], a, b, node);
      return known ?? doubtOf(a, b, node).derive({ type: comparison ? "boolean" : "number" });
    }
  }
}

function calculate(operation: (typeof ARITHMETIC)[ts.SyntaxKind], a: Value, b: Value, node: ts.Node): Value {
  if (!operation || !isPrimitive(a) || !isPrimitive(b)) return undefined;
  // A bigint can grow without bound in one step.
  if (typeof a === "bigint" || typeof b === "bigint") {
    return unknown("bigints are not calculated with", node, { defined: true });
  }
  return operation(a as number, b as number);
}

function doubtOf(a: Value, b: Value, node: ts.Node): Unknown {
  return [a, b].find(isUnknown) ?? unknown("an object is used as a number", node);
}

export function equals(a: Value, b: Value): Value {
  if (a === b) return true;
  const doubt = a instanceof Unknown ? a : b instanceof Unknown ? b : undefined;
  if (!doubt) return false;
  const differ = [typeOf, truthOf, isNullish].some((ask) => {
    const [left, right] = [ask(a), ask(b)];
    return left !== undefined && right !== undefined && left !== right;
  });
  return differ ? false : doubt.derive({ type: "boolean" });
}

function looselyEquals(a: Value, b: Value): Value {
  if (isPrimitive(a) && isPrimitive(b)) return a == b;
  const doubt = [a, b].find(isUnknown)?.derive({ type: "boolean" });
  if (isNullish(a) || isNullish(b)) return isNullish(isNullish(a) ? b : a) ?? doubt;
  return a === b || (doubt ?? false);
}

export function not(value: Value): Value {
  const truth = truthOf(value);
  return truth === undefined ? (value as Unknown).derive({ type: "boolean" }) : !truth;
}

export function unary(operator: ts.PrefixUnaryOperator, operand: Value, node: ts.Node): Value {
  if (operator === SyntaxKind.ExclamationToken) return not(operand);
  return mapOptions(operand, (value) => {
    if (!isPrimitive(value)) return doubtOf(value, value, node).derive({ type: "number" });
    if (operator === SyntaxKind.PlusToken) return Number(value);
    return operator === SyntaxKind.MinusToken ? -(value as number) : ~(value as number);
  });
}

/** As `String(value)`. */
export function textOf(value: Value, node: ts.Node): Value {
  return mapOptions(value, (option) => {
    if (isPrimitive(option)) return String(option);
    if (option instanceof Unknown) return option.derive({ type: "string" });
    const items = isKind(option, "array") ? option.items : undefined;
    if (items && items.length < 100 && items.every(isPrimitive)) return items.join();
    return unknown("an object is turned into text", node, { type: "string" });
  });
}

export function concatenate(m: Machine, parts: Value[], node: ts.Node): Value {
  return parts.reduce<Value>(
    (left, part) =>
      mapOptions(left, (a) =>
        mapOptions(textOf(part, node), (b) => {
          if (typeof a === "string" && typeof b === "string") return m.text(a + b, node);
          const truthy = truthOf(a) || truthOf(b) || undefined;
          return doubtOf(a, b, node).derive({ type: "string", truthy });
        }),
      ),
    "",
  );
}

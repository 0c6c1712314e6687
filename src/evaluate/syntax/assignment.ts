import { ts } from "@ts-morph/common";
import { unwrap } from "../../project/index.js";
import { assignIn, elementAt, restOf, withDefault } from "./bindings.js";
import { isAccess, keyOf } from "./chains.js";
import { slotFor } from "../modules/deferral.js";
import { evaluate, operate } from "./expressions.js";
import { propertyKey } from "./literals.js";
import type { Machine } from "../machine.js";
import { binary } from "../values/operators.js";
import { getByValue, read, set } from "../values/properties.js";
import type { Scope } from "../scope.js";
import type { Slot, Value } from "../values/values.js";

const { SyntaxKind } = ts;

/** The object and key that a property expression names. */
export function referenceTo(
  m: Machine,
  node: ts.Expression,
  scope: Scope,
): { owner: Value; key: Value } | undefined {
  const target = unwrap(node);
  if (!isAccess(target)) return undefined;
  return { owner: evaluate(m, target.expression, scope), key: keyOf(m, target, scope) };
}

interface Place {
  read(): Value;
  write(slot: Slot): void;
}

/** Evaluates an assignment's target once, for reading and writing. */
export function placeOf(m: Machine, expression: ts.Expression, scope: Scope, node: ts.Node): Place {
  const target = unwrap(expression);
  const reference = referenceTo(m, target, scope);
  if (reference) {
    return {
      read: () => getByValue(m, reference.owner, reference.key, target),
      write: ({ value, lazy }) => set(m, reference.owner, reference.key, { value, lazy, node }),
    };
  }
  return {
    read: () => evaluate(m, target, scope),
    write: (slot) => {
      if (ts.isIdentifier(target)) assignIn(m, scope)(target.text, slot);
      else destructure(m, target, read(m, slot), scope);
    },
  };
}

function destructure(m: Machine, pattern: ts.Expression, whole: Value, scope: Scope): void {
  const assign = (target: ts.Expression, value: Value, fallback?: ts.Expression): void => {
    if (ts.isBinaryExpression(target)) return assign(target.left, value, target.right);
    placeOf(m, target, scope, target).write({
      value: fallback ? withDefault(m, value, fallback, scope) : value,
    });
  };
  if (ts.isArrayLiteralExpression(pattern)) {
    pattern.elements.forEach((element, index) => {
      const isRest = ts.isSpreadElement(element);
      assign(isRest ? element.expression : element, elementAt(m, whole, index, isRest, element));
    });
  }
  const taken: Value[] = [];
  for (const property of ts.isObjectLiteralExpression(pattern) ? pattern.properties : []) {
    if (ts.isSpreadAssignment(property)) assign(property.expression, restOf(m, whole, taken));
    else {
      taken.push(propertyKey(m, property.name, scope));
      const value = getByValue(m, whole, taken.at(-1), property);
      if (ts.isPropertyAssignment(property)) assign(property.initializer, value);
      if (ts.isShorthandPropertyAssignment(property)) {
        assign(property.name, value, property.objectAssignmentInitializer);
      }
    }
  }
}

const COMPOUND: Partial<Record<ts.SyntaxKind, ts.SyntaxKind>> = {
  [SyntaxKind.PlusEqualsToken]: SyntaxKind.PlusToken,
  [SyntaxKind.MinusEqualsToken]: SyntaxKind.MinusToken,
  [SyntaxKind.AsteriskEqualsToken]: SyntaxKind.AsteriskToken,
  [SyntaxKind.AsteriskAsteriskEqualsToken]: SyntaxKind.AsteriskAsteriskToken,
  [SyntaxKind.SlashEqualsToken]: SyntaxKind.SlashToken,
  [SyntaxKind.PercentEqualsToken]: SyntaxKind.PercentToken,
  [SyntaxKind.AmpersandEqualsToken]: SyntaxKind.AmpersandToken,
  [SyntaxKind.BarEqualsToken]: SyntaxKind.BarToken,
  [SyntaxKind.CaretEqualsToken]: SyntaxKind.CaretToken,
  [SyntaxKind.LessThanLessThanEqualsToken]: SyntaxKind.LessThanLessThanToken,
  [SyntaxKind.GreaterThanGreaterThanEqualsToken]: SyntaxKind.GreaterThanGreaterThanToken,
  [SyntaxKind.GreaterThanGreaterThanGreaterThanEqualsToken]:
    SyntaxKind.GreaterThanGreaterThanGreaterThanToken,
};

const LOGICAL: typeof COMPOUND = {
  [SyntaxKind.BarBarEqualsToken]: SyntaxKind.BarBarToken,
  [SyntaxKind.AmpersandAmpersandEqualsToken]: SyntaxKind.AmpersandAmpersandToken,
  [SyntaxKind.QuestionQuestionEqualsToken]: SyntaxKind.QuestionQuestionToken,
};

export function assignment(m: Machine, node: ts.BinaryExpression, scope: Scope): Value {
  const place = placeOf(m, node.left, scope, node);
  const store = (value: Value): Value => {
    place.write({ value });
    return value;
  };
  const { kind } = node.operatorToken;
  const right = (): Value => evaluate(m, node.right, scope);
  if (LOGICAL[kind]) return operate(m, LOGICAL[kind], place.read(), () => store(right()), node);
  if (COMPOUND[kind]) return store(binary(m, COMPOUND[kind], place.read(), right(), node));
  if (!ts.isExpressionStatement(node.parent)) return store(right());
  place.write(slotFor(m, node.right, scope));
  return undefined;
}

/** `++` and `--`. */
export function update(
  m: Machine,
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
  scope: Scope,
): Value {
  const place = placeOf(m, node.operand, scope, node);
  const before = place.read();
  // Subtraction turns a string into a number, as `++` does and `+` would not.
  const step = node.operator === SyntaxKind.PlusPlusToken ? -1 : 1;
  const after = binary(m, SyntaxKind.MinusToken, before, step, node);
  place.write({ value: after });
  return ts.isPrefixUnaryExpression(node) ? after : before;
}

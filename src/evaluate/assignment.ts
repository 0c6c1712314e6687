import { ts } from "@ts-morph/common";
import { unwrap } from "../project/index.js";
import { either } from "./branches.js";
import { isAccess, keyOf } from "./chains.js";
import { Deferred, slotFor } from "./deferral.js";
import { evaluate, operate } from "./expressions.js";
import { copyInto, itemsOf } from "./listing.js";
import { propertyKey } from "./literals.js";
import type { Machine } from "./machine.js";
import { binary } from "./operators.js";
import { deleteKey, get, getByValue, read, set } from "./properties.js";
import type { Scope } from "./scope.js";
import { isNullish, narrow, optionsOf, Unknown } from "./unknown.js";
import { Obj, type Slot, type Value } from "./values.js";

const { SyntaxKind } = ts;

export type Declare = (name: string, slot: Slot) => void;
type Binding = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

export function declareIn(m: Machine, scope: Scope): Declare {
  return (name, slot) => m.put(scope, name, slot);
}

/** Assigns to a variable, wherever it is declared. */
export function assignIn(m: Machine, scope: Scope): Declare {
  return (name, slot) => {
    const holder = scope.holder(name);
    if (holder) m.put(holder, name, slot);
    else m.put(m.realm.globalObject, name, slot);
  };
}

/** Binds a declared name or pattern. A variable's initializer is its value; elsewhere it is a default. */
export function bind(m: Machine, node: Binding, given: Slot, scope: Scope, declare: Declare): void {
  const fallback = ts.isVariableDeclaration(node) ? undefined : node.initializer;
  const slot = fallback ? derived(m, given, (value) => withDefault(m, value, fallback, scope)) : given;
  const { name } = node;
  if (ts.isIdentifier(name)) return declare(name.text, slot);

  const taken: Value[] = [];
  name.elements.forEach((element, index) => {
    if (!ts.isBindingElement(element)) return;
    const isRest = element.dotDotDotToken !== undefined;
    let part = (whole: Value): Value => elementAt(m, whole, index, isRest, element);
    if (ts.isObjectBindingPattern(name)) {
      const key = isRest || propertyKey(m, element.propertyName ?? (element.name as ts.Identifier), scope);
      if (!isRest) taken.push(key);
      part = (whole) => (isRest ? restOf(m, whole, taken) : getByValue(m, whole, key, element));
    }
    bind(m, element, derived(m, slot, part), scope, declare);
  });
}

/** A part of a value, which stays unread for as long as the value does. */
function derived(m: Machine, slot: Slot, part: (whole: Value) => Value): Slot {
  const { lazy } = slot;
  if (!(lazy instanceof Deferred) || lazy.isAwake) return { value: part(read(m, slot)) };
  return { lazy: new Deferred(m, lazy.source, () => part(lazy.read())) };
}

function withDefault(m: Machine, value: Value, fallback: ts.Expression, scope: Scope): Value {
  if (value === undefined) return evaluate(m, fallback, scope);
  const mayBeMissing = (option: Value): boolean => option !== null && isNullish(option) !== false;
  if (!(value instanceof Unknown) || !optionsOf(value).some(mayBeMissing)) return value;
  return either(
    m,
    value,
    () => narrow(value, (option) => option === undefined, { defined: true }),
    () => evaluate(m, fallback, scope),
  );
}

function elementAt(m: Machine, whole: Value, index: number, isRest: boolean, node: ts.Node): Value {
  if (whole instanceof Unknown && !isRest) return get(m, whole, String(index), node);
  const items = itemsOf(m, whole, node);
  return isRest ? m.array(items.slice(index)) : get(m, m.array(items), String(index), node);
}

function restOf(m: Machine, whole: Value, taken: Value[]): Obj {
  const rest = copyInto(m, m.object(), whole);
  for (const key of taken) deleteKey(m, rest, key);
  return rest;
}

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
  const after = binary(
    m,
    SyntaxKind.MinusToken,
    before,
    node.operator === SyntaxKind.PlusPlusToken ? -1 : 1,
    node,
  );
  place.write({ value: after });
  return ts.isPrefixUnaryExpression(node) ? after : before;
}

/** Objects remember their variable, and anonymous functions take its name. */
export function nameAfter(value: Value, declaration: ts.VariableDeclaration): void {
  if (!ts.isIdentifier(declaration.name)) return;
  for (const option of optionsOf(value)) {
    if (!(option instanceof Obj)) continue;
    if (option.closure) option.name ??= declaration.name.text;
    if (!option.variable || (!isTopLevel(option.variable) && isTopLevel(declaration)))
      option.variable = declaration;
  }
}

function isTopLevel(declaration: ts.VariableDeclaration): boolean {
  return ts.isSourceFile(declaration.parent.parent.parent);
}

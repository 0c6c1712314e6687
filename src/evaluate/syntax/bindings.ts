import { ts } from "@ts-morph/common";
import { either } from "../branching/branches.js";
import { Deferred } from "../modules/deferral.js";
import { evaluate } from "./expressions.js";
import { copyOf, itemsOf } from "../values/listing.js";
import { propertyKey } from "./literals.js";
import type { Machine } from "../machine.js";
import { deleteKey, get, getByValue, read } from "../values/properties.js";
import type { Scope } from "../scope.js";
import { isNullish, narrow, optionsOf, Unknown } from "../values/unknown.js";
import { Obj, type Slot, type Value } from "../values/values.js";

type Declare = (name: string, slot: Slot) => void;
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

/** Binds a name or a destructuring pattern to `given`. The initializer of a parameter or an element is its default. */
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

/** Destructures a part of a value. If the value is a deferred import, the part is deferred too. */
function derived(m: Machine, slot: Slot, part: (whole: Value) => Value): Slot {
  const { lazy } = slot;
  if (!(lazy instanceof Deferred) || lazy.isLoaded) return { value: part(read(m, slot)) };
  return { lazy: new Deferred(m, lazy.source, () => part(lazy.read())) };
}

export function withDefault(m: Machine, value: Value, fallback: ts.Expression, scope: Scope): Value {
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

export function elementAt(m: Machine, whole: Value, index: number, isRest: boolean, node: ts.Node): Value {
  if (whole instanceof Unknown && !isRest) return get(m, whole, String(index), node);
  const items = itemsOf(m, whole, node);
  return isRest ? m.array(items.slice(index)) : get(m, m.array(items), String(index), node);
}

export function restOf(m: Machine, whole: Value, taken: Value[]): Obj {
  const rest = copyOf(m, whole);
  for (const key of taken) deleteKey(m, rest, key);
  return rest;
}

/**
 * Records the variable that an object is assigned to, and names an anonymous function after it. An object from
 * another module is left alone, unless it is a schema or the like, whose variable names its types.
 */
export function nameAfter(m: Machine, value: Value, declaration: ts.VariableDeclaration): void {
  if (!ts.isIdentifier(declaration.name)) return;
  for (const option of optionsOf(value)) {
    if (!(option instanceof Obj)) continue;
    if (option.home !== m.home) {
      if (!option.home || !m.environment.isSignificant(option)) continue;
      if (option.variable && isTopLevel(option.variable)) continue;
    }
    if (option.closure) option.name ??= declaration.name.text;
    if (!option.variable || (!isTopLevel(option.variable) && isTopLevel(declaration)))
      option.variable = declaration;
  }
}

function isTopLevel(declaration: ts.VariableDeclaration): boolean {
  return ts.isSourceFile(declaration.parent.parent.parent);
}

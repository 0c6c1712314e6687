import { ts } from "@ts-morph/common";
import { distribute } from "../branching/branches.js";
import { regExp } from "../builtins/regexp.js";
import { Deferred, slotFor } from "../modules/deferral.js";
import { evaluate } from "./expressions.js";
import { defineFunction } from "./functions.js";
import { copyInto, itemsOf } from "../values/listing.js";
import type { Machine } from "../machine.js";
import { set } from "../values/properties.js";
import type { Scope } from "../scope.js";
import { isPrimitive, type Obj, type Slot, type Value } from "../values/values.js";

export function propertyKey(m: Machine, name: ts.PropertyName, scope: Scope): Value {
  return ts.isComputedPropertyName(name) ? evaluate(m, name.expression, scope) : name.text;
}

export function objectLiteral(m: Machine, node: ts.ObjectLiteralExpression, scope: Scope): Obj {
  const made = m.object();
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) copyInto(m, made, evaluate(m, property.expression, scope));
    else if (ts.isPropertyAssignment(property) || ts.isShorthandPropertyAssignment(property)) {
      const key = propertyKey(m, property.name, scope);
      const expression = ts.isPropertyAssignment(property) ? property.initializer : property.name;
      const slot = unreadList(m, expression, scope, property) ?? slotFor(m, expression, scope, property);
      if (typeof key === "string" && key !== "__proto__") m.put(made, key, slot);
      else set(m, made, key, slot);
    } else defineMethod(m, made, property, scope, false);
  }
  return made;
}

/** A list of nothing but imports, such as a provider's `inject`, loads none of them until it is read. */
function unreadList(
  m: Machine,
  list: ts.Expression,
  scope: Scope,
  node: ts.Node,
): (Slot & { node: ts.Node }) | undefined {
  if (!ts.isArrayLiteralExpression(list)) return undefined;
  const imports = list.elements.map((each) =>
    ts.isIdentifier(each) ? scope.find(each.text)?.lazy : undefined,
  );
  if (!imports.every((each) => each instanceof Deferred) || !imports[0]) return undefined;
  const readAll = (): Value[] => imports.map((each) => each.read());
  return { lazy: new Deferred(m, imports[0].source, () => m.array(readAll(), list)), node };
}

export function defineMethod(
  m: Machine,
  owner: Obj,
  node: ts.MethodDeclaration | ts.AccessorDeclaration,
  scope: Scope,
  hidden: boolean,
): void {
  const made = defineFunction(m, node, scope, owner);
  distribute(m, propertyKey(m, node.name, scope), (key) => {
    if (!isPrimitive(key)) return set(m, owner, key, { value: made, node });
    const { getter, setter } = owner.slots.get(String(key)) ?? {};
    let slot: Slot = { value: made };
    if (ts.isGetAccessor(node)) slot = { getter: made, setter };
    if (ts.isSetAccessor(node)) slot = { getter, setter: made };
    m.put(owner, String(key), { ...slot, node, hidden });
  });
}

export function arrayLiteral(m: Machine, node: ts.ArrayLiteralExpression, scope: Scope): Obj {
  return m.array(elementsOf(m, node.elements, scope), node);
}

export function elementsOf(m: Machine, elements: readonly ts.Expression[], scope: Scope): Value[] {
  let values: Value[] = [];
  for (const element of elements) {
    if (!ts.isSpreadElement(element)) values.push(evaluate(m, element, scope));
    else if (m.budget.exhausted) values.push(m.budget.refusal(element).derive({ count: "many" }));
    else values = values.concat(itemsOf(m, evaluate(m, element.expression, scope), element));
  }
  return values;
}

export function regExpLiteral(m: Machine, { text }: ts.RegularExpressionLiteral): Obj {
  const end = text.lastIndexOf("/");
  return regExp(m, text.slice(1, end), text.slice(end + 1));
}

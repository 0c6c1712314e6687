import { ts } from "@ts-morph/common";
import { evaluate } from "./expressions.js";
import { declaredExports } from "../modules/exports.js";
import { hoistVariables } from "./hoisting.js";
import { propertyKey } from "./literals.js";
import type { Machine } from "../machine.js";
import { binary } from "../values/operators.js";
import type { Scope } from "../scope.js";
import { executeAll } from "./statements.js";
import { Obj, type Value } from "../values/values.js";

/** Enums and namespaces of one name merge, with each other and with a class or function. */
function mergedObject(m: Machine, name: string, node: ts.Node, scope: Scope): Obj {
  const existing = scope.slots.get(name)?.value;
  if (existing instanceof Obj) return existing;
  const made = m.object();
  m.put(scope, name, { value: made, node });
  return made;
}

export function defineEnum(m: Machine, node: ts.EnumDeclaration, outer: Scope): void {
  const made = mergedObject(m, node.name.text, node, outer);
  made.enumeration = node;
  m.enums.set(node, made);
  const scope = outer.child(m.journal);
  let previous: Value = -1;
  for (const member of node.members) {
    const name = String(propertyKey(m, member.name, scope));
    const value: Value = member.initializer
      ? evaluate(m, member.initializer, scope)
      : binary(m, ts.SyntaxKind.PlusToken, previous, 1, member);
    scope.slots.set(name, { value });
    m.put(made, name, { value, node: member });
    if (typeof value === "number") m.put(made, String(value), { value: name, node: member });
    previous = value;
  }
}

export function defineNamespace(m: Machine, node: ts.ModuleDeclaration, outer: Scope): void {
  const { name, body } = node;
  if (!ts.isIdentifier(name) || !body || node.flags & ts.NodeFlags.GlobalAugmentation) return;
  const scope = outer.child(m.journal);
  let exported: string[] = [];
  if (ts.isModuleBlock(body)) {
    hoistVariables(body, scope);
    executeAll(m, body.statements, scope);
    exported = body.statements.flatMap(declaredExports).map(({ local }) => local);
  } else if (ts.isModuleDeclaration(body)) {
    defineNamespace(m, body, scope);
    exported = [body.name.text];
  }
  // A namespace of types alone makes no object, and must not hide an import of the same name.
  for (const key of exported) {
    const slot = scope.slots.get(key);
    if (slot) m.put(mergedObject(m, name.text, node, outer), key, slot);
  }
}

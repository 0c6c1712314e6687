import { ts } from "@ts-morph/common";
import { hasModifier } from "../../project/index.js";
import { decorateClass } from "../decorators/decorators.js";
import { construct } from "./calls.js";
import { slotFor } from "../modules/deferral.js";
import { evaluate } from "./expressions.js";
import { bindParameters, runBody } from "./functions.js";
import { defineMethod, propertyKey } from "./literals.js";
import type { Machine } from "../machine.js";
import { get, set } from "../values/properties.js";
import type { Scope } from "../scope.js";
import { unknown } from "../values/unknown.js";
import { isKind, Obj, type Call, type Closure, type Value } from "../values/values.js";

type ClassClosure = Closure & { node: ts.ClassLikeDeclaration };

function isStatic(member: ts.Node): boolean {
  return hasModifier(member, ts.SyntaxKind.StaticKeyword);
}

function baseOf(node: ts.ClassLikeDeclaration): ts.Expression | undefined {
  return node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
}

function constructorOf(node: ts.ClassLikeDeclaration): ts.ConstructorDeclaration | undefined {
  return node.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
}

export function defineClass(m: Machine, node: ts.ClassLikeDeclaration, outer: Scope): Obj {
  const heritage = baseOf(node);
  const base = heritage && evaluate(m, heritage, outer);
  const basePrototype = heritage && get(m, base, "prototype", heritage);
  const made = m.create("function", typeof base === "object" && base ? base : undefined);
  const prototype = m.create("object", typeof basePrototype === "object" ? basePrototype : undefined);
  const scope = outer.child(m.journal, { self: made, args: [] });
  made.closure = { node, scope, home: prototype };
  made.slots.set("prototype", { value: prototype, hidden: true });
  prototype.slots.set("constructor", { value: made, hidden: true });
  if (node.name) scope.slots.set((made.name = node.name.text), { value: made });
  m.noteFunction(node, made);

  for (const member of node.members) {
    const isMethod = ts.isMethodDeclaration(member) || ts.isAccessor(member);
    if (isMethod && member.body) defineMethod(m, isStatic(member) ? made : prototype, member, scope, true);
  }
  for (const member of node.members) {
    if (ts.isClassStaticBlockDeclaration(member)) runBody(m, member.body, scope.child(m.journal));
    else if (ts.isPropertyDeclaration(member) && isStatic(member)) defineField(m, made, member, scope);
  }
  return decorateClass(m, node, made, prototype, scope);
}

function defineField(m: Machine, owner: Value, member: ts.PropertyDeclaration, scope: Scope): void {
  // A field without an initializer only states a type: it is compiled away or left undefined.
  if (!member.initializer) return;
  const slot = { ...slotFor(m, member.initializer, scope), hidden: ts.isPrivateIdentifier(member.name) };
  set(m, owner, propertyKey(m, member.name, scope), { ...slot, node: member });
}

export function constructClass(m: Machine, callee: Obj, details: Call): Value {
  const { node, scope: outer } = callee.closure as ClassClosure;
  const { self, args, newTarget } = details;
  const scope = outer.child(m.journal, { self, args, callee, newTarget });
  const declared = constructorOf(node);
  if (declared) {
    m.entered.add(declared);
    bindParameters(m, declared, args, scope);
  }
  if (!baseOf(node)) initializeFields(m, scope);
  else if (!declared) callSuper(m, scope, args, details.node);
  const result = runBody(m, declared?.body, scope);
  return result instanceof Obj ? result : scope.frame.self;
}

function initializeFields(m: Machine, scope: Scope): void {
  const { self, callee } = scope.frame;
  const { node } = callee?.closure as ClassClosure;
  for (const parameter of constructorOf(node)?.parameters ?? []) {
    if (!ts.isParameterPropertyDeclaration(parameter, parameter.parent)) continue;
    set(m, self, parameter.name.text, { ...scope.find(parameter.name.text), node: parameter });
  }
  for (const member of node.members) {
    if (ts.isPropertyDeclaration(member) && !isStatic(member)) defineField(m, self, member, scope);
  }
}

export function callSuper(m: Machine, scope: Scope, args: Value[], node: ts.Node): Value {
  const { frame } = scope;
  const declaration = frame.callee?.closure?.node;
  if (!declaration || !ts.isClassLike(declaration)) return unknown("this is not in a constructor", node);
  const base = frame.callee?.prototype;
  if (isKind(base, "function")) {
    const made = construct(m, base, { self: undefined, args, node, newTarget: frame.newTarget });
    if (made instanceof Obj) frame.self = made;
  }
  initializeFields(m, scope);
  return frame.self;
}

/** What `super.name` reads from. */
export function superOf(scope: Scope, node: ts.Node): Value {
  return scope.frame.callee?.closure?.home?.prototype ?? unknown("this is not in a method", node);
}

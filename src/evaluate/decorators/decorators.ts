import { ts } from "@ts-morph/common";
import { parentOf } from "../../files/index.js";
import { finalName, hasModifier, packageName, unwrap } from "../../project/index.js";
import { attempt, unlessThrown } from "../branching/branches.js";
import type { Machine } from "../machine.js";
import { Deferred } from "../modules/deferral.js";
import type { Scope } from "../scope.js";
import { referenceTo } from "../syntax/assignment.js";
import { call, withoutPackages } from "../syntax/calls.js";
import { isAccess } from "../syntax/chains.js";
import { evaluate } from "../syntax/expressions.js";
import { defineFunction } from "../syntax/functions.js";
import { elementsOf, propertyKey } from "../syntax/literals.js";
import { itemsOf, withItem } from "../values/listing.js";
import { optionsOf } from "../values/unknown.js";
import { isKind, type Native, type Obj, type Value } from "../values/values.js";
import { designTypeOf } from "./design-type.js";
import { metadataKey, metadataOf, noteUnfollowed } from "./metadata.js";

/**
 * Applies the decorators of a class and its properties, as `experimentalDecorators` does, and gives the resulting
 * class. Decorators of methods and parameters add no fields, and are skipped.
 */
export function decorateClass(
  m: Machine,
  node: ts.ClassLikeDeclaration,
  made: Obj,
  prototype: Obj,
  scope: Scope,
): Obj {
  for (const member of node.members) {
    if (!ts.isPropertyDeclaration(member) && !ts.isAccessor(member)) continue;
    const decorators = decoratorsOf(m, member, made, scope);
    if (decorators.length === 0) continue;
    const target = hasModifier(member, ts.SyntaxKind.StaticKeyword) ? made : prototype;
    const key = propertyKey(m, member.name, scope);
    if (typeof key === "string") emitDesignType(m, target, key, member, scope);
    const descriptor = ts.isAccessor(member) ? m.object() : undefined;
    applyDecorators(m, decorators, [target, key, descriptor], member);
  }
  return applyDecorators(m, decoratorsOf(m, node, made, scope), [made], node) as Obj;
}

/** Applies decorators from the last to the first. A class decorator may return a replacement for the class. */
export function applyDecorators(
  m: Machine,
  decorators: Value[],
  [given, ...rest]: Value[],
  node: ts.Node,
): Value {
  let target = given;
  for (const item of decorators.toReversed()) {
    withItem(m, item, (decorator) => {
      const details = { self: undefined, args: [target, ...rest], node };
      const result = leniently(() => withoutPackages(m, () => call(m, decorator, details)));
      if (rest[0] === undefined && isKind(result, "function")) target = result;
    });
  }
  return target;
}

/** `Reflect.decorate`, and the `__decorate` of compiled code. For a property, it gives the descriptor back. */
export const decorate: Native = (m, { args: [list, ...subject], node }) => {
  const target = applyDecorators(m, itemsOf(m, list, node), subject, node);
  return subject[1] === undefined ? target : subject[2];
};

function emitDesignType(
  m: Machine,
  target: Obj,
  key: string,
  member: ts.PropertyDeclaration | ts.AccessorDeclaration,
  scope: Scope,
): void {
  // Only an explicit false counts. Without the flag, a config for SWC or Babel may still turn metadata on.
  if (m.project.tsconfigs.of(scope.file)?.options.emitDecoratorMetadata === false) return;
  const type = ts.isSetAccessor(member) ? member.parameters[0]?.type : member.type;
  // Lazy, since most decorators give the type themselves, and then the imports in the annotation are never loaded.
  const lazy = { read: () => designTypeOf(m, type, scope) };
  m.put(metadataOf(m, target), metadataKey("design:type", key), { lazy, node: member });
}

/** Evaluates the decorators of a node. Those that are unknown are recorded on the class, for a warning. */
function decoratorsOf(m: Machine, node: ts.HasDecorators, owner: Obj, scope: Scope): Value[] {
  return (ts.getDecorators(node) ?? []).flatMap(({ expression }) => {
    const inner = unwrap(expression);
    const callee = ts.isCallExpression(inner) ? inner.expression : inner;
    const named = leniently(() => calleeOf(m, callee, scope));
    let value = named;
    if (!isFollowed(value)) evaluateRelevant(m, inner, scope);
    else if (ts.isCallExpression(inner)) value = leniently(() => madeBy(m, named, inner, scope));
    if (isFollowed(value)) return [value];
    noteUnfollowed(m, owner, { name: finalName(callee) ?? "", why: value, node });
    return [];
  });
}

function isFollowed(value: Value): boolean {
  return optionsOf(value).some((option) => isKind(option, "function"));
}

function madeBy(m: Machine, factory: Value, node: ts.CallExpression, scope: Scope): Value {
  const self = referenceTo(m, node.expression, scope)?.owner;
  const args = elementsOf(m, node.arguments, scope);
  return withoutPackages(m, () => call(m, factory, { self, args, node }));
}

/** Gives undefined if the code throws. The real application starts, so such a throw is a mistake of the evaluator. */
function leniently(run: () => Value): Value {
  return unlessThrown(run, undefined);
}

/**
 * Evaluates the function behind a decorator. Packages such as class-validator are large and add no fields, so a
 * package is loaded only if it builds on Mongoose.
 */
function calleeOf(m: Machine, node: ts.Expression, scope: Scope): Value {
  if (comesFromExtension(m, node, scope)) return evaluate(m, node, scope);
  return withoutPackages(m, () => evaluate(m, node, scope));
}

/** Whether a name is imported from a package that depends on one of the stand-in packages, such as Mongoose. */
function comesFromExtension(m: Machine, node: ts.Expression, scope: Scope): boolean {
  const root = unwrap(node);
  if (isAccess(root)) return comesFromExtension(m, root.expression, scope);
  const lazy = ts.isIdentifier(root) ? scope.find(root.text)?.lazy : undefined;
  if (!(lazy instanceof Deferred) || lazy.source.specifier.startsWith(".")) return false;
  const { packages } = m.project;
  const manifest = packages.find(packageName(lazy.source.specifier), parentOf(scope.file))?.manifest;
  const needed = { ...(manifest?.dependencies as object), ...(manifest?.peerDependencies as object) };
  return Object.keys(needed).some((name) => m.environment.describes(name));
}

/** In the arguments of an unknown decorator such as `@Module({…})`, evaluates only the parts that may define models. */
function evaluateRelevant(m: Machine, node: ts.Node, scope: Scope): void {
  if (!m.environment.isRelevant(node)) return;
  const isForeignCall =
    ts.isCallExpression(node) &&
    !m.environment.isRelevant(node.expression) &&
    !isFollowed(calleeOf(m, node.expression, scope));
  const isHolder =
    ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isSpreadElement(node);
  if (ts.isMethodDeclaration(node)) defineFunction(m, node, scope);
  else if (isForeignCall || isHolder || !ts.isExpression(node))
    ts.forEachChild(node, (child) => evaluateRelevant(m, child, scope));
  else attempt(() => void evaluate(m, node, scope));
}

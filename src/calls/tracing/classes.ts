import { ts } from "@ts-morph/common";
import { hasModifier, nameOf, walk } from "../../project/index.js";
import { annotated, mergedMember } from "../search/annotations.js";
import { injected } from "../search/injection.js";
import {
  oneOf,
  orElse,
  searchable,
  UNKNOWN,
  type ClassValue,
  type Frame,
  type Instance,
  type Value,
} from "../values.js";
import { argumentsOf, returned } from "./functions.js";
import { anyItems } from "./literals.js";
import { selfOfHook } from "./mongoose.js";
import type { Tracer } from "./tracer.js";
import { assignmentTo, identifiersNamed } from "./uses.js";
import { initialValue } from "./variables.js";

/** What `this` is at a node. */
export function selfAt(t: Tracer, node: ts.Node, frame: Frame): Value {
  const owner = selfOwnerOf(node);
  if (!owner) return UNKNOWN;
  let own: Frame | undefined = frame;
  while (own && own.function !== owner) own = own.parent;
  const known = own?.self ?? t.models.selfOf(owner) ?? selfOfHook(t, owner, frame);
  if (known) return known;
  const { parent } = owner;
  if (ts.isClassLike(parent)) {
    const of: ClassValue = { kind: "class", node: parent, frame: own?.parent ?? frame };
    return isStatic(owner) ? of : { kind: "instance", of };
  }
  const object = ts.isPropertyAssignment(parent) ? parent.parent : parent;
  return ts.isObjectLiteralExpression(object) ? opened(t.trace(object, frame)) : UNKNOWN;
}

/** An object's methods may be mixed into another, which has more properties. */
function opened(value: Value): Value {
  return value.kind === "object" ? { ...value, isOpen: true } : value;
}

function selfOwnerOf(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(
    node.parent,
    (each) => (ts.isFunctionLike(each) && !ts.isArrowFunction(each)) || ts.isPropertyDeclaration(each),
  );
}

function isStatic(member: ts.Node): boolean {
  return hasModifier(member, ts.SyntaxKind.StaticKeyword);
}

function baseOf(t: Tracer, { node, frame }: ClassValue): Value | undefined {
  const base = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  return base && t.trace(base.expression, frame);
}

export function staticMember(t: Tracer, owner: ClassValue, key: string, self: Value = owner): Value {
  const own = ownMember(t, owner, key, self);
  if (own) return own;
  if (key === "name") return owner.node.name ? { kind: "literal", value: owner.node.name.text } : UNKNOWN;
  const base = baseOf(t, owner);
  return base?.kind === "class" ? t.nested(() => staticMember(t, base, key, self)) : UNKNOWN;
}

/** `self` is the whole object, where `instance` is the part of it that a base class makes. */
export function instanceMember(t: Tracer, instance: Instance, key: string, self: Value = instance): Value {
  const { of, args } = instance;
  const constructor = of.node.members.filter(ts.isConstructorDeclaration).at(-1);
  const frame: Frame = { function: constructor ?? of.node, args, self, parent: of.frame, traced: new Map() };
  const parameter = constructor?.parameters.find(
    (each) => nameOf(each) === key && ts.isParameterPropertyDeclaration(each, constructor),
  );
  if (parameter) {
    const { type } = parameter;
    const value = initialValue(t, parameter, frame);
    return type ? orElse(value, () => annotated(t, type)) : value;
  }
  const inherited = (): Value => {
    const base = baseOf(t, of);
    if (base?.kind !== "class") return { ...UNKNOWN, key };
    const superCall = constructor && superCallIn(constructor);
    const passed = superCall ? argumentsOf(t, superCall, frame) : args;
    return t.nested(() => instanceMember(t, { kind: "instance", of: base, args: passed }, key, self));
  };
  const value = ownMember(t, of, key, self, frame) ?? inherited();
  const { type } = (memberNamed(of, key, false) ?? {}) as { type?: ts.TypeNode };
  return orElse(value, () => (type ? annotated(t, type) : mergedMember(t, of.node, key)));
}

function memberNamed({ node }: ClassValue, key: string, wantsStatic: boolean): ts.ClassElement | undefined {
  return node.members.findLast(
    (each) =>
      each.name &&
      ts.isMemberName(each.name) &&
      each.name.text === key &&
      isStatic(each) === wantsStatic &&
      !ts.isSetAccessor(each),
  );
}

/** `constructing` is the constructor's frame, and is absent for a static. Undefined where the member gets no value. */
function ownMember(
  t: Tracer,
  of: ClassValue,
  key: string,
  self: Value,
  constructing?: Frame,
): Value | undefined {
  const wantsStatic = constructing === undefined;
  const member = memberNamed(of, key, wantsStatic);
  const frameFor = (owner: ts.Node): Frame =>
    owner === constructing?.function
      ? constructing
      : { function: owner, self, parent: of.frame, traced: new Map() };
  if (member && ts.isMethodDeclaration(member)) return { kind: "function", node: member, frame: of.frame };
  if (member && ts.isGetAccessor(member))
    return returned(t, { kind: "function", node: member, frame: of.frame }, [], self);
  const property = member && ts.isPropertyDeclaration(member) ? member : undefined;
  const assignments = assignmentsIn(of.node, key, wantsStatic);
  if (property && ts.getDecorators(property)?.length && assignments.length === 0 && !property.initializer)
    return searchable(() => injected(t, property) ?? UNKNOWN);
  const sources = [...(property?.initializer ? [property.initializer] : []), ...assignments];
  if (sources.length === 0) return undefined;
  const values = t.entering(sources[0]!, () =>
    sources.map((each) => t.trace(each, frameFor(selfOwnerOf(each)!))),
  );
  return mutable(oneOf(values));
}

/** Any method may change what a field holds, so data in one is not known. */
function mutable(value: Value): Value {
  if (value.kind === "choice") return oneOf(value.options.map(mutable));
  return value.kind === "array" ? { ...value, items: [anyItems(value.node)] } : opened(value);
}

/** The right sides of the class's `this.key = …`. */
function assignmentsIn(node: ts.ClassLikeDeclaration, key: string, wantsStatic: boolean): ts.Expression[] {
  const names: ts.Node[] = key.startsWith("#") ? [] : identifiersNamed(node.getSourceFile(), key);
  if (key.startsWith("#"))
    walk(node, (each) => void (ts.isPrivateIdentifier(each) && each.text === key && names.push(each)));
  return names.flatMap(({ parent }) => {
    if (!ts.isPropertyAccessExpression(parent) || parent.expression.kind !== ts.SyntaxKind.ThisKeyword)
      return [];
    const assignment = assignmentTo(parent);
    const owner = assignment && selfOwnerOf(parent);
    return assignment && owner?.parent === node && isStatic(owner) === wantsStatic ? [assignment.right] : [];
  });
}

function superCallIn({ body }: ts.ConstructorDeclaration): ts.CallExpression | undefined {
  return body?.statements
    .flatMap((each) =>
      ts.isExpressionStatement(each) && ts.isCallExpression(each.expression) ? [each.expression] : [],
    )
    .find(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword);
}

import { ts } from "@ts-morph/common";
import {
  copyInto,
  distribute,
  get,
  isKind,
  LIMITS,
  metadataOf,
  Obj,
  unfollowedOn,
  Unknown,
  unknown,
  type Call,
  type Machine,
  type Native,
  type Value,
} from "../../evaluate/index.js";
import { finalName } from "../../project/index.js";

/** On a schema's definition: the class that it was made from. */
const CLASS = "[[class]]";

/** Why a property's path is Mixed although its author seems to have meant a type. */
export interface AccidentalMixed {
  reason: string;
  hint(): string;
  /** No type was given. That is no accident if the annotation is as loose as Mixed, as `any` is. */
  isImplied?: boolean;
  /** An ObjectId was meant. */
  isId?: boolean;
}

export function definitionFor(m: Machine, source: Obj): Obj {
  const definition = m.object();
  definition.slots.set(CLASS, { value: source, hidden: true });
  definition.open = unknownBaseOf(source);
  return definition;
}

export function classOf(schema: Obj): Obj | undefined {
  const definition = schema.slots.get("obj")?.value;
  return definition instanceof Obj ? (definition.slots.get(CLASS)?.value as Obj | undefined) : undefined;
}

/** A class and those that it extends, the base first. */
export function lineageOf(source: Obj): Obj[] {
  const classes: Obj[] = [];
  for (
    let each: Value = source;
    isKind(each, "function") && classes.length < LIMITS.callDepth;
    each = each.prototype
  )
    classes.unshift(each);
  return classes;
}

function unknownBaseOf(source: Obj): Unknown | undefined {
  const base = lineageOf(source)[0]?.prototype;
  return base instanceof Unknown ? base.derive() : undefined;
}

export function declarationOf(source: Obj): ts.ClassLikeDeclaration | undefined {
  const node = source.closure?.node;
  return node && ts.isClassLike(node) ? node : undefined;
}

/** The table in which one kind of decorator records its calls on a class. Base classes have their own. */
export function recordsOf(m: Machine, source: Obj, kind: string): Obj {
  const metadata = metadataOf(m, source);
  if (!metadata.slots.has(kind)) metadata.slots.set(kind, { value: m.journal.outside(() => m.object()) });
  return metadata.slots.get(kind)?.value as Obj;
}

/** A decorated property. Its `node` is its declaration, wherever the decorator is called from. */
export interface Property {
  owner: Obj;
  prototype: Obj;
  key: string;
  node: ts.Node;
}

/** A function that makes a property's decorator. `record` is given that function's arguments. */
export function propertyDecorator(record: (m: Machine, property: Property, args: Value[]) => void): Native {
  return (m, { args }) =>
    m.function("decorator", (_, { args: [prototype, key], node }: Call) => {
      const owner = get(m, prototype, "constructor", node);
      if (!isKind(prototype, "object") || !isKind(owner, "function")) return undefined;
      if (key instanceof Unknown) m.leaveOpen(metadataOf(m, owner), key);
      if (typeof key !== "string") return undefined;
      const member = declarationOf(owner)?.members.find((each) => keyOf(each) === key);
      return void record(m, { owner, prototype, key, node: member ?? node }, args);
    });
}

export function decoratorNames(node: ts.Node): string[] {
  const decorators = (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
  return decorators.map(
    ({ expression }) => finalName(ts.isCallExpression(expression) ? expression.expression : expression) ?? "",
  );
}

export function keyOf({ name }: ts.ClassElement): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : undefined;
}

/** The properties that these classes have recorded. A later class's replaces an earlier one's. */
export function propertiesOf(m: Machine, classes: Obj[], kind: string): Obj {
  const all = m.object();
  for (const each of classes) {
    // An unreadable decorator named like `@MyProp` is taken to wrap `@Prop`: a path, of an unknown type.
    for (const { name, why, node } of unfollowedOn(m, each)) {
      const key = ts.isClassElement(node) && /(^p|P)rop$/.test(name) ? keyOf(node) : undefined;
      if (key !== undefined) all.slots.set(key, { value: doubtAbout(name, why, node), node });
    }
    copyInto(m, all, recordsOf(m, each, kind));
    all.open ??= metadataOf(m, each).open;
  }
  return all;
}

export function doubtAbout(decorator: string, why: Value, node: ts.Node): Unknown {
  const cause = why instanceof Unknown ? `, since ${why.origin.reason}` : "";
  return unknown(`@${decorator} could not be followed${cause}`, node);
}

/** Runs `use` on each class that a value may be. */
export function withClass(m: Machine, given: Value, node: ts.Node, use: (source: Obj) => Value): Value {
  return distribute(m, given, (source) => {
    if (isKind(source, "function")) return use(source);
    return source instanceof Unknown ? source.derive() : unknown("it is not given a class", node);
  });
}

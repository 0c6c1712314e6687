import { ts } from "@ts-morph/common";
import {
  optionsOf,
  textOf,
  UNKNOWN,
  type ArrayValue,
  type Frame,
  type Item,
  type ObjectValue,
  type Property,
  type Value,
} from "../values.js";
import type { Tracer } from "./tracer.js";

export function objectLiteral(t: Tracer, node: ts.ObjectLiteralExpression, frame: Frame): ObjectValue {
  let object: ObjectValue = { kind: "object", node, properties: [] };
  for (const member of node.properties) {
    if (ts.isSpreadAssignment(member)) {
      object = withSpread(object, t.trace(member.expression, frame), false);
      continue;
    }
    const key = keyOf(t, member.name, frame);
    const given = ts.isPropertyAssignment(member) ? member.initializer : member.name;
    const value = (): Value => {
      if (ts.isMethodDeclaration(member)) return { kind: "function", node: member, frame };
      return ts.isAccessor(member) ? UNKNOWN : t.trace(given as ts.Expression, frame);
    };
    if (key === undefined) object.isOpen = true;
    else put(object.properties, { key, keyNode: member.name, node: given, value });
  }
  return object;
}

export function keyOf(t: Tracer, name: ts.PropertyName, frame: Frame): string | undefined {
  return ts.isComputedPropertyName(name) ? textOf(t.trace(name.expression, frame)) : name.text;
}

/** As in JavaScript, a key that comes again keeps its first place. A conditional property replaces nothing. */
function put(properties: Property[], added: Property): void {
  const isReplaced = (each: Property): boolean => each.key === added.key && !added.isConditional;
  const place = properties.findIndex(isReplaced);
  if (place < 0) properties.push(added);
  else
    properties.splice(place, Infinity, added, ...properties.slice(place).filter((each) => !isReplaced(each)));
}

export function withProperties(object: ObjectValue, added: Property[]): ObjectValue {
  const properties = [...object.properties];
  for (const each of added) put(properties, each);
  return { ...object, properties };
}

/** As `{ ...object, ...source }`. */
export function withSpread(object: ObjectValue, source: Value, isConditional: boolean): ObjectValue {
  const options = optionsOf(source);
  const sometimes = isConditional || options.length > 1;
  const added = options.flatMap((each) => (each.kind === "object" ? each.properties : []));
  const isOpen = options.some((each) => (each.kind === "object" ? each.isOpen : each.kind !== "literal"));
  return withProperties(
    { ...object, isOpen: object.isOpen || isOpen },
    added.map((each) => (sometimes ? { ...each, isConditional: true } : each)),
  );
}

export function arrayLiteral(t: Tracer, node: ts.ArrayLiteralExpression, frame: Frame): ArrayValue {
  return { kind: "array", node, items: itemsOf(t, node.elements, frame) };
}

/** The items of an array literal, or the arguments of a call. */
export function itemsOf(t: Tracer, elements: readonly ts.Expression[], frame: Frame): Item[] {
  return elements.flatMap((node): Item[] => {
    if (!ts.isSpreadElement(node)) return [{ node, value: () => t.trace(node, frame) }];
    const options = optionsOf(t.trace(node.expression, frame));
    return options.flatMap((each) => {
      if (each.kind !== "array") return [anyItems(node)];
      return options.length > 1 ? each.items.map((item) => ({ ...item, isConditional: true })) : each.items;
    });
  });
}

/** Stands for any number of unknown items. */
export function anyItems(node: ts.Node): Item {
  return { node, value: () => UNKNOWN, isSpread: true };
}

export function enumObject(t: Tracer, node: ts.EnumDeclaration): ObjectValue {
  const properties = node.members.flatMap((member, position): Property[] => {
    const key = keyOf(t, member.name, t.outermost);
    const value = (): Value => {
      if (member.initializer) return t.trace(member.initializer, t.outermost);
      const isCounted = node.members.slice(0, position).every(({ initializer }) => !initializer);
      return isCounted ? { kind: "literal", value: position } : UNKNOWN;
    };
    return key === undefined ? [] : [{ key, keyNode: member.name, node: member, value }];
  });
  return { kind: "object", node, properties };
}

import type { ts } from "@ts-morph/common";
import { LIMITS, pastLimit } from "../budget.js";
import { call } from "../syntax/calls.js";
import { itemsOf } from "../values/listing.js";
import type { Machine } from "../machine.js";
import { concatenate, equals } from "../values/operators.js";
import { get } from "../values/properties.js";
import {
  countOf,
  isUnknown,
  mapOptions,
  optional,
  optionsOf,
  present,
  typeOf,
  Unknown,
} from "../values/unknown.js";
import { isKind, isPrimitive, Obj, type Call, type Native, type Value } from "../values/values.js";
import { callbackOf, ITERATIONS, mapItems } from "./iteration.js";
import { tableOf } from "./pure.js";

type Rearrange = (items: Value[], args: Value[], m: Machine, node: ts.Node) => Value;

function reading(compute: Rearrange): Native {
  return (m, { self, args, node }) => compute(itemsOf(m, self, node), args, m, node);
}

function changing(change: Rearrange): Native {
  return (m, { self, args, node }) => {
    if (!(self instanceof Obj) || !self.items) return undefined;
    m.journal.touch(self);
    const result = change(self.items, args, m, node);
    if (self.items.length > LIMITS.arrayLength) {
      self.items = [pastLimit("arrayLength", node).derive({ count: "many" })];
    }
    return result;
  };
}

/** As `changing`, for a method that goes through the whole array and returns it. */
function rewriting(rewrite: Rearrange): Native {
  const change = changing((items, args, m, node) => {
    m.budget.spend(items.length);
    return rewrite(items, args, m, node);
  });
  return (m, details) => {
    change(m, details);
    return details.self;
  };
}

/** The unknown value that prevents indexing into this array, if any: an optional element or an unknown index. */
function positionDoubt(items: Value[], positions: Value[]): Unknown | undefined {
  return (items.find(countOf) as Unknown | undefined) ?? positions.find(isUnknown);
}

function numbers(values: Value[]): [number, number] {
  return values.map((value) => (value instanceof Obj ? 0 : value)) as [number, number];
}

function removing(take: (items: Value[], args: Value[], m: Machine) => Value): Native {
  return changing((items, args, m) => {
    m.budget.spend(items.length >> 4);
    const doubt = positionDoubt(items, args.slice(0, 2));
    if (!doubt) return take(items, args, m);
    items.forEach((item, index) => (items[index] = optional(item, doubt)));
    for (const added of args.slice(2)) items.push(added);
    return doubt.derive();
  });
}

export function flatten(m: Machine, items: Value[], depth: number, node: ts.Node): Value[] {
  if (depth < 1) return items;
  if (m.budget.exhausted) return [m.budget.refusal(node).derive({ count: "many" })];
  return items.flatMap((item) => {
    const value = present(item);
    const isSingle = (option: Value): boolean =>
      !isKind(option, "array") && !(option instanceof Unknown && (typeOf(option) ?? "object") === "object");
    if (optionsOf(value).every(isSingle)) return [item];
    if (!isKind(value, "array") && value instanceof Unknown && !value.facts.options) {
      return [value.derive({ count: "many" })];
    }
    const inner = optionsOf(value).flatMap((option) =>
      isSingle(option) ? [option] : flatten(m, itemsOf(m, option, node), Math.min(depth, 50) - 1, node),
    );
    return item instanceof Unknown ? inner.map((each) => optional(each, item)) : inner;
  });
}

export function includes(items: Value[], sought: Value): Value {
  return mapOptions(sought, (option) => {
    if (items.includes(option) && !countOf(option)) return true;
    const mayBe = (item: Value): boolean => optionsOf(item).some((each) => equals(each, option) !== false);
    const candidate = items.find(mayBe);
    return [candidate, items.some(mayBe) && option].find(isUnknown)?.derive({ type: "boolean" }) ?? false;
  });
}

function sort(m: Machine, items: Value[], compare: Value, node: ts.Node): void {
  m.budget.spend(items.length * 4);
  if (compare === undefined) return void (items.every(isPrimitive) && items.sort());
  items.sort((a, b) => {
    const order = call(m, compare, { self: undefined, args: [a, b], node });
    return typeof order === "number" ? order : 0;
  });
}

function iterating(name: string): Native {
  return (m, { self, args, node }) => {
    const iterate = ITERATIONS[name as keyof typeof ITERATIONS];
    return iterate(m, itemsOf(m, self, node), callbackOf(m, args[0], args[1], self, node), node);
  };
}

function reduce(m: Machine, { self, args, node }: Call): Value {
  const items = itemsOf(m, self, node);
  const total = m.object({ value: args.length > 1 ? args[1] : items[0] });
  mapItems(m, items, node, (item, index) => {
    if (index === 0 && args.length < 2) return undefined;
    const value = call(m, args[0], {
      self: undefined,
      args: [get(m, total, "value", node), item, index, self],
      node,
    });
    return void m.put(total, "value", { value });
  });
  return get(m, total, "value", node);
}

export const ARRAY_METHODS: Record<string, Native> = {
  ...tableOf("every filter find findIndex forEach map some", iterating),
  reduce,
  flatMap: (m, details) => {
    const mapped = itemsOf(m, iterating("map")(m, details), details.node);
    return m.array(flatten(m, mapped, 1, details.node), details.node);
  },
  flat: reading((items, [depth], m, node) =>
    m.array(flatten(m, items, typeof depth === "number" ? depth : 1, node), node),
  ),
  concat: reading((items, args, m, node) => m.array(items.concat(flatten(m, args, 1, node)), node)),
  slice: reading((items, args, m) => {
    const doubt = args.length > 0 && positionDoubt(items, args);
    return m.array(doubt ? items.map((item) => optional(item, doubt)) : items.slice(...numbers(args)));
  }),
  at: reading((items, args) => positionDoubt(items, args)?.derive() ?? items.at(numbers(args)[0])),
  includes: reading((items, [sought]) => includes(items, sought)),
  indexOf: reading((items, [sought]) => {
    const doubt = includes(items, sought) !== false && [sought, ...items].find(isUnknown);
    return doubt ? doubt.derive({ type: "number" }) : items.indexOf(sought);
  }),
  join: reading((items, [separator = ","], m, node) => {
    const parts = items.flatMap((item, index) => [index > 0 ? separator : "", item ?? ""]);
    return positionDoubt(items, [])?.derive({ type: "string" }) ?? concatenate(m, parts, node);
  }),
  keys: reading((items, _, m, node) => m.array(mapItems(m, items, node, (_, index) => index))),
  values: reading((items, _, m) => m.array(items)),
  entries: reading((items, _, m, node) =>
    m.array(mapItems(m, items, node, (item, index) => m.array([index, item]))),
  ),
  toReversed: reading((items, _, m) => m.array(items.reverse())),
  toSorted: reading((items, [compare], m, node) => (sort(m, items, compare, node), m.array(items))),

  push: changing((items, args) => args.reduce<number>((_, item) => items.push(item), items.length)),
  unshift: changing((items, args, m) => (m.budget.spend(items.length >> 4), items.unshift(...args))),
  pop: removing((items) => items.pop()),
  shift: removing((items) => items.shift()),
  splice: removing((items, args, m) =>
    m.array(
      items.splice(...(numbers(args.slice(0, 2)).concat(args.slice(2) as never[]) as [number, number])),
    ),
  ),
  fill: rewriting((items, [value, ...range]) => void items.fill(value, ...numbers(range))),
  reverse: rewriting((items) => void items.reverse()),
  sort: rewriting((items, [compare], m, node) => void sort(m, items, compare, node)),
};

export function arrayOfLength(m: Machine, length: Value, node: ts.Node): Obj {
  const doubt = length instanceof Unknown ? length : pastLimit("arrayLength", node);
  const fits = typeof length === "number" && length <= LIMITS.arrayLength;
  return m.array(fits ? Array.from({ length }, () => undefined) : [doubt.derive({ count: "many" })]);
}

export const isArray: Native = (_, { args }) =>
  mapOptions(args[0], (value) => {
    if (!(value instanceof Unknown)) return isKind(value, "array");
    return (typeOf(value) ?? "object") === "object" && value.derive({ type: "boolean" });
  });

export const ARRAY_STATICS: Record<string, Native> = {
  isArray,
  of: (m, { args }) => m.array([...args]),
  from: (m, { args: [source, change], node }) => {
    const list = isKind(source, "object") ? arrayOfLength(m, get(m, source, "length", node), node) : source;
    const items = itemsOf(m, list, node);
    return m.array(
      change ? mapItems(m, items, node, callbackOf(m, change, undefined, list, node)) : items,
      node,
    );
  },
};

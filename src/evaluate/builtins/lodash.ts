import type { ts } from "@ts-morph/common";
import { when } from "../branching/branches.js";
import { LIMITS } from "../budget.js";
import { call } from "../syntax/calls.js";
import { copyOf, entriesOf, itemsOf, listEntries, withItem, withSlot } from "../values/listing.js";
import type { Machine } from "../machine.js";
import { not } from "../values/operators.js";
import { deleteKey, get, getByValue, has, set } from "../values/properties.js";
import { isNullish, mapOptions, typeOf, Unknown, unknown } from "../values/unknown.js";
import { isKind, Obj, type Call, type Native, type Value } from "../values/values.js";
import { flatten, includes, isArray } from "./array.js";
import { cloneDeep, isPlain, mergeDeep } from "./deep.js";
import { ITERATIONS, mapItems } from "./iteration.js";
import { fromEntries, OBJECT_STATICS } from "./object.js";
import { identity, pure, tableOf } from "./pure.js";

function segmentsOf(m: Machine, owner: Value, path: Value, node: ts.Node): Value[] {
  if (isKind(path, "array")) return itemsOf(m, path, node);
  return typeof path === "string" && has(m, owner, path, node) !== true ? path.split(".") : [path];
}

function getPath(m: Machine, owner: Value, segments: Value[], node: ts.Node): Value {
  return segments.reduce(
    (value, key) =>
      mapOptions(value, (each) => (isNullish(each) ? undefined : getByValue(m, each, key, node))),
    owner,
  );
}

function setPath(m: Machine, owner: Value, segments: Value[], value: Value, node: ts.Node): void {
  const parent = segments.slice(0, -1).reduce((outer, key) => {
    if (isNullish(getByValue(m, outer, key, node))) set(m, outer, key, { value: m.object(), node });
    return getByValue(m, outer, key, node);
  }, owner);
  set(m, parent, segments.at(-1), { value, node });
}

/** A function, or lodash's shorthand for one. */
function iteratee(m: Machine, given: Value, node: ts.Node): (...args: Value[]) => Value {
  if (given === undefined) return (value) => value;
  if (typeof given === "string") return (value) => getPath(m, value, given.split("."), node);
  if (isPlain(m, given)) return () => unknown("matching by example is not followed", node);
  return (...args) => call(m, given, { self: undefined, args, node });
}

/** The `[key, value]` pairs of an array or an object. */
function pairsOf(m: Machine, source: Value, node: ts.Node): Value[] {
  if (isKind(source, "array"))
    return mapItems(m, itemsOf(m, source, node), node, (item, at) => m.array([at, item]));
  return listEntries(entriesOf(m, source), (key) => m.array([key, get(m, source, key, node)]));
}

/** Calls the user's iteratee on each entry of a collection, and maps its result, key and value through `use`. */
function overPairs(
  m: Machine,
  { args: [source, given], node }: Call,
  use: (result: Value, key: Value, value: Value) => Value,
): Value[] {
  const compute = iteratee(m, given, node);
  return mapItems(m, pairsOf(m, source, node), node, (pair) => {
    const [key, value] = [get(m, pair, "0", node), get(m, pair, "1", node)];
    return use(compute(value, key, source), key, value);
  });
}

function building(
  add: (m: Machine, made: Obj, result: Value, key: Value, value: Value, node: ts.Node) => void,
): Native {
  return (m, details) => {
    const made = m.object();
    overPairs(m, details, (result, key, value) => void add(m, made, result, key, value, details.node));
    return made;
  };
}

function keeping(verdict: (result: Value) => Value): Native {
  return building((m, made, result, key, value, node) =>
    when(m, verdict(result), () => set(m, made, key, { value, node })),
  );
}

function valuesOf(m: Machine, source: Value, node: ts.Node): Value[] {
  return mapItems(m, pairsOf(m, source, node), node, (pair) => get(m, pair, "1", node));
}

function excluding(m: Machine, { args: [list, ...others], node }: Call, depth: number): Value {
  const excluded = flatten(m, others, depth, node);
  return ITERATIONS.filter(m, itemsOf(m, list, node), (item) => not(includes(excluded, item)), node);
}

function pick(m: Machine, { args: [source, ...paths], node }: Call): Value {
  if (source instanceof Unknown && !source.facts.options) return source.derive({ type: "object" });
  const made = m.object();
  const { slots, open } = entriesOf(m, source);
  for (const item of flatten(m, paths, LIMITS.callDepth, node)) {
    withItem(m, item, (path) => {
      const slot = typeof path === "string" ? slots.get(path) : undefined;
      if (slot) return m.put(made, path as string, slot);
      const segments = segmentsOf(m, source, path, node);
      const value = getPath(m, source, segments, node);
      if (value !== undefined || open) setPath(m, made, segments, value, node);
    });
  }
  return made;
}

function omit(m: Machine, { args: [source, ...paths], node }: Call): Value {
  const made = cloneDeep(m, copyOf(m, source), node);
  for (const item of flatten(m, paths, LIMITS.callDepth, node)) {
    withItem(m, item, (path) => {
      const segments = segmentsOf(m, made, path, node);
      deleteKey(m, getPath(m, made, segments.slice(0, -1), node), segments.at(-1));
    });
  }
  return made;
}

function merging(keepsExisting: boolean): Native {
  return (m, { args: [target, ...sources], node }) => {
    for (const source of sources) mergeDeep(m, target, source, node, keepsExisting);
    return target;
  };
}

function defaults(m: Machine, { args: [target, ...sources], node }: Call): Value {
  for (const { slots, open } of sources.map((source) => entriesOf(m, source))) {
    for (const [key, slot] of slots) {
      if (get(m, target, key, node) === undefined)
        withSlot(m, key, slot, (sure) => set(m, target, key, { node, ...sure }));
    }
    if (open) set(m, target, open, { node });
  }
  return target;
}

function testing(test: (value: Exclude<Value, Unknown>, m: Machine) => boolean): Native {
  return (m, { args }) =>
    mapOptions(args[0], (value) =>
      value instanceof Unknown ? value.derive({ type: "boolean" }) : test(value, m),
    );
}

const upperFirst = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const lowerFirst = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);
const words = (text: string): string[] =>
  (text.match(/\p{Lu}{1,99}(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+/gu) ?? []).map((word) => word.toLowerCase());

export function lodashFunctions(): Record<string, Native> {
  const distinct: Native = (m, { args, node }) => m.array([...new Set(flatten(m, args, 1, node))]);
  const results = (m: Machine, details: Call): Value[] => overPairs(m, details, (result) => result);
  const map: Native = (m, details) => m.array(results(m, details));
  return {
    pick,
    omit,
    defaults,
    map,
    isArray,
    merge: merging(false),
    defaultsDeep: merging(true),
    keys: OBJECT_STATICS.keys,
    values: OBJECT_STATICS.values,
    fromPairs: fromEntries,
    ...tableOf("entries toPairs", () => OBJECT_STATICS.entries),
    ...tableOf("assign assignIn extend", () => OBJECT_STATICS.assign),
    ...tableOf("uniq union", () => distinct),
    ...tableOf("each forEach forIn forOwn", () => (m, details) => (map(m, details), details.args[0])),
    ...tableOf("every filter find some", (name) => (m, { args: [source, test], node }) => {
      const iterate = ITERATIONS[name as keyof typeof ITERATIONS];
      return iterate(m, valuesOf(m, source, node), iteratee(m, test, node), node);
    }),
    ...tableOf("identity memoize once", () => identity),
    cloneDeep: (m, { args, node }) => cloneDeep(m, args[0], node),
    clone: (m, { args: [source], node }) => {
      if (isKind(source, "array")) return m.array(itemsOf(m, source, node));
      return isPlain(m, source) ? copyOf(m, source) : source;
    },
    mapValues: building((m, made, value, key, _, node) => set(m, made, key, { value, node })),
    ...tableOf("keyBy mapKeys", () =>
      building((m, made, key, _, value, node) => set(m, made, key, { value, node })),
    ),
    pickBy: keeping((result) => result),
    omitBy: keeping(not),
    reduce: (m, { args: [source, combine, initial], node }) => {
      const total = m.object({ value: initial });
      overPairs(m, { self: undefined, args: [source], node }, (value, key) => {
        const args = [get(m, total, "value", node), value, key];
        return void m.put(total, "value", { value: call(m, combine, { self: undefined, args, node }) });
      });
      return get(m, total, "value", node);
    },
    flatMap: (m, details) => m.array(flatten(m, results(m, details), 1, details.node)),
    flatten: (m, { args, node }) => m.array(flatten(m, itemsOf(m, args[0], node), 1, node)),
    concat: (m, { args, node }) => m.array(flatten(m, args, 1, node), node),
    compact: (m, { args, node }) => ITERATIONS.filter(m, itemsOf(m, args[0], node), (item) => item, node),
    without: (m, details) => excluding(m, details, 0),
    difference: (m, details) => excluding(m, details, 1),
    includes: (m, { args, node }) => includes(valuesOf(m, args[0], node), args[1]),
    has: (m, { args: [owner, path], node }) => {
      const segments = segmentsOf(m, owner, path, node);
      return has(m, getPath(m, owner, segments.slice(0, -1), node), segments.at(-1), node, true);
    },
    get: (m, { args: [owner, path, fallback], node }) =>
      mapOptions(getPath(m, owner, segmentsOf(m, owner, path, node), node), (value) =>
        value === undefined ? fallback : value,
      ),
    set: (m, { args: [owner, path, value], node }) => (
      setPath(m, owner, segmentsOf(m, owner, path, node), value, node),
      owner
    ),
    isNil: testing((value) => value === null || value === undefined),
    isObject: testing((value) => value instanceof Obj),
    isPlainObject: testing((value, m) => isPlain(m, value) && !value.items),
    ...tableOf("isBoolean isFunction isNumber isString isUndefined", (name) =>
      testing((value) => typeOf(value) === name.slice(2).toLowerCase()),
    ),
    upperFirst: pure(upperFirst, "string"),
    lowerFirst: pure(lowerFirst, "string"),
    capitalize: pure((text: string) => upperFirst(text.toLowerCase()), "string"),
    camelCase: pure((text: string) => lowerFirst(words(text).map(upperFirst).join("")), "string"),
    snakeCase: pure((text: string) => words(text).join("_"), "string"),
    kebabCase: pure((text: string) => words(text).join("-"), "string"),
  };
}

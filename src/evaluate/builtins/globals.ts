import { decorate } from "../decorators/decorators.js";
import { metadataFunctions } from "../decorators/metadata.js";
import { itemsOf } from "../values/listing.js";
import type { Machine } from "../machine.js";
import { not, textOf } from "../values/operators.js";
import { deleteKey, getByValue, has, set } from "../values/properties.js";
import { Unknown, unknown } from "../values/unknown.js";
import { isKind, type Native, type Obj, type Value } from "../values/values.js";
import { ARRAY_STATICS, arrayOfLength } from "./array.js";
import { collection } from "./collections.js";
import { date } from "./date.js";
import { cloneDeep } from "./deep.js";
import { OBJECT_STATICS } from "./object.js";
import { PROMISE_STATICS } from "./promise.js";
import { pure, tableOf, varying } from "./pure.js";
import type { PrototypeName } from "./realm.js";
import { regExp } from "./regexp.js";
import { call, construct } from "../syntax/calls.js";

interface Global {
  /** Absent for a namespace such as `Math`. */
  call?: Native;
  statics?: Record<string, Native>;
  constants?: Record<string, number>;
  prototype?: PrototypeName;
}

const opaque: Native = (_, { node }) => unknown("its result is not followed", node, { type: "object" });
const symbol: Native = (_, { node }) => unknown("it is a symbol", node, { type: "symbol" });

/** Built on first use, since the tables that it names import each other. */
function globals(): Record<string, Global> {
  const parsers = { parseInt: pure(parseInt, "number"), parseFloat: pure(parseFloat, "number") };
  const { MAX_SAFE_INTEGER, MIN_SAFE_INTEGER, MAX_VALUE, EPSILON } = Number;
  const map: Global = { call: collection("map"), prototype: "map" };
  const set_: Global = { call: collection("set"), prototype: "set" };
  return {
    Object: { call: (m, { args }) => args[0] ?? m.object(), statics: OBJECT_STATICS, prototype: "object" },
    Array: {
      call: (m, { args, node }) =>
        args.length === 1 && typeof args[0] === "number"
          ? arrayOfLength(m, args[0], node)
          : m.array([...args]),
      statics: ARRAY_STATICS,
      prototype: "array",
    },
    String: {
      call: (_, { args, node }) => (args.length > 0 ? textOf(args[0], node) : ""),
      statics: { fromCharCode: pure(String.fromCharCode, "string") },
      prototype: "string",
    },
    Number: {
      call: pure(Number, "number"),
      statics: {
        ...parsers,
        ...tableOf("isFinite isInteger isNaN", (name) => pure(Number[name as "isNaN"], "boolean")),
      },
      constants: { MAX_SAFE_INTEGER, MIN_SAFE_INTEGER, MAX_VALUE, EPSILON },
      prototype: "primitive",
    },
    Boolean: { call: (_, { args }) => not(not(args[0])) },
    BigInt: { call: (_, { node }) => unknown("bigints are not calculated with", node, { defined: true }) },
    Symbol: { call: symbol, statics: { for: symbol } },
    Date: {
      call: date,
      statics: { now: varying("number"), UTC: pure(Date.UTC, "number") },
      prototype: "date",
    },
    RegExp: {
      call: (m, { args }) => (isKind(args[0], "regexp") ? args[0] : regExp(m, args[0], args[1])),
      prototype: "regexp",
    },
    Map: map,
    WeakMap: map,
    Set: set_,
    WeakSet: set_,
    Promise: { call: opaque, statics: PROMISE_STATICS, prototype: "promise" },
    Function: { call: opaque, prototype: "function" },
    Buffer: { call: opaque, statics: { from: opaque, alloc: opaque } },
    Error: { call: opaque },
    TypeError: { call: opaque },
    Math: {
      statics: {
        ...tableOf("abs ceil floor max min pow round sign sqrt trunc", (name) =>
          pure(Math[name as "abs"], "number"),
        ),
        random: varying("number"),
      },
      constants: { PI: Math.PI },
    },
    JSON: { statics: { parse: parseJson, stringify } },
    Reflect: {
      statics: {
        ...metadataFunctions(),
        decorate,
        get: (m, { args, node }) => getByValue(m, args[0], args[1], node),
        set: (m, { args, node }) => (set(m, args[0], args[1], { value: args[2], node }), true),
        has: (m, { args, node }) => has(m, args[0], args[1], node),
        deleteProperty: (m, { args }) => (deleteKey(m, args[0], args[1]), true),
        ownKeys: OBJECT_STATICS.getOwnPropertyNames,
        apply: (m, { args, node }) =>
          call(m, args[0], { self: args[1], args: itemsOf(m, args[2], node), node }),
        construct: (m, { args: [target, list, newTarget], node }) =>
          construct(m, target, {
            self: undefined,
            args: itemsOf(m, list, node),
            node,
            newTarget: isKind(newTarget, "function") ? newTarget : undefined,
          }),
      },
    },
    parseInt: { call: parsers.parseInt },
    parseFloat: { call: parsers.parseFloat },
    isNaN: { call: pure(isNaN, "boolean") },
    isFinite: { call: pure(isFinite, "boolean") },
    structuredClone: { call: (m, { args, node }) => cloneDeep(m, args[0], node) },
  };
}

const stringify: Native = (_, { node }) => unknown("JSON text is not followed", node, { type: "string" });

const parseJson: Native = (m, { args: [text], node }) => {
  if (typeof text !== "string") return text instanceof Unknown ? text.derive() : text;
  m.budget.spend(text.length);
  const inert = (_: string, value: unknown): Value => {
    if (Array.isArray(value)) return m.array(value, node);
    return typeof value === "object" && value
      ? m.object(value as Record<string, Value>, node)
      : (value as Value);
  };
  try {
    return JSON.parse(text, inert) as Value;
  } catch {
    m.risks++;
    return unknown("this is not valid JSON", node);
  }
};

/** An object such as `console`, all of whose methods do nothing. */
function silent(m: Machine): Obj {
  const ignore = m.stub("log", () => undefined);
  return m.provide(m.object(), {}, () => ({ value: ignore }));
}

function environment(m: Machine): Obj {
  const made = m.object();
  made.missing = (name, node) => ({
    value: new Unknown({ cause: "environment", reason: `it depends on process.env.${name}`, node }),
  });
  return made;
}

function processObject(m: Machine): Obj {
  const made = m.object({ env: m.realm.builtIn("process.env") });
  return m.provide(made, { cwd: () => m.environment.workingDirectory }, (key, node) => ({
    value: new Unknown(
      { cause: "environment", reason: `it depends on process.${key}`, node },
      { defined: true },
    ),
  }));
}

const SPECIAL = new Map<string, (m: Machine) => Value>([
  ["NaN", () => NaN],
  ["Infinity", () => Infinity],
  ["globalThis", (m) => m.realm.globalObject],
  ["global", (m) => m.realm.globalObject],
  ["console", silent],
  ["process", processObject],
  ["process.env", environment],
]);

let table: Map<string, Global> | undefined;

export function makeGlobal(m: Machine, name: string): Value {
  const described = (table ??= new Map(Object.entries(globals()))).get(name);
  if (!described) return SPECIAL.get(name)?.(m);
  const made = described.call ? m.function(name, described.call) : m.object();
  for (const [key, value] of Object.entries(described.constants ?? {}))
    made.slots.set(key, { value, hidden: true });
  if (described.call) {
    const value = described.prototype ? m.realm.prototype(described.prototype) : m.object();
    made.slots.set("prototype", { value, hidden: true });
  }
  // The real global is used only to tell which properties exist. None of its values is exposed.
  const host = (globalThis as unknown as Record<string, object>)[name] ?? {};
  return m.provide(made, described.statics ?? {}, (key, node) => {
    const facts = name === "Symbol" ? ({ type: "symbol" } as const) : { defined: true };
    return Object.hasOwn(host, key)
      ? { value: unknown(`${name}.${key} is not followed`, node, facts) }
      : undefined;
  });
}

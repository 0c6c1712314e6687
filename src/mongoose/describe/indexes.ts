import {
  DATE_ARGUMENTS,
  entriesOf,
  isKind,
  isPlainObject,
  Obj,
  optionsOf,
  read,
  type Machine,
  type Value,
} from "../../evaluate/index.js";
import type { Index, Json, JsonObject } from "../../model/index.js";
import { callsOn, type NotedCall } from "../library/calls.js";
import { libraryOf } from "../library/library.js";
import { elementOf, instanceOfPath } from "../library/path.js";
import { bag } from "../library/schema.js";
import { ALIAS_OF } from "../library/virtuals.js";

/** The options of a path that give it an index. */
export const INDEX_OPTIONS = ["index", "unique", "sparse", "text", "expires"];

const INDEX_TYPES = ["2d", "2dsphere", "hashed", "text"];
const ORDERS: Record<string, number> = { asc: 1, ascending: 1, desc: -1, descending: -1 };
const SECONDS: [RegExp, number][] = [
  [/^(ms|msecs?|milliseconds?)?$/, 0.001],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
  [/^(w|weeks?)$/, 604_800],
  [/^(y|yrs?|years?)$/, 31_557_600],
];
const MAX_DEPTH = 20;

/** The indexes of a schema's paths, and then those of `schema.index()`. */
export function describeIndexes(m: Machine, schema: Obj, appliedTo: (path: Obj) => NotedCall[]): Index[] {
  const ofPaths = [...bag(m, schema, "paths").slots].flatMap(([name, slot]) =>
    optionsOf(slot.value).flatMap((path): Index[] => {
      if (!(path instanceof Obj)) return [];
      const isArray = instanceOfPath(path) === "Array";
      if (isArray && path.slots.has("schema")) return [];
      const element = isArray ? elementOf(path) : undefined;
      const indexOf = (each: Value): Index | undefined =>
        each instanceof Obj ? pathIndex(m, name, each, appliedTo(each)) : undefined;
      const index = indexOf(path) ?? indexOf(element);
      return index ? [slot.maybe || path !== slot.value ? { kind: "unknown", paths: [name] } : index] : [];
    }),
  );
  let declared: Index[] = [];
  for (const call of callsOn(m, schema)) {
    if (call.name === "index") declared.push(schemaIndex(m, schema, call));
    else if (call.name === "clearIndexes") declared = [];
    else if (call.name === "removeIndex") {
      const given = JSON.stringify(jsonOf(m, call.args[0]));
      const isMeant = (index: Index): boolean =>
        index.kind === "known" &&
        [Object.fromEntries(index.keys), index.options.name].some(
          (each) => each && JSON.stringify(each) === given,
        );
      declared = declared.filter((index) => !isMeant(index));
    }
  }
  return [...ofPaths, ...declared];
}

function pathIndex(m: Machine, name: string, path: Obj, calls: NotedCall[]): Index | undefined {
  let index: Json | undefined;
  for (const { name: option, args, maybe } of calls) {
    if (option === "expires" && instanceOfPath(path) !== "Date") continue;
    const value = args[0] === undefined ? false : jsonOf(m, args[0]);
    if (value === undefined || maybe) return { kind: "unknown", paths: [name] };
    if (option === "index") index = index && calls.length > 1 && value ? index : value;
    else if (value || index || option === "expires")
      index = { ...asOptions(index), [option]: option === "unique" ? !!value : value };
  }
  if (!index) return undefined;
  const { type, ...options } = asOptions(index);
  const isText = !!options.text;
  delete options.text;
  const direction = (typeof index === "string" ? ORDERS[index] : undefined) ?? (index === -1 ? -1 : 1);
  const order = INDEX_TYPES.find((each) => each === type) ?? (isText ? "text" : direction);
  const made = known([[name, order]], options);
  return made.kind === "known" ? { ...made, isOnPath: true } : made;
}

function asOptions(index: Json | undefined): JsonObject {
  return typeof index === "string" ? { type: index } : isObject(index) ? index : {};
}

function schemaIndex(m: Machine, schema: Obj, { args, maybe }: NotedCall): Index {
  const [fields, options] = [jsonOf(m, args[0]), jsonOf(m, args[1] ?? m.object())];
  if (maybe || !isObject(fields) || !isObject(options))
    return { kind: "unknown", paths: [...entriesOf(m, args[0]).slots.keys()] };
  const { mongooseMajor } = libraryOf(m).settings;
  const keys = Object.entries(fields).map(([name, order]): [string, Json] => {
    const virtual = bag(m, schema, "virtuals").slots.get(name)?.value;
    const aliased = virtual instanceof Obj ? virtual.slots.get(ALIAS_OF)?.value : undefined;
    return [
      typeof aliased === "string" && mongooseMajor >= 7 ? aliased : name,
      ORDERS[String(order)] ?? order,
    ];
  });
  // Mongoose 6 does not know aliases here, and 7 moves their keys to the end.
  if (mongooseMajor === 7)
    keys.sort(([a], [b]) => Number(!Object.hasOwn(fields, a)) - Number(!Object.hasOwn(fields, b)));
  return known(keys, options);
}

function known(keys: [string, Json][], { expires, ...options }: JsonObject): Index {
  if (Array.isArray(options.unique)) options.unique = !!options.unique[0];
  if (expires === undefined) return { kind: "known", keys, options };
  const seconds = typeof expires === "string" ? secondsOf(expires) : expires;
  return typeof seconds === "number" && !Number.isNaN(seconds)
    ? { kind: "known", keys, options: { ...options, expireAfterSeconds: seconds } }
    : { kind: "unknown", paths: keys.map(([path]) => path) };
}

/** A span as the `ms` package reads it: `"7d"`, `"1.5 hours"`. */
function secondsOf(span: string): number {
  const [, count, unit = ""] = /^(-?\d*\.?\d+) *([a-z]*)$/.exec(span.toLowerCase()) ?? [];
  return Math.round(Number(count) * (SECONDS.find(([names]) => names.test(unit))?.[1] ?? NaN));
}

function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A value that is wholly known and that JSON can hold. */
export function jsonOf(m: Machine, value: Value, depth = 0): Json | undefined {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isFinite(value) ? value : undefined;
  if (depth > MAX_DEPTH || !(isKind(value, "array") || isPlainObject(m, value))) return undefined;
  const { slots, open } = entriesOf(m, value);
  const entries = [...slots].map(
    ([key, slot]) => [key, slot.maybe ? undefined : jsonOf(m, read(m, slot), depth + 1)] as const,
  );
  if (open || entries.some(([, each]) => each === undefined)) return undefined;
  return (value.kind === "array" ? entries.map(([, each]) => each) : Object.fromEntries(entries)) as Json;
}

/** NaN for a date that depends on the clock, or on the time zone of the machine that runs the application. */
export function timeOf(value: Value): number {
  const args = isKind(value, "date") ? value.slots.get(DATE_ARGUMENTS)?.value : undefined;
  const [given, ...rest] = args instanceof Obj ? (args.items ?? []) : [value];
  if (rest.length > 0) return NaN;
  if (typeof given === "number") return new Date(given).getTime();
  const isAbsolute =
    typeof given === "string" && /^\d{4}(-\d\d){0,2}(T[\d:.]+(Z|[+-]\d\d:\d\d))?$/.test(given);
  return isAbsolute ? Date.parse(given) : NaN;
}

import type { ts } from "@ts-morph/common";
import {
  get,
  isKind,
  isNullish,
  isPlainObject,
  itemsOf,
  Obj,
  optionsOf,
  read,
  truthOf,
  unknown,
  withoutPackages,
  type Machine,
  type Value,
} from "../../evaluate/index.js";
import type { Collection, Constraints, Pattern, SchemaConstraints } from "../../model/index.js";
import { callsOn, readsConstraints, type NotedCall } from "../library/calls.js";
import { libraryOf } from "../library/library.js";
import {
  DEFINITION,
  elementOf,
  instanceOfPath,
  optionsOfPath,
  readSetting,
  setting,
  typeDefaultsOf,
} from "../library/path.js";
import { bag, globalOption, option, siteOf } from "../library/schema.js";
import type { Context } from "./context.js";
import { virtualSetters } from "./filled-paths.js";
import { hooksOf, reshapesAggregates } from "./hooks.js";
import { describeIndexes, INDEX_OPTIONS, jsonOf, timeOf } from "./indexes.js";
import { callOnDocument } from "./presence.js";
import { describeQueryRules, strictnessOf } from "./query-rules.js";
import type { Registered } from "./registrations.js";

/** Reads one option into the constraints. False where its value cannot be worked out. */
type Reader = (into: Constraints, args: Value[], m: Machine, node: ts.Node) => boolean;

/** Mongoose applies an option by calling the SchemaType's method of that name, and passes over one that has none. */
const READERS: Record<string, Record<string, Reader>> = {
  any: {
    validate,
    validateAll: (into, args, m, node) => {
      const validators = args.flatMap((each) => (isKind(each, "array") ? itemsOf(m, each, node) : each));
      return validate(into, validators, m, node);
    },
    immutable: (into, [value]) => {
      const truth = isKind(value, "function") ? undefined : truthOf(value);
      into.isImmutable = truth === true;
      return truth !== undefined;
    },
    cast: (into, [caster]) => into.schemaType === "Array" || typeof caster !== "object" || caster === null,
  },
  String: {
    minlength: limit("minLength"),
    maxlength: limit("maxLength"),
    minLength: limit("minLength"),
    maxLength: limit("maxLength"),
    match: (into, [pattern]) => addPattern(into, pattern, "match"),
    trim: setter("trim"),
    lowercase: setter("lowercase"),
    uppercase: setter("uppercase"),
  },
  Number: { min: limit("min"), max: limit("max") },
  Date: { min: limit("min"), max: limit("max") },
};

/** Gives no warnings. An unknown option is listed in `unread`, and the validators report it at its field. */
export function describeConstraints(
  { m }: Context,
  schema: Obj,
  serverOnly: string[],
): SchemaConstraints | undefined {
  if (!readsConstraints(m)) return undefined;
  const node = siteOf(schema);
  const paths = [...bag(m, schema, "paths").slots];
  const strict = option(m, schema, "strict") ?? globalOption(m, "strict", node) ?? true;
  return {
    paths: Object.fromEntries(paths.map(([name, slot]) => [name, constraintsOf(m, slot.value, node)])),
    unknownKeys: strictnessOf(m, schema, strict),
    queries: describeQueryRules(m, schema),
    indexes: describeIndexes(m, schema, (path) => appliedTo(m, path, INDEX_OPTIONS, node)),
    sharesIndexes: option(m, schema, "excludeIndexes") !== true,
    collation: jsonOf(m, option(m, schema, "collation")),
    hooks: callsOn(m, schema).flatMap((call) => hooksOf(m, call)),
    reshapesAggregates: callsOn(m, schema).some((call) => reshapesAggregates(m, call)),
    setters: virtualSetters(m, schema),
    serverOnly,
    timeSeries: timeSeriesOf(m, option(m, schema, "timeseries"), node),
    validatesOnSave: option(m, schema, "validateBeforeSave") !== false,
  };
}

function timeSeriesOf(m: Machine, given: Value, node: ts.Node): SchemaConstraints["timeSeries"] {
  if (truthOf(given) === false) return undefined;
  const metaField = given instanceof Obj ? get(m, given, "metaField", node) : undefined;
  return { metaField: typeof metaField === "string" ? metaField : undefined };
}

export function describeCollection(
  { m }: Context,
  { collection, compiled, name, node }: Registered,
): Collection | undefined {
  if (!readsConstraints(m)) return undefined;
  const given = truthOf(collection) === false ? option(m, compiled, "collection") : collection;
  if (truthOf(given) !== false)
    return typeof given === "string" ? { kind: "named", name: given } : { kind: "unknown" };
  const pluralize = globalOption(m, "[[pluralize]]", node);
  if (pluralize === undefined) return { kind: "plural" };
  return truthOf(pluralize) === false ? { kind: "named", name } : { kind: "unknown" };
}

/** If the path is one of several, their constraints count only when they are all the same. */
function constraintsOf(m: Machine, path: Value, node: ts.Node): Constraints {
  const [first, ...others] = optionsOf(path).map((each) =>
    each instanceof Obj ? readPath(m, each, node) : undefined,
  );
  const agree = others.every((each) => JSON.stringify(each) === JSON.stringify(first));
  return first && agree ? first : { patterns: [], setters: [], unread: ["*"] };
}

function readPath(m: Machine, path: Obj, node: ts.Node): Constraints {
  const instance = instanceOfPath(path);
  const schemaType = typeof instance === "string" ? instance : undefined;
  const required = setting(path, "required");
  const stated = readSetting(m, path, "required");
  const rule = isKind(stated, "array") ? get(m, stated, "0", node) : stated;
  const options = optionsOfPath(path);
  const made: Constraints = {
    patterns: [],
    setters: [],
    unread: [],
    schemaType,
    hasEnum: (schemaType === "String" || schemaType === "Number") && hasEnum(readSetting(m, path, "enum")),
    isRequired: !required?.maybe && typeof rule !== "object" && !!rule,
    refusesNull: libraryOf(m).settings.mongooseMajor >= 9 && readSetting(m, path, "allowNull") === false,
    default: constantDefault(m, path, node),
    excludesIndexes: read(m, options.slots.get("excludeIndexes") ?? {}) === true,
    of: elementOf(path) === undefined ? undefined : constraintsOf(m, elementOf(path), node),
  };
  if (!isNullish(readSetting(m, path, "set"))) made.setters.push("custom");
  if (options.open) made.unread.push("*");
  if (required?.maybe || (typeof rule === "object" && rule)) made.unread.push("required");
  if (rule && typeDefaultsOf(m, path)?.slots.has("[[checkRequired]]")) made.unread.push("checkRequired");

  const readers = { ...READERS.any, ...READERS[schemaType ?? "any"] };
  for (const { name, args, maybe } of appliedTo(m, path, Object.keys(readers), node)) {
    // An option that may be absent can take a limit away, but cannot set one.
    const given = maybe ? [unknown("it is set under a condition", node)] : args;
    if (!readers[name]?.(made, given, m, node)) made.unread.push(name);
  }
  return made;
}

function hasEnum(given: Value): boolean {
  return truthOf(given) !== false && !(isKind(given, "array") && given.items?.length === 0);
}

/**
 * The named options of a path, as the method calls that Mongoose turns them into, followed by the calls in the code.
 */
function appliedTo(m: Machine, path: Obj, names: string[], node: ts.Node): NotedCall[] {
  const definition = path.slots.get(DEFINITION)?.value;
  // What is put into `options` after the path is made does nothing.
  const own = (isPlainObject(m, definition) ? definition : optionsOfPath(path)).slots;
  const defaults = typeDefaultsOf(m, path)?.slots ?? [];
  const given = [...own, ...[...defaults].filter(([name]) => name === "validate" || !own.has(name))];
  const options = given.flatMap(([name, slot]): NotedCall[] => {
    if (!names.includes(name)) return [];
    // A validator from a package is a custom one, which is not worth loading the package for.
    const value = name === "validate" ? withoutPackages(m, () => read(m, slot)) : read(m, slot);
    const args = isKind(value, "array") ? itemsOf(m, value, node) : [value];
    return value === undefined ? [] : [{ name, args, maybe: slot.maybe === true, node }];
  });
  return [...options, ...callsOn(m, path).filter(({ name }) => names.includes(name))];
}

/** A later limit replaces an earlier one, and null takes it away. */
function limit(name: "min" | "max" | "minLength" | "maxLength"): Reader {
  return (into, [value]) => {
    const isDate = into.schemaType === "Date";
    delete into[name];
    if (isDate ? truthOf(value) === false : isNullish(value)) return true;
    const bound = isDate ? timeOf(value) : typeof value === "object" ? NaN : Number(value);
    if (Number.isFinite(bound)) into[name] = bound;
    return Number.isFinite(bound) || bound === (name.startsWith("min") ? -Infinity : Infinity);
  };
}

/** Mongoose runs the last setter first. */
function setter(name: "trim" | "lowercase" | "uppercase"): Reader {
  return (into, args) => {
    const isOn = args.length === 0 || truthOf(args[0]);
    if (isOn !== false) into.setters.unshift(isOn ? name : "custom");
    return true;
  };
}

function addPattern(into: Constraints, pattern: Value, option: Pattern["option"]): boolean {
  if (!isKind(pattern, "regexp")) return false;
  const [source, flags] = ["source", "flags"].map((key) => pattern.slots.get(key)?.value);
  if (typeof source !== "string" || typeof flags !== "string") return false;
  try {
    into.patterns.push({ source: new RegExp(source, flags).source, flags, option });
  } catch {
    return false;
  }
  return true;
}

/** It takes a function or a regular expression with its message, or any number of `{ validator }`. */
function validate(into: Constraints, args: Value[], m: Machine, node: ts.Node): boolean {
  const validators = isPlainObject(m, args[0])
    ? args.map((each) => withoutPackages(m, () => get(m, each, "validator", node)))
    : args.slice(0, 1);
  for (const each of validators) {
    if (into.schemaType !== "String" || !addPattern(into, each, "validate")) into.hasValidator = true;
  }
  return true;
}

function constantDefault(m: Machine, path: Obj, node: ts.Node): Constraints["default"] {
  const slot = setting(path, "default");
  const value = slot && !slot.maybe ? read(m, slot) : undefined;
  if (!isKind(value, "function")) return jsonOf(m, value);
  // A function may give something else each time, but `() => ({})` is how a subdocument gets its own defaults.
  const result =
    value.closure && path.slots.has("schema") ? jsonOf(m, callOnDocument(m, value, { node })) : undefined;
  return JSON.stringify(result) === "{}" ? result : undefined;
}

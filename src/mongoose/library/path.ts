import type { ts } from "@ts-morph/common";
import {
  copyOf,
  mapOptions,
  Obj,
  optionsOf,
  read,
  truthOf,
  type Machine,
  type Slot,
  type Unknown,
  type Value,
} from "../../evaluate/index.js";
import { libraryOf } from "./library.js";
import { bag, isSchema } from "./schema.js";

/** What the path was defined with, for defining it again in another schema. */
export const DEFINITION = "[[definition]]";
/** The paths that a Union may be. */
export const MEMBERS = "[[members]]";
/** A type from the config, which stands in for the path's own. */
export const CONFIGURED = "[[configured]]";

const EARLIER_ENUMS = "[[earlierEnums]]";

/** Options that Mongoose applies when the path is made: changing `options` afterwards does nothing to them. */
const SETTINGS = ["required", "default", "enum", "select", "allowNull", "auto", "get", "set"] as const;

export type Setting = (typeof SETTINGS)[number];

/** The slot in which a path keeps each setting. */
const SETTING_KEYS = new Map<string, string>(SETTINGS.map((name) => [name, `[[${name}]]`]));

export const keyOfSetting = (name: Setting): string => SETTING_KEYS.get(name)!;

export function isPath(m: Machine, value: Value): value is Obj {
  return value instanceof Obj && value.prototype === libraryOf(m).pathPrototype;
}

/** A SchemaType. Its options stay unread until they are described, so a validator's imports are never loaded. */
export function createPath(m: Machine, instance: string | Unknown, options: Obj, node: ts.Node): Obj {
  const path = m.create("object", libraryOf(m).pathPrototype);
  path.slots.set("instance", { value: instance, node }).set("options", { value: options });
  const keep = (slot: Slot, name: string): unknown =>
    SETTING_KEYS.has(name) && path.slots.set(SETTING_KEYS.get(name)!, slot);
  typeDefaultsOf(m, path)?.slots.forEach(keep);
  options.slots.forEach(keep);
  return path;
}

/** The name of a path's SchemaType, which Mongoose calls its `instance`. */
export function instanceOfPath(path: Obj): string | Unknown | undefined {
  return path.slots.get("instance")?.value as string | Unknown | undefined;
}

/** The options that `Schema.Types.String.set(…)` and the like have given to a path's SchemaType. */
export function typeDefaultsOf(m: Machine, path: Obj): Obj | undefined {
  return libraryOf(m).typeDefaults.get(instanceOfPath(path) as string);
}

export function setting(path: Obj, name: Setting): Slot | undefined {
  return path.slots.get(keyOfSetting(name));
}

export function readSetting(m: Machine, path: Value, name: Setting): Value {
  const slot = path instanceof Obj ? setting(path, name) : undefined;
  return slot && read(m, slot);
}

/** A later `enum` adds its values to the earlier ones. On a Number it replaces them, until Mongoose 9. */
export function addEnum(m: Machine, path: Obj, slot: Slot): void {
  const earlier = setting(path, "enum");
  const addsUp = instanceOfPath(path) === "String" || libraryOf(m).settings.mongooseMajor >= 9;
  const kept = earlier && addsUp && truthOf(read(m, slot)) !== false;
  m.put(path, EARLIER_ENUMS, { value: m.array(kept ? [...earlierEnums(path), read(m, earlier)] : []) });
  m.put(path, "[[enum]]", slot);
}

export function earlierEnums(path: Obj): Value[] {
  const list = path.slots.get(EARLIER_ENUMS)?.value;
  return list instanceof Obj ? (list.items ?? []) : [];
}

export function optionsOfPath(path: Obj): Obj {
  return path.slots.get("options")?.value as Obj;
}

export function hasRef({ slots }: Obj): boolean {
  return slots.has("ref") || slots.has("refPath");
}

/** The element of an array, or the value of a Map. */
export function elementOf(path: Obj): Value {
  return path.slots.get("caster")?.value;
}

/** The path itself, or what it holds at any depth of arrays and Maps. */
export function innermost(path: Obj): Obj {
  const element = elementOf(path);
  return element instanceof Obj ? innermost(element) : path;
}

export function embeddedSchemaOf(m: Machine, path: Value): Obj | undefined {
  const schema = isPath(m, path) ? path.slots.get("schema")?.value : undefined;
  return isSchema(m, schema) ? schema : undefined;
}

export function pathsOf(m: Machine, schema: Obj): Obj[] {
  const paths = [...bag(m, schema, "paths").slots.values()].flatMap(({ value }) => optionsOf(value));
  return paths.filter((path) => isPath(m, path));
}

/** The schemas that a schema embeds. Mongoose looks into a Map, but not into an array of arrays. */
export function childrenOf(m: Machine, schema: Obj): Obj[] {
  return pathsOf(m, schema).flatMap(
    (path) => embeddedSchemaOf(m, instanceOfPath(path) === "Map" ? elementOf(path) : path) ?? [],
  );
}

/** Copies a path or a virtual. An embedded schema stays shared. */
export function clonePath(m: Machine, original: Value): Value {
  return mapOptions(original, (path) => {
    if (!(path instanceof Obj)) return path;
    const copy = m.create("object", path.prototype);
    copy.slots = new Map(path.slots);
    for (const key of ["options", "[[variants]]"]) {
      const slot = path.slots.get(key);
      if (slot) copy.slots.set(key, { ...slot, value: copyOf(m, slot.value) });
    }
    // An array or a subdocument is made anew from its options, and keeps only its validators.
    const isRemade = ["Array", "Embedded"].includes(instanceOfPath(path) as string);
    for (const name of isRemade ? (["default", "select", "get", "set"] as const) : []) {
      const slot = optionsOfPath(path).slots.get(name);
      if (slot) copy.slots.set(keyOfSetting(name), slot);
      else copy.slots.delete(keyOfSetting(name));
    }
    const element = elementOf(path) && { value: clonePath(m, elementOf(path)) };
    if (element) copy.slots.set("caster", element).set("embeddedSchemaType", element);
    return copy;
  });
}

/** `schema.path(name)`, which also looks into subdocuments, arrays and Maps. */
export function findPath(m: Machine, schema: Obj, name: string): Slot | undefined {
  const { slots } = schema.slots.get("paths")?.value as Obj;
  const segments = name.split(".");
  for (let count = segments.length; count > 0; count--) {
    let slot = slots.get(segments.slice(0, count).join("."));
    if (!slot) continue;
    const rest = segments.slice(count);
    while (slot.value instanceof Obj && elementOf(slot.value) && /^(\d+|\$\*?)$/.test(rest[0] ?? "")) {
      slot = { value: elementOf(slot.value) };
      rest.shift();
    }
    const child = embeddedSchemaOf(m, slot.value);
    return rest.length === 0 ? slot : child && findPath(m, child, rest.join("."));
  }
  return undefined;
}

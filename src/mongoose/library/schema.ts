import type { ts } from "@ts-morph/common";
import {
  choose,
  copyInto,
  copyOf,
  entriesOf,
  get,
  inherits,
  isKind,
  itemsOf,
  Obj,
  present,
  putOver,
  read,
  when,
  withItem,
  withSlot,
  type Machine,
  type Slot,
  type Value,
} from "../../evaluate/index.js";
import { withdrawBare } from "./bare-schemas.js";
import { add, addPath } from "./definition.js";
import { libraryOf } from "./library.js";
import { clonePath, DEFINITION, embeddedSchemaOf } from "./path.js";
import { addTimestamps } from "./timestamps.js";
import { addVirtualsOption, ALIAS_OF } from "./virtuals.js";

/** What a schema passes on, with its paths, to one that is made from it. Those in brackets are not Mongoose's. */
export const BESIDE_PATHS = [
  "nested",
  "methods",
  "statics",
  "query",
  "virtuals",
  "[[timestamps]]",
  "[[unreadable]]",
  "[[plugins]]",
  "[[calls]]",
  "[[geo]]",
  "[[validating]]",
] as const;

/** The objects in which a schema keeps its state. */
const BAGS = ["paths", "options", "_userProvidedOptions", "[[variants]]", ...BESIDE_PATHS] as const;

export type Bag = (typeof BAGS)[number];

/** Holds the `new Schema(…)` that made a schema as its node, and whether Mongoose made it of a plain object. */
export const IMPLICIT = "[[implicit]]";

export function isSchema(m: Machine, value: Value): value is Obj {
  return value instanceof Obj && value.slots.has(IMPLICIT) && inherits(value, libraryOf(m).schemaPrototype);
}

export function siteOf(schema: Obj): ts.Node {
  return schema.slots.get(IMPLICIT)?.node as ts.Node;
}

/** Code may assign anything to `schema.methods`: what is not one plain object is turned into one. */
export function bag(m: Machine, schema: Obj, name: Bag): Obj {
  const slot = schema.slots.get(name);
  const value = slot && read(m, slot);
  if (value instanceof Obj && !value.fill) return value;
  const made = copyOf(m, value);
  m.put(schema, name, { value: made });
  return made;
}

export function option(m: Machine, schema: Obj, name: string): Value {
  return get(m, bag(m, schema, "options"), name, siteOf(schema));
}

/** What `mongoose.set` has given. */
export function globalOption(m: Machine, name: string, node: ts.Node): Value {
  return get(m, get(m, libraryOf(m).mongoose, "options", node), name, node);
}

export function blankSchema(m: Machine): Obj {
  return m.create("object", libraryOf(m).schemaPrototype);
}

/** As `new Schema(definition, options)`. */
export function newSchema(m: Machine, definition: Value, options: Value, node: ts.Node): Obj {
  return initializeSchema(m, blankSchema(m), definition, options, node);
}

export function initializeSchema(
  m: Machine,
  schema: Obj,
  definition: Value,
  options: Value,
  node: ts.Node,
  isImplicit = false,
): Obj {
  // `put` reports the change to `Isolation`, in case the object is another module's.
  m.put(schema, IMPLICIT, { value: isImplicit, node, hidden: true });
  schema.slots.set("obj", { value: definition });
  for (const name of BAGS) schema.slots.set(name, { value: m.object(), hidden: name.startsWith("[") });
  const id = globalOption(m, "id", node) ?? true;
  const defaults = {
    versionKey: "__v",
    minimize: true,
    discriminatorKey: "__t",
    _id: true,
    id,
    typeKey: "type",
  };
  schema.slots.set("options", { value: copyInto(m, m.object(defaults), options) });
  const given = copyInto(m, bag(m, schema, "_userProvidedOptions"), options);
  for (const name of ["methods", "statics", "query"] as const) {
    // Mongoose keeps the object itself, so schemas that share their options share later members too.
    const members = given.slots.has(name) && option(m, schema, name);
    if (members) schema.slots.set(name, { value: members });
  }

  for (const part of isKind(definition, "array") ? itemsOf(m, definition, node) : [definition]) {
    withItem(m, part, (each) => each && add(m, schema, present(each), "", node));
  }
  if (given.slots.has("virtuals")) addVirtualsOption(m, schema, option(m, schema, "virtuals"), node);
  const hasOwnId = bag(m, schema, "paths").slots.has("_id") || bag(m, schema, "nested").slots.has("_id");
  if (!hasOwnId) when(m, option(m, schema, "_id"), () => addAutoId(m, schema, node));
  if (given.slots.has("timestamps")) addTimestamps(m, schema, option(m, schema, "timestamps"), node);
  return schema;
}

export function typeKeyOf(m: Machine, schema: Obj): string {
  const key = option(m, schema, "typeKey");
  return typeof key === "string" ? key : "type";
}

/** Adds a path that Mongoose or a plugin defines, whatever the schema's `typeKey`. */
export function addTyped(
  m: Machine,
  schema: Obj,
  name: string,
  type: Value,
  options: Record<string, Value>,
  node: ts.Node,
): void {
  const definition = m.object(options, node);
  definition.slots.set(typeKeyOf(m, schema), { value: type, node });
  addPath(m, schema, name, definition, node);
}

function addAutoId(m: Machine, schema: Obj, node: ts.Node): void {
  addTyped(m, schema, "_id", "ObjectId", { auto: true }, node);
}

/** Mongoose adds it to a schema when it makes a model of it. */
export function addVersionKey(m: Machine, schema: Obj): void {
  const key = option(m, schema, "versionKey");
  const name = typeof key === "string" ? key : "__v";
  if (!bag(m, schema, "paths").slots.has(name))
    when(m, key, () => addTyped(m, schema, name, "Number", {}, siteOf(schema)));
}

/** A schema with bags of its own, which shares its paths and virtuals with the original. */
export function copySchema(m: Machine, schema: Obj): Obj {
  const copy = m.create("object", schema.prototype);
  copy.slots = new Map(schema.slots);
  for (const name of BAGS) {
    copy.slots.set(name, { value: copyOf(m, bag(m, schema, name)), hidden: name.startsWith("[") });
  }
  return copy;
}

export function cloneSchema(m: Machine, schema: Obj): Obj {
  withdrawBare(m, schema, siteOf(schema));
  const copy = copySchema(m, schema);
  for (const name of ["paths", "virtuals"] as const) {
    const { slots } = bag(m, copy, name);
    for (const [key, slot] of slots) slots.set(key, { ...slot, value: clonePath(m, slot.value) });
  }
  return copy;
}

/** `schema.add(other)`. Paths are defined anew, so what `path(…).required()` and the like did to them is lost. */
export function mergeSchema(m: Machine, target: Obj, source: Obj, node: ts.Node): void {
  withdrawBare(m, source, siteOf(source));
  const paths = entriesOf(m, bag(m, source, "paths"));
  for (const [name, slot] of paths.slots) {
    withSlot(m, name, slot, ({ value, node: site = node }) =>
      add(m, target, m.object({ [name]: get(m, value, DEFINITION, site) }, site), "", node),
    );
  }
  if (paths.open) m.leaveOpen(bag(m, target, "paths"), paths.open);
  for (const name of BESIDE_PATHS) {
    copyInto(m, bag(m, target, name), bag(m, source, name));
  }
  if (!passesOptionsOn(m)) return;
  for (const [key, slot] of entriesOf(m, bag(m, source, "_userProvidedOptions")).slots) {
    if (!bag(m, target, "_userProvidedOptions").slots.has(key)) setOption(m, target, key, slot, node);
  }
}

/** A path goes with all that is below it, and with its aliases. */
export function removePath(m: Machine, schema: Obj, name: string): void {
  const isRemoved = (path: Value): boolean => typeof path === "string" && `${path}.`.startsWith(`${name}.`);
  for (const holder of [bag(m, schema, "paths"), bag(m, schema, "nested")]) {
    for (const key of [...holder.slots.keys()].filter(isRemoved)) m.remove(holder, key);
  }
  const virtuals = bag(m, schema, "virtuals");
  for (const [key, { value }] of [...virtuals.slots]) {
    if (value instanceof Obj && isRemoved(value.slots.get(ALIAS_OF)?.value)) m.remove(virtuals, key);
  }
}

export function setOption(m: Machine, schema: Obj, key: string, slot: Slot, node: ts.Node, depth = 0): void {
  putOver(m, bag(m, schema, "options"), key, slot);
  putOver(m, bag(m, schema, "_userProvidedOptions"), key, slot);
  if (key === "timestamps") addTimestamps(m, schema, read(m, slot), node);
  if (key === "_id") setId(m, schema, read(m, slot), node, true);
  // From Mongoose 8, these two also reach the schemas that were made of plain objects before, as `strict` does from 7.
  const isSerializing = key === "toJSON" || key === "toObject";
  const since = isSerializing ? 8 : key === "strict" ? 7 : Infinity;
  const reachesChildren = libraryOf(m).settings.mongooseMajor >= since;
  if (!reachesChildren || depth > 20) return;
  for (const path of bag(m, schema, "paths").slots.values()) {
    const child = embeddedSchemaOf(m, path.value);
    if (!child?.slots.get(IMPLICIT)?.value) continue;
    const passed = isSerializing
      ? { ...slot, lazy: undefined, value: withoutTransform(m, read(m, slot)) }
      : slot;
    setOption(m, child, key, passed, node, depth + 1);
  }
}

export function setId(m: Machine, schema: Obj, wanted: Value, node: ts.Node, onlyObjectId: boolean): void {
  const existing = bag(m, schema, "paths").slots.get("_id")?.value;
  const isRemovable = !onlyObjectId || (existing && get(m, existing, "instance", node) === "ObjectId");
  choose(
    m,
    wanted,
    () => void (existing || addAutoId(m, schema, node)),
    () => void (isRemovable && removePath(m, schema, "_id")),
  );
}

/**
 * From Mongoose 7, a schema's `toJSON` and `toObject` hold for the plain objects that it turns into schemas, and all
 * its options for a schema that it is added to.
 */
export function passesOptionsOn(m: Machine): boolean {
  return libraryOf(m).settings.mongooseMajor >= 7;
}

export function withoutTransform(m: Machine, options: Value): Obj {
  const copy = copyOf(m, options);
  copy.slots.delete("transform");
  return copy;
}

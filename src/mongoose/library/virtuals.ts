import type { ts } from "@ts-morph/common";
import {
  copyOf,
  distribute,
  entriesOf,
  get,
  itemsOf,
  Obj,
  present,
  read,
  Unknown,
  withSlot,
  type Machine,
  type Native,
  type Slot,
  type Value,
} from "../../evaluate/index.js";
import { libraryOf } from "./library.js";
import { elementOf, embeddedSchemaOf, hasRef } from "./path.js";
import { chainable } from "./prototypes.js";
import { bag } from "./schema.js";

export const GETTER = "[[getter]]";
export const SETTER = "[[setter]]";
export const ALIAS_OF = "[[aliasOf]]";

export function virtualPrototype(m: Machine): Obj {
  // Each getter is given the result of the one before, so the last decides the type.
  const accessor = (key: string): Native =>
    chainable((_, virtual, { args, node }) => m.put(virtual, key, { value: args[0], node }));
  return m.provide(m.object(), { get: accessor(GETTER), set: accessor(SETTER) });
}

/** `schema.virtual(name, options)`: the virtual of that name, made if it is new. */
export function defineVirtual(m: Machine, schema: Obj, given: Value, options: Value, node: ts.Node): Value {
  return distribute(m, given, (name) => {
    const virtuals = bag(m, schema, "virtuals");
    const existing = typeof name === "string" ? virtuals.slots.get(name) : undefined;
    const virtual =
      existing?.value instanceof Obj ? existing.value : m.create("object", libraryOf(m).virtualPrototype);
    if (name instanceof Unknown) m.leaveOpen(virtuals, name);
    if (typeof name !== "string") return virtual;
    m.put(virtuals, name, { value: virtual, node: existing?.node ?? node });
    m.put(virtual, "path", { value: name });
    if (options !== undefined || !existing) m.put(virtual, "options", { value: copyOf(m, options) });
    if (options !== undefined) passToSubdocument(m, schema, name, options, node);
    return virtual;
  });
}

/** A populate virtual under an embedded schema's path becomes that schema's own. */
function passToSubdocument(m: Machine, schema: Obj, name: string, options: Value, node: ts.Node): void {
  const holder = [...bag(m, schema, "paths").slots].find(([key]) => name.startsWith(`${key}.`));
  const path = holder?.[1].value;
  const rest = name.slice((holder?.[0].length ?? 0) + 1).split(".");
  const isInMap = path instanceof Obj && rest[0] === "$*";
  const child = embeddedSchemaOf(m, isInMap ? elementOf(path) : path);
  const own = rest.slice(isInMap ? 1 : 0).join(".");
  const isPopulated = options instanceof Obj && hasRef(options);
  if (child && own && isPopulated) defineVirtual(m, child, own, options, node);
}

export function setAccessors(
  m: Machine,
  virtual: Value,
  getter: Slot | undefined,
  setter: Slot | undefined,
): void {
  if (virtual instanceof Obj && getter) m.put(virtual, GETTER, getter);
  if (virtual instanceof Obj && setter) m.put(virtual, SETTER, setter);
}

/** Adds a virtual from its definition: `{ get, set, options }`. */
export function addVirtual(m: Machine, schema: Obj, name: string, definition: Value, node: ts.Node): void {
  const { slots } = entriesOf(m, definition);
  const virtual = defineVirtual(m, schema, name, get(m, definition, "options", node), node);
  setAccessors(m, virtual, slots.get("get"), slots.get("set"));
}

/** The `virtuals` option of a schema. */
export function addVirtualsOption(m: Machine, schema: Obj, table: Value, node: ts.Node): void {
  const { slots, open } = entriesOf(m, table);
  if (open) m.leaveOpen(bag(m, schema, "virtuals"), open);
  for (const [name, entry] of slots) {
    withSlot(m, name, entry, (slot) => addVirtual(m, schema, name, read(m, slot), slot.node ?? node));
  }
}

export function addAlias(m: Machine, schema: Obj, path: string, names: Value, node: ts.Node): void {
  for (const name of names instanceof Obj ? itemsOf(m, names, node) : [names]) {
    const virtual = name ? defineVirtual(m, schema, present(name), undefined, node) : undefined;
    if (virtual instanceof Obj) m.put(virtual, ALIAS_OF, { value: path });
  }
}

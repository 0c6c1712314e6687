import type { ts } from "@ts-morph/common";
import { distribute } from "../branching/branches.js";
import { copyInto, entriesOf, itemsOf, listEntries, withItem, withSlot } from "../values/listing.js";
import type { Machine } from "../machine.js";
import { equals } from "../values/operators.js";
import { get, has, inherits, ownSlot, read, set } from "../values/properties.js";
import { mapOptions, truthOf, Unknown, unknown } from "../values/unknown.js";
import { isKind, isPrimitive, Obj, type Call, type Native, type Slot, type Value } from "../values/values.js";
import { identity } from "./pure.js";

function listing(element: (m: Machine, key: string, slot: Slot) => Value, includeHidden = false): Native {
  return (m, { args: [source], node }) => {
    const items = listEntries(entriesOf(m, source, includeHidden), (key, slot) => element(m, key, slot));
    return Object.assign(m.array(items, node), {
      enumeration: source instanceof Obj ? source.enumeration : undefined,
    });
  };
}

function assign(m: Machine, { args: [target, ...sources], node }: Call): Value {
  return distribute(m, target, (owner) => {
    if (!(owner instanceof Obj)) return owner;
    for (const source of sources) {
      // A plain object has no setters to call.
      if (owner.prototype === m.realm.prototype("object")) copyInto(m, owner, source);
      else assignEach(m, owner, source, node);
    }
    return owner;
  });
}

function assignEach(m: Machine, owner: Obj, source: Value, node: ts.Node): void {
  const { slots, open } = entriesOf(m, source);
  for (const [key, slot] of slots) withSlot(m, key, slot, (sure) => set(m, owner, key, { node, ...sure }));
  if (open) m.leaveOpen(owner, open);
}

function defineProperty(m: Machine, { args: [target, key, descriptor], node }: Call): Value {
  if (!(target instanceof Obj)) return target;
  if (!isPrimitive(key)) return (set(m, target, key, { node }), target);
  const part = (name: string): Value => get(m, descriptor, name, node);
  const old = target.slots.get(String(key));
  const hidden =
    part("enumerable") === undefined ? !old || old.hidden : truthOf(part("enumerable")) === false;
  const isAccessor = part("get") !== undefined || part("set") !== undefined;
  const content = isAccessor ? { getter: part("get"), setter: part("set") } : { value: part("value") };
  const keepsValue = !isAccessor && has(m, descriptor, "value", node) === false;
  m.put(target, String(key), { ...(keepsValue ? old : content), hidden, node });
  return target;
}

function defineProperties(m: Machine, { args: [target, descriptors], node }: Call): Value {
  for (const [key, slot] of entriesOf(m, descriptors).slots) {
    defineProperty(m, { self: undefined, args: [target, key, read(m, slot)], node });
  }
  return target;
}

function describe(m: Machine, slot: Slot): Obj {
  const content = slot.getter || slot.setter ? { get: slot.getter, set: slot.setter } : undefined;
  const made = m.object({ ...content, enumerable: !slot.hidden, configurable: true, writable: !content });
  if (!content) made.slots.set("value", slot);
  return made;
}

export const fromEntries: Native = (m, { args, node }) => {
  const made = m.object();
  for (const pair of itemsOf(m, args[0], node)) {
    withItem(m, pair, (each) =>
      set(m, made, get(m, each, "0", node), { value: get(m, each, "1", node), node }),
    );
  }
  return made;
};

export const OBJECT_STATICS = {
  assign,
  defineProperty,
  defineProperties,
  fromEntries,
  freeze: identity,
  seal: identity,
  preventExtensions: identity,
  keys: listing((_, key) => key),
  values: listing((m, _, slot) => read(m, slot)),
  entries: listing((m, key, slot) => m.array([key, read(m, slot)])),
  getOwnPropertyNames: listing((_, key) => key, true),
  getOwnPropertySymbols: (m) => m.array([]),
  is: (_, { args }) => equals(args[0], args[1]),
  hasOwn: (m, { args, node }) => has(m, args[0], args[1], node, true),
  create: (m, { args: [prototype, descriptors], node }) => {
    const made = m.create("object", typeof prototype === "object" ? prototype : null);
    return defineProperties(m, { self: undefined, args: [made, descriptors], node });
  },
  getPrototypeOf: (_, { args }) =>
    mapOptions(args[0], (value) =>
      value instanceof Obj ? value.prototype : value instanceof Unknown ? value.derive() : null,
    ),
  setPrototypeOf: (m, { args: [target, prototype] }) => {
    if (!(target instanceof Obj) || typeof prototype !== "object") return target;
    m.journal.touch(target);
    target.prototype = prototype;
    return target;
  },
  getOwnPropertyDescriptor: (m, { args: [target, key], node }) => {
    if (!(target instanceof Obj) || !isPrimitive(key)) return unknown("its owner or key is unknown", node);
    const slot = ownSlot(m, target, String(key), node);
    return slot && describe(m, slot);
  },
  getOwnPropertyDescriptors: (m, { args }) => {
    const made = m.object();
    for (const [key, slot] of entriesOf(m, args[0], true).slots)
      made.slots.set(key, { value: describe(m, slot) });
    return made;
  },
} satisfies Record<string, Native>;

function tagOf(value: Value): Value {
  if (value instanceof Unknown) return value.derive({ type: "string" });
  if (isKind(value, "regexp")) return "[object RegExp]";
  const name = value instanceof Obj ? value.kind : value === null ? "null" : typeof value;
  return `[object ${name.charAt(0).toUpperCase()}${name.slice(1)}]`;
}

// Listed as pairs, since keys such as `toString` take their type from Object and not from the table.
export const OBJECT_METHODS = Object.fromEntries<Native>([
  ["hasOwnProperty", (m, { self, args, node }) => has(m, self, args[0], node, true)],
  ["propertyIsEnumerable", (m, { self, args }) => entriesOf(m, self).slots.has(String(args[0]))],
  ["isPrototypeOf", (_, { self, args }) => inherits(args[0], self)],
  ["toString", (_, { self }) => mapOptions(self, tagOf)],
  ["valueOf", (_, { self }) => self],
]);

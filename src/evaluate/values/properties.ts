import type { ts } from "@ts-morph/common";
import { distribute } from "../branching/branches.js";
import { LIMITS, pastLimit } from "../budget.js";
import { call } from "../syntax/calls.js";
import type { Machine } from "../machine.js";
import { countOf, isNullish, oneOf, Unknown, unknown } from "./unknown.js";
import { isPrimitive, Obj, type Slot, type Value } from "./values.js";

const INDEX = /^(0|[1-9]\d{0,8})$/;

export function isIndex(key: string): boolean {
  return key.charCodeAt(0) <= 57 && INDEX.test(key);
}

/** A slot's value. Ignores `maybe`: the caller deals with the slot being absent. */
export function read(m: Machine, slot: Slot, self?: Value): Value {
  if (slot.lazy) return slot.lazy.read();
  return slot.getter && slot.node ? call(m, slot.getter, { self, args: [], node: slot.node }) : slot.value;
}

/** Why a `maybe` slot may be absent. */
export function doubtAbout(key: string, slot: Slot, reader?: ts.Node): Unknown {
  return unknown(`"${key}" is set only under a condition`, slot.node ?? reader);
}

export function ownSlot(m: Machine, target: Obj, key: string, node: ts.Node): Slot | undefined {
  const stored = target.slots.get(key);
  if (stored) return stored;
  if (target.kind === "array") return elementSlot(target.items ?? [], key);
  if (target.kind === "function" && key === "name") return { value: target.name ?? "", hidden: true };
  if (target.closure && key === "prototype") {
    const prototype = m.at(target.home, () => m.object());
    prototype.slots.set("constructor", { value: target, hidden: true });
    target.slots.set(key, { value: prototype, hidden: true });
    return target.slots.get(key);
  }
  const { missing } = target;
  return missing && m.at(target.home, () => missing(key, node));
}

function elementSlot(items: Value[], key: string): Slot | undefined {
  if (key !== "length" && !isIndex(key)) return undefined;
  const end = key === "length" ? items.length : Math.min(items.length, Number(key) + 1);
  for (let index = 0; index < end; index++) {
    const item = items[index];
    if (countOf(item)) return { value: (item as Unknown).derive(key === "length" ? { type: "number" } : {}) };
  }
  if (key === "length") return { value: items.length, hidden: true };
  return Number(key) < items.length ? { value: items[Number(key)] } : undefined;
}

/** Finds a property along the prototype chain. Gives an `Unknown` if an object with unknown keys may have it. */
export function findSlot(m: Machine, target: Obj, key: string, node: ts.Node): Slot | Unknown | undefined {
  let open: Unknown | undefined;
  let holder: Obj | Unknown | null = target;
  for (let depth = 0; holder instanceof Obj && depth < LIMITS.callDepth; depth++) {
    const slot = ownSlot(m, holder, key, node);
    if (slot) return slot;
    open ??= holder.open;
    holder = holder.prototype;
  }
  return holder instanceof Unknown ? holder : open;
}

export function get(m: Machine, target: Value, key: string, node: ts.Node, self: Value = target): Value {
  if (target instanceof Obj) {
    if (target.items) m.budget.spend(target.items.length >> 6);
    const slot = findSlot(m, target, key, node);
    if (slot instanceof Unknown) return get(m, slot.derive(), key, node);
    const value = slot && read(m, slot, self);
    if (!slot?.maybe) return value;
    return oneOf([value, undefined], doubtAbout(key, slot, node));
  }
  if (target instanceof Unknown) {
    const options = target.facts.options?.filter((option) => !isNullish(option));
    if (options) {
      const values = options.map((option) => get(m, option, key, node));
      return oneOf(values, target);
    }
    return m.environment.memberOfUnknown(target, key, node) ?? target.derive({ name: key });
  }
  if (target === null || target === undefined) {
    m.risks++;
    return get(m, unknown(`"${key}" is read from ${target}`, node), key, node);
  }
  if (typeof target === "string" && (key === "length" || isIndex(key))) return target[key as "length"];
  return get(m, m.realm.prototype(typeof target === "string" ? "string" : "primitive"), key, node, target);
}

/** As `target[key]`, where the key is any value. */
export function getByValue(m: Machine, target: Value, key: Value, node: ts.Node): Value {
  if (isPrimitive(key)) return get(m, target, String(key), node);
  if (key instanceof Obj) return unknown("an object is used as a key", node);
  const values = key.facts.options?.map((option) => getByValue(m, target, option, node));
  return values ? oneOf(values, key) : key.derive();
}

/** As `target[key] = …`: it calls setters, and arrays grow. */
export function set(m: Machine, target: Value, key: Value, slot: Slot & { node: ts.Node }): void {
  distribute(m, target, (owner) =>
    distribute(m, key, (name) => {
      if (!(owner instanceof Obj)) return;
      if (isPrimitive(name)) setKnown(m, owner, String(name), slot);
      else setUnknown(m, owner, name, slot.node);
    }),
  );
}

function setKnown(m: Machine, owner: Obj, key: string, slot: Slot & { node: ts.Node }): void {
  if (owner.kind === "array" && (key === "length" || isIndex(key))) return setElement(m, owner, key, slot);
  if (key === "__proto__") {
    m.journal.touch(owner);
    if (slot.value instanceof Obj) owner.prototype = slot.value;
    return;
  }
  const own = owner.slots.get(key);
  const found = own ?? (owner.prototype instanceof Obj && findSlot(m, owner.prototype, key, slot.node));
  if (found && !(found instanceof Unknown) && found.setter) {
    call(m, found.setter, { self: owner, args: [read(m, slot)], node: slot.node });
  } else m.put(owner, key, own?.hidden ? { ...slot, hidden: true } : slot);
}

function setElement(m: Machine, array: Obj, key: string, slot: Slot): void {
  const value = read(m, slot);
  const length = key === "length" ? value : Number(key) + 1;
  m.journal.touch(array);
  const items = array.items ?? [];
  if (typeof length !== "number" || !isIndex(String(length)) || length > LIMITS.arrayLength) {
    const why = length instanceof Unknown ? length : pastLimit("arrayLength", slot.node);
    array.items = [why.derive({ count: "many" })];
    return;
  }
  m.budget.spend(Math.max(0, length - items.length));
  while (items.length < length) items.push(undefined);
  if (key === "length") items.length = length;
  else items[length - 1] = value;
}

function setUnknown(m: Machine, owner: Obj, key: Obj | Unknown, node: ts.Node): void {
  const why = key instanceof Unknown ? key : unknown("an object is used as a key", node);
  if (why.facts.type === "symbol") return;
  m.journal.touch(owner);
  if (owner.kind === "array") owner.items?.push(why.derive({ count: "many" }));
  else m.leaveOpen(owner, why);
}

export function deleteKey(m: Machine, target: Value, key: Value): void {
  distribute(m, target, (owner) =>
    distribute(m, key, (name) => {
      if (!(owner instanceof Obj)) return;
      if (isPrimitive(name)) m.remove(owner, String(name));
      else if (name instanceof Unknown) {
        for (const [each, slot] of owner.slots) m.put(owner, each, { ...slot, maybe: true });
        m.leaveOpen(owner, name);
      }
    }),
  );
}

/** As `key in target`, or as `Object.hasOwn`. */
export function has(m: Machine, target: Value, key: Value, node: ts.Node, ownOnly = false): Value {
  const doubt = [key, target].find((each) => each instanceof Unknown);
  if (doubt) return doubt.derive({ type: "boolean" });
  if (!(target instanceof Obj) || !isPrimitive(key)) return false;
  const name = String(key);
  const slot = ownOnly ? (ownSlot(m, target, name, node) ?? target.open) : findSlot(m, target, name, node);
  if (slot instanceof Unknown) return slot.derive({ type: "boolean" });
  if (!slot?.maybe) return slot !== undefined;
  return doubtAbout(name, slot, node).derive({ type: "boolean" });
}

export function inherits(value: Value, prototype: Value): boolean {
  let holder = value instanceof Obj ? value.prototype : null;
  for (let depth = 0; holder instanceof Obj && depth < LIMITS.callDepth; depth++) {
    if (holder === prototype) return true;
    holder = holder.prototype;
  }
  return false;
}

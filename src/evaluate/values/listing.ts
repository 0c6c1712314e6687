import type { ts } from "@ts-morph/common";
import { perhaps } from "../branching/branches.js";
import type { Machine } from "../machine.js";
import { eitherSlot } from "../branching/merge.js";
import { doubtAbout, isIndex, read } from "./properties.js";
import { countOf, optional, present, Unknown, unknown } from "./unknown.js";
import { Obj, type Slot, type Value } from "./values.js";

interface Entries {
  /** Own enumerable properties, in JavaScript's order. */
  slots: Map<string, Slot>;
  /** Set if there may be further keys, whose names are unknown. */
  open?: Unknown;
}

/** As `Object.entries`. For a value that is one of several objects, a key that only some have is marked `maybe`. */
export function entriesOf(m: Machine, value: Value, includeHidden = false): Entries {
  if (value instanceof Unknown) {
    const { options, truthy } = value.facts;
    if (!options) return { slots: new Map(), open: truthy === false ? undefined : value };
    const each = options.map((option) => entriesOf(m, option, includeHidden));
    return each.reduce((a, b) => eitherEntries(a, b, value));
  }
  if (!(value instanceof Obj)) return { slots: new Map() };
  if (value.fill) m.at(value.home, value.fill);
  m.budget.spend(value.slots.size + (value.items?.length ?? 0));

  if (isOrdinary(value)) return { slots: new Map(value.slots), open: value.open };

  const slots = new Map<string, Slot>();
  let open = value.open;
  if (value.kind === "array") {
    open ??= value.items?.find(countOf) as Unknown | undefined;
    if (!open) value.items?.forEach((item, index) => slots.set(String(index), { value: item }));
  }
  const indexes = [...value.slots.keys()].filter(isIndex).sort((a, b) => Number(a) - Number(b));
  for (const key of indexes.length > 0 ? [...indexes, ...value.slots.keys()] : value.slots.keys()) {
    const slot = value.slots.get(key) as Slot;
    if (slot.hidden && !includeHidden) continue;
    const isAccessor = slot.getter !== undefined && !includeHidden;
    const { node, maybe } = slot;
    slots.set(key, isAccessor ? { node, maybe, lazy: { read: () => read(m, slot, value) } } : slot);
  }
  return { slots, open };
}

/** Whether an object's entries are exactly its slots, as for most objects, so that they can be copied directly. */
function isOrdinary({ slots, items, fill }: Obj): boolean {
  if (items || fill) return false;
  let isPlain = true;
  if (slots.size > 0)
    slots.forEach((slot, key) => (isPlain &&= !slot.hidden && !slot.getter && !isIndex(key)));
  return isPlain;
}

function eitherEntries(a: Entries, b: Entries, why: Unknown): Entries {
  const slots = new Map<string, Slot>();
  for (const [key, slot] of [...a.slots, ...b.slots]) {
    const [left, right] = [a.slots.get(key), b.slots.get(key)];
    slots.set(key, left && right ? eitherSlot(left, right, why) : { ...slot, maybe: true });
  }
  return { slots, open: a.open ?? b.open };
}

/** Sets a property from a copied slot. If the slot may be absent, the result is either it or the old value. */
export function putOver(m: Machine, target: Obj, key: string, slot: Slot): void {
  const old = slot.maybe ? target.slots.get(key) : undefined;
  m.put(target, key, old ? { ...eitherSlot(slot, old, doubtAbout(key, slot)), maybe: old.maybe } : slot);
}

/** As spreading `source` into `target`. */
export function copyInto(m: Machine, target: Obj, source: Value): Obj {
  if (source === undefined) return target;
  const isDirect = source instanceof Obj && source !== target && isOrdinary(source);
  const { slots, open } = isDirect ? source : entriesOf(m, source);
  m.budget.spend(slots.size);
  slots.forEach((slot, key) => putOver(m, target, key, slot));
  if (open) m.leaveOpen(target, open);
  return target;
}

/** As `{ ...source }`. The copy is new, so filling it needs no entry in the journal. */
export function copyOf(m: Machine, source: Value): Obj {
  const copy = m.object();
  if (!(source instanceof Obj) || !isOrdinary(source)) return copyInto(m, copy, source);
  const { slots } = copy;
  source.slots.forEach((slot, key) => slots.set(key, slot));
  m.budget.spend(slots.size);
  copy.open = source.open;
  return copy;
}

/** Maps entries to array elements, which are optional where the entry may be absent. */
export function listEntries(entries: Entries, element: (key: string, slot: Slot) => Value): Value[] {
  const items = [...entries.slots].map(([key, slot]) =>
    slot.maybe ? optional(element(key, slot), doubtAbout(key, slot)) : element(key, slot),
  );
  return entries.open ? [...items, entries.open.derive({ count: "many" })] : items;
}

/** The elements that `for…of` would visit. An element may be optional or stand for many: see `countOf`. */
export function itemsOf(m: Machine, value: Value, node: ts.Node): Value[] {
  const items = typeof value === "string" ? [...value] : value instanceof Obj && value.items?.slice();
  if (items) {
    m.budget.spend(items.length);
    return items;
  }
  if (!(value instanceof Unknown)) return [unknown("this is not a list", node, { count: "many" })];
  const lists = value.facts.options?.filter((option) => option !== null && option !== undefined);
  if (!lists) return [value.derive({ count: "many" })];
  return [...new Set(lists.flatMap((list) => itemsOf(m, list, node)))].map((item) => optional(item, value));
}

/** Calls `use` with an array element. If the element may be absent, the call runs as a branch that may not be taken. */
export function withItem(m: Machine, item: Value, use: (value: Value) => unknown): void {
  if (countOf(item)) perhaps(m, item as Unknown, () => use(present(item)));
  else use(item);
}

/** As `withItem`, for a property. */
export function withSlot(m: Machine, key: string, slot: Slot, use: (slot: Slot) => unknown): void {
  if (slot.maybe) perhaps(m, doubtAbout(key, slot), () => use({ ...slot, maybe: false }));
  else use(slot);
}

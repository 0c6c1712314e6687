import type { Mark } from "./journal.js";
import type { Machine } from "../machine.js";
import { Scope } from "../scope.js";
import { MAX_OPTIONS, oneOf, optional, type Unknown } from "../values/unknown.js";
import { isPrimitive, type Lazy, type Slot, type Container, type Value } from "../values/values.js";

/** Merges the state at the mark into the current state, so that each changed value may be either. Releases the mark. */
export function mergeWith(m: Machine, mark: Mark, why: Unknown): void {
  m.journal.release(mark);
  for (const [container, other] of mark.saved) {
    m.journal.touch(container);
    const slots = new Map<string, Slot>();
    for (const key of new Set([...other.slots.keys(), ...container.slots.keys()])) {
      slots.set(key, mergeSlots(container, other.slots.get(key), container.slots.get(key), why));
    }
    container.slots = slots;
    container.open ??= other.open;
    if (container.items && other.items) container.items = mergeItems(other.items, container.items, why);
  }
}

function mergeSlots(container: Container, a: Slot | undefined, b: Slot | undefined, why: Unknown): Slot {
  if (a && b) return eitherSlot(a, b, why);
  const only = (a ?? b) as Slot;
  // A variable declared in only one branch is out of scope in the other, so it need not be marked `maybe`.
  return container instanceof Scope ? only : { ...only, maybe: true };
}

export function eitherSlot(a: Slot, b: Slot, why: Unknown): Slot {
  if (a === b) return a;
  const maybe = a.maybe || b.maybe;
  if (a.getter || b.getter) return a.getter === b.getter ? { ...a, maybe } : { value: why.derive(), maybe };
  if (!a.lazy && !b.lazy) return { ...a, value: oneOf([a.value, b.value], why), maybe };
  return { ...a, lazy: a.lazy === b.lazy ? a.lazy : new Alternatives([a, b], why), maybe };
}

/** A union of values, some of them lazy. Nested unions are flattened, since one slot may be merged many times. */
class Alternatives implements Lazy {
  private readonly unread: Set<Lazy>;
  private readonly known: Value[];

  constructor(
    slots: Slot[],
    private readonly why: Unknown,
  ) {
    const inner = slots.map(({ lazy }) => lazy).filter((lazy) => lazy instanceof Alternatives);
    const own = slots.filter(({ lazy }) => !(lazy instanceof Alternatives));
    const unread = [...inner.flatMap((each) => [...each.unread]), ...own.flatMap(({ lazy }) => lazy ?? [])];
    const known = [
      ...inner.flatMap((each) => each.known),
      ...own.flatMap(({ lazy, value }) => (lazy ? [] : [value])),
    ];
    const isTooMany = unread.length > MAX_OPTIONS;
    this.unread = new Set(isTooMany ? [] : unread);
    this.known = isTooMany ? [why.derive()] : known.length > 0 ? [oneOf(known, why)] : [];
  }

  read(): Value {
    return oneOf([...[...this.unread].map((lazy) => lazy.read()), ...this.known], this.why);
  }
}

function mergeItems(a: Value[], b: Value[], why: Unknown): Value[] {
  let shared = 0;
  while (shared < a.length && shared < b.length && a[shared] === b[shared]) shared++;
  const differing = new Set([...a.slice(shared), ...b.slice(shared)]);
  return [...a.slice(0, shared), ...[...differing].map((item) => optional(item, why))];
}

/**
 * After a loop with an unknown number of iterations, makes unknown the primitives and arrays that changed since the
 * mark. Releases the mark.
 */
export function widen(m: Machine, mark: Mark, why: Unknown): void {
  m.journal.release(mark);
  const isRunaway = why.origin.cause === "limit";
  for (const [container, before] of mark.saved) {
    m.journal.touch(container);
    for (const [key, slot] of container.slots) {
      const old = before.slots.get(key);
      if (old === slot) continue;
      if (old && (isRunaway || isPrimitive(old.value)))
        container.slots.set(key, { value: why.derive(), node: slot.node, maybe: slot.maybe });
      if (!old && isRunaway && !(container instanceof Scope)) {
        container.slots.delete(key);
        container.open ??= why;
      }
    }
    if (before.items && before.items.length !== container.items?.length) {
      container.items = [...before.items.map((item) => optional(item, why)), why.derive({ count: "many" })];
    }
  }
}

import type { ts } from "@ts-morph/common";
import { LIMITS, pastLimit } from "../budget.js";
import { entriesOf, withSlot } from "../values/listing.js";
import type { Machine } from "../machine.js";
import { get, read, set } from "../values/properties.js";
import { mapOptions, Unknown } from "../values/unknown.js";
import { isKind, Obj, type Value } from "../values/values.js";

/** Whether a value is an object whose prototype is `Object.prototype` or null. */
export function isPlainObject(m: Machine, value: Value): value is Obj & { kind: "object" } {
  return isKind(value, "object") && (!value.prototype || value.prototype === m.realm.prototype("object"));
}

export function isPlain(m: Machine, value: Value): value is Obj {
  return isKind(value, "array") || isPlainObject(m, value);
}

export function cloneDeep(m: Machine, root: Value, node: ts.Node): Value {
  const copies = new Map<Obj, Obj>();
  const copy = (value: Value, depth: number): Value => {
    if (value instanceof Unknown && value.facts.count) return value;
    return mapOptions(value, (option) => {
      if (!isPlain(m, option)) return option;
      if (depth > LIMITS.callDepth) return pastLimit("callDepth", node);
      let made = copies.get(option);
      if (made) return made;
      copies.set(option, (made = m.create(option.kind)));
      made.items = option.items?.map((item) => copy(item, depth + 1));
      const { slots, open } = entriesOf(m, option);
      for (const [key, slot] of option.items ? [] : slots) {
        made.slots.set(key, { ...slot, lazy: undefined, value: copy(read(m, slot), depth + 1) });
      }
      made.open = option.items ? undefined : open;
      return made;
    });
  };
  return copy(root, 0);
}

/** As lodash's `merge`, or with `keepsExisting` as its `defaultsDeep`. */
export function mergeDeep(
  m: Machine,
  target: Value,
  source: Value,
  node: ts.Node,
  keepsExisting: boolean,
  depth = 0,
): void {
  if (!(target instanceof Obj)) return;
  if (depth > LIMITS.callDepth || m.budget.exhausted) return m.leaveOpen(target, m.budget.refusal(node));
  const { slots, open } = entriesOf(m, source);
  for (const [key, given] of slots) {
    withSlot(m, key, given, (slot) => {
      const [old, value] = [get(m, target, key, node), read(m, slot)];
      if (isPlain(m, old) && isPlain(m, value) && old.kind === value.kind) {
        mergeDeep(m, old, value, node, keepsExisting, depth + 1);
      } else if (keepsExisting ? old === undefined : value !== undefined || !target.slots.has(key)) {
        set(m, target, key, { value: cloneDeep(m, value, node), node: slot.node ?? node });
      }
    });
  }
  if (open) set(m, target, open, { node });
}

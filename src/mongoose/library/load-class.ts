import type { ts } from "@ts-morph/common";
import {
  distribute,
  entriesOf,
  get,
  isKind,
  LIMITS,
  putOver,
  read,
  truthOf,
  typeOf,
  Unknown,
  type Machine,
  type Obj,
  type Value,
} from "../../evaluate/index.js";
import { noteUnreadable } from "./plugins.js";
import { bag } from "./schema.js";
import { defineVirtual, setAccessors } from "./virtuals.js";

const NOT_STATICS = new Set(["length", "name", "prototype", "constructor"]);

/** `schema.loadClass(given, virtualsOnly)`: the base classes first, then its own members. */
export function loadClass(
  m: Machine,
  schema: Obj,
  given: Value,
  virtualsOnly: Value,
  node: ts.Node,
  depth = 0,
): void {
  distribute(m, given, (source) => {
    if (source instanceof Unknown) noteUnreadable(m, schema, source, node);
    // Mongoose's own Model and Document are built-ins, and end the chain.
    if (!isKind(source, "function") || !source.closure || depth > LIMITS.callDepth) return;
    loadClass(m, schema, source.prototype, virtualsOnly, node, depth + 1);
    const takesFunctions = truthOf(virtualsOnly) !== true;

    for (const [name, slot] of takesFunctions ? entriesOf(m, source, true).slots : []) {
      const isValue = !slot.getter && !slot.setter && !NOT_STATICS.has(name) && !name.startsWith("#");
      if (isValue) putOver(m, bag(m, schema, "statics"), name, { ...slot, hidden: false });
    }
    for (const [name, slot] of entriesOf(m, get(m, source, "prototype", node), true).slots) {
      if (name === "constructor" || name.startsWith("#")) continue;
      if (slot.getter || slot.setter) {
        const [getter, setter] = [slot.getter, slot.setter].map((value) =>
          value ? { value, node: slot.node } : undefined,
        );
        setAccessors(m, defineVirtual(m, schema, name, undefined, slot.node ?? node), getter, setter);
      } else if (takesFunctions && (typeOf(read(m, slot)) ?? "function") === "function") {
        putOver(m, bag(m, schema, "methods"), name, { ...slot, hidden: false });
      }
    }
  });
}

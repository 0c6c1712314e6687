import type { ts } from "@ts-morph/common";
import {
  distribute,
  get,
  has,
  Obj,
  truthOf,
  Unknown,
  when,
  type Machine,
  type Value,
} from "../../evaluate/index.js";
import { childrenOf } from "./path.js";
import { addTyped, bag, globalOption, option } from "./schema.js";

/** The `timestamps` option: true, or for each of the two a boolean or another name. */
export function addTimestamps(m: Machine, schema: Obj, given: Value, node: ts.Node): void {
  distribute(m, given, (wanted) => {
    // Where a subdocument has timestamps, Mongoose takes `false` for `true`.
    when(m, wanted === false ? hasTimestampedChild(m, schema) : wanted, () => {
      // The paths of an earlier setting stay, but cannot be relied on to be filled.
      const filled = bag(m, schema, "[[timestamps]]");
      for (const name of [...filled.slots.keys()]) m.remove(filled, name);
      for (const key of ["createdAt", "updatedAt"]) {
        const isGiven = wanted instanceof Obj && has(m, wanted, key, node) !== false;
        distribute(m, isGiven ? get(m, wanted, key, node) : true, (choice) => {
          if (choice instanceof Unknown && choice.facts.type !== "boolean")
            m.leaveOpen(bag(m, schema, "paths"), choice);
          else
            when(m, choice, () =>
              addTimestamp(m, schema, key, typeof choice === "string" ? choice : key, node),
            );
        });
      }
    });
  });
}

function hasTimestampedChild(m: Machine, schema: Obj): boolean {
  return childrenOf(m, schema).some((child) => truthOf(option(m, child, "timestamps")));
}

function addTimestamp(m: Machine, schema: Obj, key: string, name: string, node: ts.Node): void {
  const options: Record<string, Value> =
    key === "createdAt" ? { immutable: globalOption(m, "timestamps.createdAt.immutable", node) ?? true } : {};
  if (!bag(m, schema, "paths").slots.has(name)) addTyped(m, schema, name, "Date", options, node);
  m.put(bag(m, schema, "[[timestamps]]"), name, { value: true, node });
}

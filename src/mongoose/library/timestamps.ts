import type { ts } from "@ts-morph/common";
import { distribute, get, has, Obj, Unknown, type Machine, type Value } from "../../evaluate/index.js";
import { addTyped, bag, when } from "./schema.js";

/** The `timestamps` option: true, or for each of the two a boolean or another name. */
export function addTimestamps(m: Machine, schema: Obj, given: Value, node: ts.Node): void {
  distribute(m, given, (option) => {
    when(m, option, () => {
      for (const key of ["createdAt", "updatedAt"]) {
        const isGiven = option instanceof Obj && has(m, option, key, node) !== false;
        distribute(m, isGiven ? get(m, option, key, node) : true, (choice) => {
          if (choice instanceof Unknown && choice.facts.type !== "boolean")
            m.leaveOpen(bag(m, schema, "paths"), choice);
          else
            when(m, choice, () => addTimestamp(m, schema, typeof choice === "string" ? choice : key, node));
          return undefined;
        });
      }
    });
    return undefined;
  });
}

function addTimestamp(m: Machine, schema: Obj, name: string, node: ts.Node): void {
  if (!bag(m, schema, "paths").slots.has(name)) addTyped(m, schema, name, "Date", {}, node);
  m.put(bag(m, schema, "[[timestamps]]"), name, { value: true, node });
}

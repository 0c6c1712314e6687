import { Obj, optionsOf, read, truthOf, type Machine } from "../../evaluate/index.js";
import { AUTOPOPULATED, embeddedSchemaOf, innermost, optionsOfPath } from "../library/path.js";
import { bag } from "../library/schema.js";
import { aggregatePaginate, paginate } from "./paginate.js";
import { passportLocal } from "./passport-local.js";
import { softDelete } from "./soft-delete.js";
import type { Plugin } from "./target.js";

/** It looks at the paths that the schema has when it is applied, those of subdocuments too. */
function markAutopopulated(m: Machine, schema: Obj, seen = new Set<Obj>()): void {
  if (seen.has(schema)) return;
  seen.add(schema);
  for (const { value } of bag(m, schema, "paths").slots.values()) {
    for (const path of optionsOf(value)
      .filter((each) => each instanceof Obj)
      .map(innermost)) {
      const wanted = read(m, optionsOfPath(path).slots.get("autopopulate") ?? {});
      if (truthOf(wanted) !== false) m.put(path, AUTOPOPULATED, { value: true, hidden: true });
      const child = embeddedSchemaOf(m, path);
      if (child) markAutopopulated(m, child, seen);
    }
  }
}

const sequence: Plugin = (target) => {
  const name = target.name("inc_field", "_id");
  if (!target.path(name)) target.field(name, "Number");
  const done = "(error: Error | null, result?: unknown) => void";
  target.functions("methods", {
    setNext: "(id: string, callback: (error: Error | null, document?: $document) => void): void",
  });
  target.functions("statics", {
    counterReset: [
      `(id: string, callback: ${done}): void`,
      `(id: string, reference: Record<string, unknown>, callback: ${done}): void`,
    ],
  });
};

const leanVirtuals: Plugin = (target) => {
  const enabled = target.option("enabledByDefault");
  target.note("leanVirtuals", enabled === true ? "byDefault" : "onRequest");
};

/** What well-known plugins add, by package. Their own source says too little about types, and may not be installed. */
export const BUILT_IN = new Map<string, Plugin>([
  ["mongoose-aggregate-paginate-v2", (target) => aggregatePaginate(target)],
  ["mongoose-autopopulate", ({ m, schema }) => markAutopopulated(m, schema)],
  ["mongoose-delete", (target) => softDelete(target)],
  ["mongoose-lean-virtuals", leanVirtuals],
  ["mongoose-paginate-v2", (target) => paginate(target)],
  ["mongoose-sequence", sequence],
  ["mongoose-unique-validator", () => undefined],
  ["passport-local-mongoose", (target) => passportLocal(target)],
]);

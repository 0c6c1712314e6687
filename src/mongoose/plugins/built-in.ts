import { autopopulate } from "./autopopulate.js";
import { aggregatePaginate, paginate } from "./paginate.js";
import { passportLocal } from "./passport-local.js";
import { sequence } from "./sequence.js";
import { softDelete } from "./soft-delete.js";
import type { Plugin } from "./target.js";

const leanVirtuals: Plugin = (target) => {
  const enabled = target.option("enabledByDefault");
  target.note("leanVirtuals", enabled === true ? "byDefault" : "onRequest");
};

const findOrCreate: Plugin = (target) =>
  target.functions("statics", {
    findOrCreate:
      "(conditions: object, doc?: object, options?: { upsert?: boolean }): Promise<{ doc: $document; created: boolean }>",
  });

/**
 * What well-known plugins add, by package. Their own source says too little about types, and may not be installed.
 * The descriptions and the library import each other, so each is looked up only when it is called.
 */
export const BUILT_IN = new Map<string, Plugin>([
  // It fills a path that the schema must already have.
  ["@typegoose/auto-increment", () => undefined],
  ["mongoose-aggregate-paginate-v2", (target) => aggregatePaginate(target)],
  ["mongoose-autopopulate", (target) => autopopulate(target)],
  ["mongoose-delete", (target) => softDelete(target)],
  ["mongoose-findorcreate", findOrCreate],
  // These three have only hooks, which work on lean results.
  ["mongoose-lean-defaults", () => undefined],
  ["mongoose-lean-getters", () => undefined],
  ["mongoose-lean-id", () => undefined],
  ["mongoose-lean-virtuals", leanVirtuals],
  ["mongoose-paginate-v2", (target) => paginate(target)],
  ["mongoose-sequence", (target) => sequence(target)],
  ["mongoose-unique-validator", () => undefined],
  ["passport-local-mongoose", (target) => passportLocal(target)],
]);

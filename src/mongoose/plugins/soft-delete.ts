import { isKind, itemsOf, optionsOf, Unknown } from "../../evaluate/index.js";
import { noteUnreadable } from "../library/plugins.js";
import type { PluginTarget } from "./target.js";

export function filterType({ mongooseMajor }: PluginTarget): string {
  return `mongoose.${mongooseMajor >= 9 ? "QueryFilter" : "FilterQuery"}<$lean>`;
}

/** The Model functions that `overrideMethods` can name, with the last Mongoose that has each. */
const OVERRIDABLE = new Map([
  ["count", 7],
  ["countDocuments", Infinity],
  ["find", Infinity],
  ["findOne", Infinity],
  ["findOneAndUpdate", Infinity],
  ["update", 6],
  ["updateOne", Infinity],
  ["updateMany", Infinity],
  ["aggregate", Infinity],
  ["distinct", Infinity],
]);

export function softDelete(target: PluginTarget): void {
  target.field("deleted", "Boolean", { default: false });
  target.when("deletedAt", () => target.field("deletedAt", "Date"));
  target.when("deletedBy", () => target.field("deletedBy", target.option("deletedByType") ?? "ObjectId"));

  const updated = "mongoose.Query<mongoose.UpdateWriteOpResult, $document>";
  target.functions("methods", {
    delete: "(deletedBy?: unknown): Promise<$document>",
    restore: "(): Promise<$document>",
  });
  target.functions("statics", {
    delete: `(filter?: ${filterType(target)}, deletedBy?: unknown): ${updated}`,
    deleteById: `(id: unknown, deletedBy?: unknown): ${updated}`,
    restore: `(filter?: ${filterType(target)}): ${updated}`,
  });
  for (const name of overridden(target)) {
    if (target.mongooseMajor > (OVERRIDABLE.get(name) ?? 0)) continue;
    for (const suffix of ["Deleted", "WithDeleted"])
      target.value("statics", name + suffix, `$model["${name}"]`);
  }
}

function overridden(target: PluginTarget): string[] {
  const { m, schema, node } = target;
  const given = target.option("overrideMethods");
  if (given === true || given === "all") return [...OVERRIDABLE.keys()];
  const listed = isKind(given, "array") ? itemsOf(m, given, node) : [given];
  const doubt = listed.flatMap(optionsOf).find((each) => each instanceof Unknown);
  if (doubt) noteUnreadable(m, schema, doubt, node);
  return [...OVERRIDABLE.keys()].filter((name) => isKind(given, "array") && listed.includes(name));
}

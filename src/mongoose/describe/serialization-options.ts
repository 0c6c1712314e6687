import type { ts } from "@ts-morph/common";
import { get, isKind, isNullish, itemsOf, truthOf, Unknown, type Obj } from "../../evaluate/index.js";
import type { Schema, SerializationOptions } from "../../model/index.js";
import type { Context } from "./context.js";

/** The first major of Mongoose that heeds each option. */
const SINCE: Record<keyof SerializationOptions, number> = {
  virtuals: 6,
  aliases: 6,
  flattenMaps: 6,
  flattenObjectIds: 7,
  flattenUUIDs: 8,
  flattenDecimals: 6,
  versionKey: 6,
  getters: 6,
  depopulate: 6,
  useProjection: 6,
  minimize: 6,
};

/** What an object of options for `toObject` or `toJSON` states, and why that may not be all. */
export function readOptions(
  { m, library }: Context,
  options: Obj,
  entry: Schema,
  isCall: boolean,
  node: ts.Node,
): { given: Partial<SerializationOptions>; doubt?: Unknown } {
  const { mongooseMajor } = library.settings;
  const given: Partial<SerializationOptions> = {};
  let doubt = options.open;
  // Before Mongoose 8, a schema's own options do not reach the code that reads these two.
  const isFullyRead = isCall || mongooseMajor >= 8;
  for (const key of Object.keys(SINCE) as (keyof SerializationOptions)[]) {
    const value = options.slots.has(key) ? get(m, options, key, node) : undefined;
    if (isNullish(value) || mongooseMajor < SINCE[key] || (key === "flattenDecimals" && !isFullyRead))
      continue;
    if (truthOf(value) === undefined) doubt ??= value as Unknown;
    given[key] = truthOf(value);
    if (key !== "virtuals" || !isFullyRead || !(isKind(value, "array") || isKind(value, "object"))) continue;
    const list = value.items ? value : get(m, value, "pathsToSkip", node);
    const names = isNullish(list) ? [] : itemsOf(m, list, node);
    doubt ??= names.find((each) => each instanceof Unknown);
    given.virtuals = value.items
      ? names.filter((each) => typeof each === "string")
      : [...entry.virtuals.map(({ name }) => name), "id"].filter((name) => !names.includes(name));
  }
  return { given, doubt };
}

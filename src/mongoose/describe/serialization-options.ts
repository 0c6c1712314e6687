import type { ts } from "@ts-morph/common";
import type { Settings } from "../../config/index.js";
import { get, isKind, isNullish, itemsOf, truthOf, Unknown, type Obj } from "../../evaluate/index.js";
import {
  DEFAULT_SERIALIZATION,
  hasMongoose,
  type Schema,
  type SerializationOptions,
} from "../../model/index.js";
import type { Context } from "./context.js";

const OPTIONS = Object.keys(DEFAULT_SERIALIZATION) as (keyof SerializationOptions)[];

function isHeeded(option: keyof SerializationOptions, isFullyRead: boolean, settings: Settings): boolean {
  if (option === "flattenObjectIds") return hasMongoose(settings, 7, 2);
  if (option === "flattenUUIDs")
    return settings.mongooseMajor === 8 ? hasMongoose(settings, 8, 23) : hasMongoose(settings, 9, 2);
  return option !== "flattenDecimals" || isFullyRead;
}

/** Reads the options of `toObject` or `toJSON`. `doubt` is set if some of them are unknown. */
export function readOptions(
  { m, library }: Context,
  options: Obj,
  entry: Schema,
  isCall: boolean,
  node: ts.Node,
): { given: Partial<SerializationOptions>; doubt?: Unknown } {
  const { settings } = library;
  const given: Partial<SerializationOptions> = {};
  let doubt = options.open;
  // Before Mongoose 8.4, a schema's own options do not reach the code that reads a list of virtuals or flattens decimals.
  const isFullyRead = isCall || hasMongoose(settings, 8, 4);
  for (const key of OPTIONS) {
    const value = options.slots.has(key) ? get(m, options, key, node) : undefined;
    if (isNullish(value) || !isHeeded(key, isFullyRead, settings)) continue;
    if (truthOf(value) === undefined) doubt ??= value as Unknown;
    else given[key] = truthOf(value);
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

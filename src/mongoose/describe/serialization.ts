import {
  copyInto,
  get,
  isKind,
  itemsOf,
  truthOf,
  typeOf,
  type Obj,
  type Value,
} from "../../evaluate/index.js";
import { bag, siteOf } from "../library/schema.js";
import type { Schema, Serialization } from "../../model/index.js";
import type { Context } from "./context.js";
import { followTransform } from "./transforms.js";

/** The schema's `toObject` or `toJSON`, laid over what `mongoose.set` gave for all schemas. */
export function describeSerialization(
  context: Context,
  schema: Obj,
  name: "toObject" | "toJSON",
  entry: Schema,
): Serialization {
  const { m, library } = context;
  const node = siteOf(schema);
  const options = m.object();
  for (const holder of [get(m, library.mongoose, "options", node) as Obj, bag(m, schema, "options")]) {
    if (holder.slots.has(name)) copyInto(m, options, get(m, holder, name, node));
  }
  const given = (key: string): Value => (options.slots.has(key) ? get(m, options, key, node) : undefined);
  const flag = (key: string, fallback: boolean): boolean =>
    given(key) === undefined ? fallback : (truthOf(given(key)) ?? fallback);

  const virtuals = given("virtuals");
  const named =
    isKind(virtuals, "array") && itemsOf(m, virtuals, node).filter((each) => typeof each === "string");
  const serialization: Serialization = {
    virtuals: named || flag("virtuals", flag("getters", false)),
    aliases: flag("aliases", true),
    flattenMaps: flag("flattenMaps", name === "toJSON"),
    flattenObjectIds: flag("flattenObjectIds", false),
    versionKey: flag("versionKey", true),
    flattenUUIDs: flag("flattenUUIDs", false),
    flattenDecimals: flag("flattenDecimals", false),
    getters: flag("getters", false),
    depopulate: flag("depopulate", false),
    useProjection: flag("useProjection", false),
    minimize: flag("minimize", entry.minimize),
    given: {},
  };
  serialization.given = Object.fromEntries(
    Object.entries(serialization).filter(([key]) => given(key) !== undefined),
  );
  const transform = given("transform");
  if (options.open) serialization.transform = { kind: "opaque" };
  else if ((typeOf(transform) ?? "function") === "function") {
    serialization.transform = followTransform(context, transform, entry, serialization, node);
  }
  return serialization;
}

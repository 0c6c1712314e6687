import { ts } from "@ts-morph/common";
import { CODES } from "../../diagnostics/index.js";
import { copyInto, get, Obj, optionsOf, typeOf, type Value } from "../../evaluate/index.js";
import {
  DEFAULT_SERIALIZATION,
  type Schema,
  type Serialization,
  type SerializingMethod,
  type Transform,
} from "../../model/index.js";
import { bag } from "../library/schema.js";
import { overrideHint, type Context, type Place } from "./context.js";
import { readOptions } from "./serialization-options.js";
import { followMethod, followTransform } from "./transforms.js";

type Name = "toObject" | "toJSON";

/** The schema's `toObject` or `toJSON`, laid over what `mongoose.set` gave for all schemas. */
export function describeSerialization(
  context: Context,
  schema: Obj,
  name: Name,
  entry: Schema,
  place: Place,
): Serialization {
  const { m, library } = context;
  const options = m.object();
  let { node } = place;
  for (const holder of [get(m, library.mongoose, "options", node) as Obj, bag(m, schema, "options")]) {
    if (!holder.slots.has(name)) continue;
    copyInto(m, options, get(m, holder, name, node));
    node = holder.slots.get(name)?.node ?? node;
  }
  const { given, doubt } = readOptions(context, options, entry, false, node);
  const serialization: Serialization = {
    ...DEFAULT_SERIALIZATION,
    virtuals: given.getters ?? false,
    flattenMaps: name === "toJSON",
    minimize: entry.minimize,
    ...given,
    given,
  };
  const slot = options.slots.get("transform");
  const here = { ...place, path: `${place.path}.${name}`, node: slot?.node ?? node };
  const method = bag(m, schema, "methods").slots.get(name);
  const override = method ? undefined : context.overrides.take(here.path);
  if (override) return { ...serialization, transform: { kind: "configured", type: override } };

  const transform = slot && get(m, options, "transform", node);
  if (doubt) {
    const subject = `The options of ${name}() could not be worked out, so its result is loose`;
    context.warn(here, { code: CODES.unknownOption, subject, why: doubt, hint: overrideHint(here.path) });
    serialization.transform = { kind: "opaque" };
  } else if ((typeOf(transform) ?? "function") === "function") {
    serialization.transform = followTransform(context, transform, entry, node);
    reportLoose(context, serialization.transform, `The transform of ${name}()`, here);
  }
  const replacement = method && get(m, bag(m, schema, "methods"), name, node);
  if (replacement !== undefined)
    serialization.method = describeMethod(context, replacement, name, entry, {
      ...here,
      node: method?.node ?? node,
    });
  return serialization;
}

function describeMethod(
  context: Context,
  method: Value,
  name: Name,
  entry: Schema,
  place: Place,
): SerializingMethod {
  const { from, transform }: SerializingMethod = optionsOf(method).includes(undefined)
    ? { from: { role: "stored", options: {} }, transform: { kind: "opaque" } }
    : followMethod(context, method, name, entry, place.node);
  const declaration = method instanceof Obj ? method.closure?.node : undefined;
  const statesResult = declaration && ts.isFunctionLike(declaration) && declaration.type !== undefined;
  const isGiven = entry.methods.some((each) => each.name === name && each.type);
  // The method's own signature then tells what it returns.
  const isTyped = !from || isGiven || (statesResult && looseKeys(transform)?.length !== 0);
  if (isTyped && context.library.settings.importMongoose) return { transform };
  reportLoose(context, transform, `The method ${name}()`, place);
  return { from, transform };
}

/** The keys whose values are unknown. Undefined if the transform could not be followed at all. */
function looseKeys(transform: Transform): string[] | undefined {
  if (transform.kind !== "followed") return undefined;
  return transform.assigned.filter(({ value }) => value.kind === "unknown").map(({ path }) => path.join("."));
}

function reportLoose(context: Context, transform: Transform, what: string, place: Place): void {
  const keys = looseKeys(transform);
  if (keys?.length === 0) return;
  const subject = keys
    ? `${what} gives ${keys.join(", ")} a value whose type could not be worked out, so that is any`
    : `${what} could not be followed, so its result is loose`;
  context.warn(place, { code: CODES.unknownOption, subject, hint: overrideHint(place.path) });
}

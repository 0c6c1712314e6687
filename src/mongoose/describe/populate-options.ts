import { CODES } from "../../diagnostics/index.js";
import {
  entriesOf,
  get,
  isKind,
  isNullish,
  itemsOf,
  Obj,
  optionsOf,
  read,
  truthOf,
  typeOf,
  Unknown,
  unknown,
  type Machine,
  type Value,
} from "../../evaluate/index.js";
import type { Autopopulate, PopulateOptions, Virtual } from "../../model/index.js";
import { optionsOfPath } from "../library/path.js";
import { whenAutopopulated } from "../plugins/autopopulate.js";
import { overrideHint, type Context, type Place } from "./context.js";
import { callOnDocument } from "./presence.js";

export function describePopulateVirtual(
  context: Context,
  virtual: Obj,
  models: string[],
  place: Place,
): NonNullable<Virtual["populate"]> {
  const options = optionsOfPath(virtual);
  const described = describeOptions(context, options, place);
  const [justOne, count] = ["justOne", "count"].map((key) => get(context.m, options, key, place.node));
  const doubt = [justOne, count].find((each) => truthOf(each) === undefined);
  return {
    ...described,
    ...(doubt instanceof Unknown && leftOpen(context, place, doubt)),
    models,
    justOne: truthOf(justOne) === true,
    count: truthOf(count) === true,
    autopopulate: describeAutopopulate(context, virtual, place),
  };
}

/** Undefined for a path or a virtual that mongoose-autopopulate leaves alone. */
export function describeAutopopulate(context: Context, holder: Obj, place: Place): Autopopulate | undefined {
  const { m } = context;
  const when = whenAutopopulated(m, holder, place.owners[0]);
  if (when === "never") return undefined;
  const given = get(m, optionsOfPath(holder), "autopopulate", place.node);
  const results = optionsOf(isKind(given, "function") ? callOnDocument(m, given, place) : given);
  const [wanted, ...others] = results.filter((each) => truthOf(each) !== false);
  const sometimes = when === "sometimes" || results.some((each) => truthOf(each) !== true) || undefined;
  if (wanted === undefined) return undefined;
  if (others.length > 0)
    return leftOpen(context, place, unknown("it has several sets of options", place.node));
  if (wanted instanceof Unknown && typeOf(wanted) !== "boolean") return leftOpen(context, place, wanted);
  if (!(wanted instanceof Obj)) return { sometimes };
  const maxDepth = get(m, wanted, "maxDepth", place.node);
  if (maxDepth instanceof Unknown) return leftOpen(context, place, maxDepth);
  return {
    ...describeOptions(context, wanted, place),
    sometimes,
    maxDepth: typeof maxDepth === "number" && maxDepth > 0 ? maxDepth : undefined,
  };
}

function describeOptions(context: Context, options: Obj, place: Place): PopulateOptions {
  const { m } = context;
  const { node } = place;
  const inner = get(m, options, "options", node);
  const ofQuery = (key: string): Value => (isNullish(inner) ? undefined : get(m, inner, key, node));
  const either = (key: string): Value => get(m, options, key, node) ?? ofQuery(key);
  const [lean, retains] = [ofQuery("lean"), ofQuery("retainNullValues")];
  const select = selected(m, either("select"), place);
  const described = {
    lean: truthOf(lean) || undefined,
    match: options.slots.has("match") || undefined,
    retainNullValues: truthOf(retains) !== false || undefined,
    select: select.length > 0 && select.every((each) => typeof each === "string") ? select : undefined,
    populate: isNullish(either("populate")) ? undefined : populated(m, either("populate"), place),
  };
  if (!isNullish(get(m, options, "transform", node))) return { ...described, ...leftOpen(context, place) };
  const doubt = options.open ?? (truthOf(lean) === undefined ? (lean as Unknown) : undefined);
  return doubt ? { ...described, ...leftOpen(context, place, doubt) } : described;
}

function leftOpen(context: Context, place: Place, why?: Unknown): PopulateOptions {
  const subject = why
    ? "What populating this gives could not be worked out, so it is loose"
    : "A transform decides what populating this gives, so it is loose";
  context.warn(place, { code: CODES.unknownOption, subject, why, hint: overrideHint(place.path) });
  return { opaque: true };
}

function selected(m: Machine, select: Value, place: Place): Value[] {
  if (typeof select === "string") return select.split(/\s+/).filter(Boolean);
  if (isKind(select, "array")) return itemsOf(m, select, place.node);
  const { slots, open } = entriesOf(m, select);
  return open ? [] : [...slots].map(([path, slot]) => (truthOf(read(m, slot)) === false ? `-${path}` : path));
}

function populated(m: Machine, given: Value, place: Place): string[] {
  if (typeof given === "string") return given.split(/\s+/).filter(Boolean);
  if (isKind(given, "array"))
    return itemsOf(m, given, place.node).flatMap((each) => populated(m, each, place));
  if (!(given instanceof Obj)) return [];
  const [path] = optionsOf(get(m, given, "path", place.node));
  return typeof path === "string" ? populated(m, path, place) : [];
}

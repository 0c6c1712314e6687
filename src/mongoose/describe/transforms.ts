import type { ts } from "@ts-morph/common";
import {
  call,
  get,
  isKind,
  isNullish,
  Obj,
  optionsOf,
  rehearse,
  Unknown,
  type Call,
  type Value,
} from "../../evaluate/index.js";
import type { Schema, SerializingMethod, Transform } from "../../model/index.js";
import type { Context } from "./context.js";
import { Sample } from "./sample.js";
import { readOptions } from "./serialization-options.js";

const OPAQUE: Transform = { kind: "opaque" };

/** Runs a transform on a sample, and reads what it did from the result. */
export function followTransform(context: Context, transform: Value, entry: Schema, node: ts.Node): Transform {
  return follow(context, entry, node, (data, document) => {
    const args = [document, data, document.prototype];
    const returned = optionsOf(call(context.m, transform, { self: undefined, args, node }));
    return returned.map((value) => (value === undefined ? data : value));
  });
}

/** The same for a `toJSON` or `toObject` method, which gets its data by asking Mongoose for it. */
export function followMethod(
  context: Context,
  method: Value,
  name: string,
  entry: Schema,
  node: ts.Node,
): SerializingMethod {
  const { m, library } = context;
  const sources: NonNullable<SerializingMethod["from"]>[] = [];
  let isOpen = false;
  const transform = follow(context, entry, node, (data, document) => {
    const giving = (role: "object" | "json" | "stored"): Obj =>
      m.function(role, (_, { args: [options] }: Call) => {
        const stated = options instanceof Obj ? readOptions(context, options, entry, true, node) : undefined;
        const given = options instanceof Obj ? get(m, options, "transform", node) : undefined;
        isOpen ||=
          options instanceof Unknown || !!stated?.doubt || !(isNullish(given) || typeof given === "boolean");
        sources.push({ role, options: { ...stated?.given, ...(given === false && { transform: false }) } });
        return data;
      });
    document.slots.set("_doc", { getter: giving("stored"), hidden: true });
    for (const [key, role] of [
      ["toObject", "object"],
      ["toJSON", "json"],
    ] as const) {
      const slot = { value: giving(role), hidden: true };
      const isReplaced = key === name || entry.methods.some((each) => each.name === key);
      if (!isReplaced) document.slots.set(key, slot);
      for (const owner of ["Document", "Model"])
        m.put(get(m, get(m, library.mongoose, owner, node), "prototype", node) as Obj, key, slot);
    }
    return optionsOf(call(m, method, { self: document, args: [], node }));
  });
  const isAmbiguous = new Set(sources.map((each) => JSON.stringify(each))).size > 1;
  return { from: sources[0], transform: isOpen || isAmbiguous ? OPAQUE : transform };
}

/** `run` gives each thing that the function may return. */
function follow(
  context: Context,
  entry: Schema,
  node: ts.Node,
  run: (data: Obj, document: Obj) => Value[],
): Transform {
  const { m, library } = context;
  const attempt = (): Transform => {
    const sample = new Sample(context, node);
    const data = sample.of(entry);
    const watched = new Set(sample.own);
    const document = sample.document(entry);
    document.prototype = new Unknown(
      { cause: "parameter", reason: "it depends on the call", node },
      { type: "object" },
    );
    let escaped = false;
    library.onEscape = (value) => void (escaped ||= watched.has(value));
    m.skipsPackages = true;
    const [result, ...others] = new Set(run(data, document));
    if (escaped || others.length > 0 || !isKind(result, "object") || result === document) return OPAQUE;
    return sample.changes(data, result) ?? OPAQUE;
  };
  try {
    return rehearse(m, attempt, OPAQUE);
  } finally {
    library.onEscape = undefined;
  }
}

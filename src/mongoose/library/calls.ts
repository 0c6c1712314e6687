import type { ts } from "@ts-morph/common";
import { Obj, unknown, type Call, type Machine, type Value } from "../../evaluate/index.js";
import { noteGeoIndex } from "./geo-indexes.js";
import { libraryOf } from "./library.js";
import { bag, isSchema } from "./schema.js";

/** A call that changes no type, such as `path.min(1)` or `schema.index(…)`. */
export interface NotedCall {
  name: string;
  args: Value[];
  /** Made under a condition that could not be worked out. */
  maybe: boolean;
  node: ts.Node;
}

/** The argument of these methods is usually a function, which is not worth loading an import for. */
const TAKE_FUNCTIONS = new Set(["validate", "validateAll"]);

/** Only validators, lint and typed aggregates need constraints, so nothing is kept or loaded for them otherwise. */
export function readsConstraints(m: Machine): boolean {
  const { emit, checksQueries = false, typedAggregates } = libraryOf(m).settings;
  return Object.keys(emit).length > 0 || checksQueries || typedAggregates;
}

/** Gives a prototype chainable methods that only note their calls. */
export function withNoted(m: Machine, prototype: Obj, names: string): Obj {
  for (const name of names.split(" ")) {
    const value = m.function(name, (_, details) => {
      if (name === "index") noteGeoIndex(m, details);
      noteCall(m, name, details);
      return details.self;
    });
    value.ignoresArguments = name !== "index" && (!readsConstraints(m) || TAKE_FUNCTIONS.has(name));
    prototype.slots.set(name, { value, hidden: true });
  }
  return prototype;
}

export function noteCall(m: Machine, name: string, { self, args, node }: Call): void {
  if (!readsConstraints(m) || !(self instanceof Obj)) return;
  const value = m.array(args);
  const holder = holderOf(m, self);
  m.put(holder, `[[call ${name} ${value.serial}]]`, { value, node, hidden: holder === self });
}

/** The calls that were made on a path or a schema, in order. */
export function callsOn(m: Machine, owner: Obj): NotedCall[] {
  return [...holderOf(m, owner).slots].flatMap(([key, { value, maybe = false, node }]) => {
    const name = /^\[\[call (\w+)/.exec(key)?.[1];
    if (!name || !node) return [];
    const args = (value instanceof Obj && value.items) || [unknown("it differs between branches", node)];
    return [{ name, args, maybe, node }];
  });
}

function holderOf(m: Machine, owner: Obj): Obj {
  return isSchema(m, owner) ? bag(m, owner, "[[calls]]") : owner;
}

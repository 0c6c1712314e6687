import { ts } from "@ts-morph/common";
import { nodeAt } from "../../names/index.js";
import { memberOf } from "../tracing/members.js";
import type { Tracer } from "../tracing/tracer.js";
import { assignmentTo, boundNameOf } from "../tracing/uses.js";
import { oneOf, presentOptions, searched, tieOf, UNKNOWN, type Value } from "../values.js";

/**
 * `x.holder.key`, where `x` is a context that a framework hands over, and no call shows what is in it. If the project
 * stores an object of models under a property called `holder`, then `key` is read from that object.
 */
export function storedModel(t: Tracer, holder: string, key: string): Value {
  const names = t.once(keysOfModels, () => keysOfModels(t));
  if (!names.some((name) => key.toLowerCase().includes(name))) return UNKNOWN;
  const stores = t.once(`stored ${holder}`, () => storedUnder(t, holder));
  const members = stores.map((each) => searched(memberOf(t, each, key)));
  return tieOf(oneOf(members.filter(({ kind }) => kind !== "unknown"))) ?? UNKNOWN;
}

/** The names of the models, and of what their registrations are assigned to. Only a key with one in it is worth a search. */
function keysOfModels(t: Tracer): string[] {
  return t.models.schemaModel.models
    .flatMap(({ name, registrations }) => [
      name,
      ...registrations.map(({ call }) => boundNameOf(nodeAt(t.project, call))),
    ])
    .flatMap((name) => name?.toLowerCase() ?? []);
}

function storedUnder(t: Tracer, key: string): Value[] {
  const values = t.words.identifiers(key).flatMap((name) => {
    const { parent } = name;
    if (ts.isShorthandPropertyAssignment(parent)) return [name];
    if (ts.isPropertyAssignment(parent)) return parent.name === name ? [parent.initializer] : [];
    const assignment = ts.isPropertyAccessExpression(parent) && parent.name === name && assignmentTo(parent);
    return assignment ? [assignment.right] : [];
  });
  const options = values.flatMap((each) => presentOptions(searched(t.trace(each))));
  return [...new Set(options)].filter(({ kind }) => ["object", "module", "typed", "registry"].includes(kind));
}

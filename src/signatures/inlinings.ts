import { compareText } from "../diagnostics/index.js";
import type { InlinedType } from "../model/index.js";
import { spell, type Inlining, type Spelling } from "./spelling.js";

export type Inlinings = ReadonlyMap<string, Inlining>;

/** The declarations that these types need, directly or through each other. */
function neededBy(types: readonly Spelling[], all: Inlinings): Map<string, Inlining> {
  const needed = new Map<string, Inlining>();
  const pending = [...types];
  for (let type = pending.pop(); type; type = pending.pop()) {
    for (const part of type.text) {
      if (typeof part === "string" || part.kind !== "inlined" || needed.has(part.id)) continue;
      const inlining = all.get(part.id);
      if (!inlining) continue;
      needed.set(part.id, inlining);
      pending.push(inlining.body);
    }
  }
  return needed;
}

/** The type, with the losses of every inlined declaration that it refers to added to its own. */
export function withLosses(type: Spelling, all: Inlinings): Spelling {
  const bodies = [...neededBy([type], all).values()].map(({ body }) => ({ ...body, text: [] }));
  return bodies.length > 0 ? spell(type, ...bodies) : type;
}

export function inlinedTypes(types: readonly Spelling[], all: Inlinings): [string, InlinedType][] {
  return [...neededBy(types, all)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([id, { body, ...heading }]) => [id, { ...heading, text: body.text }]);
}

import type { ts } from "@ts-morph/common";
import { LIMITS } from "../budget.js";
import type { Machine } from "../machine.js";
import { read } from "../values/properties.js";
import { isUnknown, unknown } from "../values/unknown.js";
import { isPrimitive, Obj, type Call, type Native, type Slot, type Value } from "../values/values.js";

/**
 * The table that `Reflect.defineMetadata` writes to. It is a separate object, so that the target's keys stay the
 * same.
 */
export function metadataOf(m: Machine, target: Obj): Obj {
  const { metadata } = m.realm;
  let table = metadata.get(target);
  if (!table) metadata.set(target, (table = m.journal.outside(() => m.object())));
  return table;
}

export function metadataKey(key: string, property?: string): string {
  return property === undefined ? key : `${key}\0${property}`;
}

/** As `Reflect.getMetadata`: looks along the prototype chain. */
export function findMetadata(m: Machine, target: Value, key: string): Slot | undefined {
  for (let depth = 0; target instanceof Obj && depth < LIMITS.callDepth; depth++) {
    const slot = m.realm.metadata.get(target)?.slots.get(key);
    if (slot) return slot;
    target = target.prototype;
  }
  return undefined;
}

/** A decorator that could not be evaluated. `node` is the class or member that it decorates. */
interface Unfollowed {
  name: string;
  why: Value;
  node: ts.Node;
}

const UNFOLLOWED = /^@(\S*) /;

export function noteUnfollowed(m: Machine, owner: Obj, { name, why, node }: Unfollowed): void {
  m.put(metadataOf(m, owner), `@${name} ${node.pos}`, { value: why, node });
}

export function unfollowedOn(m: Machine, owner: Obj): Unfollowed[] {
  return [...metadataOf(m, owner).slots].flatMap(([key, { value: why, node }]) => {
    const name = UNFOLLOWED.exec(key)?.[1];
    return name !== undefined && node ? [{ name, why, node }] : [];
  });
}

function define(m: Machine, { args: [key, value, target, property], node }: Call): Value {
  if (target instanceof Obj && isPrimitive(key) && isPrimitive(property))
    m.put(metadataOf(m, target), metadataKey(String(key), property?.toString()), { value, node });
  return undefined;
}

function asking(isOwn: boolean, answer: (m: Machine, slot: Slot | undefined) => Value): Native {
  return (m, { args, node }) => {
    const [key, target, property] = args;
    const doubt = args.find(isUnknown);
    if (doubt || !(target instanceof Obj) || !isPrimitive(key) || !isPrimitive(property))
      return doubt?.derive() ?? unknown("this metadata is not followed", node);
    const name = metadataKey(String(key), property?.toString());
    const slot = isOwn ? metadataOf(m, target).slots.get(name) : findMetadata(m, target, name);
    return slot?.maybe ? unknown("this metadata is set only under a condition", node) : answer(m, slot);
  };
}

/** What the package reflect-metadata adds to `Reflect`. */
export function metadataFunctions(): Record<string, Native> {
  const value = (m: Machine, slot: Slot | undefined): Value => slot && read(m, slot);
  const presence = (_: Machine, slot: Slot | undefined): Value => slot !== undefined;
  return {
    defineMetadata: define,
    getMetadata: asking(false, value),
    getOwnMetadata: asking(true, value),
    hasMetadata: asking(false, presence),
    hasOwnMetadata: asking(true, presence),
    metadata: (m, { args: [key, given] }) =>
      m.function("metadata", (_, details) =>
        define(m, { ...details, args: [key, given, ...details.args.slice(0, 2)] }),
      ),
  };
}

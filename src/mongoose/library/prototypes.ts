import { Obj, type Call, type Machine, type Native } from "../../evaluate/index.js";

/** A method that changes its object and returns it. */
export function chainable(change: (m: Machine, self: Obj, details: Call) => void): Native {
  return (m, details) => {
    if (details.self instanceof Obj) change(m, details.self, details);
    return details.self;
  };
}

/** Gives a prototype chainable methods that do nothing. */
export function withIgnored(m: Machine, prototype: Obj, names: string): Obj {
  const value = m.stub("ignored", (_, { self }) => self);
  for (const name of names.split(" ")) prototype.slots.set(name, { value, hidden: true });
  return prototype;
}

export function withGetters(m: Machine, prototype: Obj, getters: Record<string, Native>): Obj {
  const { missing } = prototype;
  prototype.missing = (key, node) =>
    Object.hasOwn(getters, key)
      ? { getter: m.function(key, getters[key] as Native), node, hidden: true }
      : missing?.(key, node);
  return prototype;
}

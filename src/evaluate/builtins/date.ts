import { unknown } from "../values/unknown.js";
import { Obj, type Native } from "../values/values.js";
import { tableOf } from "./pure.js";

/** The hidden key of a Date's constructor arguments, which is valid until a setter changes the date. */
export const DATE_ARGUMENTS = "[[arguments]]";

export const date: Native = (m, { args }) => {
  const made = m.create("date");
  made.slots.set(DATE_ARGUMENTS, { value: m.array(args), hidden: true });
  return made;
};

const SETTERS = Object.getOwnPropertyNames(Date.prototype).filter((name) => name.startsWith("set"));

export function dateMethods(): Record<string, Native> {
  return tableOf(SETTERS.join(" "), (name) => (m, { self, node }) => {
    if (self instanceof Obj) m.remove(self, DATE_ARGUMENTS);
    return unknown(`"${name}" is not followed`, node, { type: "number", returned: true });
  });
}

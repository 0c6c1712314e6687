import { call } from "../syntax/calls.js";
import { itemsOf } from "../values/listing.js";
import type { Machine } from "../machine.js";
import { mapOptions, typeOf } from "../values/unknown.js";
import { isKind, type Native, type Obj, type Value } from "../values/values.js";

const RESULT = "[[result]]";

/** A fulfilled promise. Asynchronous code is run synchronously, since only the final state matters. */
export function resolved(m: Machine, value: Value): Obj {
  const promise = m.create("promise");
  promise.slots.set(RESULT, { value: awaited(value), hidden: true });
  return promise;
}

export function awaited(value: Value): Value {
  return mapOptions(value, (option) =>
    isKind(option, "promise") ? option.slots.get(RESULT)?.value : option,
  );
}

export const PROMISE_METHODS: Record<string, Native> = {
  then: (m, { self, args: [next], node }) =>
    typeOf(next) === "function"
      ? resolved(m, call(m, next, { self: undefined, args: [awaited(self)], node }))
      : self,
  catch: (_, { self }) => self,
  finally: (_, { self }) => self,
};

export const PROMISE_STATICS: Record<string, Native> = {
  resolve: (m, { args }) => resolved(m, args[0]),
  all: (m, { args, node }) => resolved(m, m.array(itemsOf(m, args[0], node).map(awaited))),
};

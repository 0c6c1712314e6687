import { call, construct } from "../syntax/calls.js";
import { itemsOf } from "../values/listing.js";
import type { Native } from "../values/values.js";

export const FUNCTION_METHODS: Record<string, Native> = {
  call: (m, { self, args, node }) => call(m, self, { self: args[0], args: args.slice(1), node }),
  apply: (m, { self, args: [receiver, list], node }) =>
    call(m, self, {
      self: receiver,
      args: list === undefined || list === null ? [] : itemsOf(m, list, node),
      node,
    }),
  bind: (m, { self: target, args: [receiver, ...bound] }) =>
    m.function("bound", (_, { args, node, newTarget }) =>
      (newTarget ? construct : call)(m, target, { self: receiver, args: [...bound, ...args], node }),
    ),
};

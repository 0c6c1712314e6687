import type { ts } from "@ts-morph/common";
import { call } from "../syntax/calls.js";
import { itemsOf, withItem } from "../values/listing.js";
import type { Machine } from "../machine.js";
import { get } from "../values/properties.js";
import { countOf, isUnknown, mapOptions, optionsOf, type Unknown } from "../values/unknown.js";
import { Obj, type Native, type Value } from "../values/values.js";
import { includes } from "./array.js";
import { ITERATIONS, mapItems } from "./iteration.js";
import { equals } from "../values/operators.js";

/** A Set holds its values as items, and a Map its `[key, value]` pairs. */
function replaceItems(m: Machine, self: Value, items: Value[]): Value {
  if (self instanceof Obj) {
    m.journal.touch(self);
    self.items = items;
  }
  return self;
}

function column(m: Machine, self: Value, index: "0" | "1", node: ts.Node): Value[] {
  return mapItems(m, itemsOf(m, self, node), node, (pair) => get(m, pair, index, node));
}

export const sizeOf: Native = (m, { self, node }) => {
  const items = itemsOf(m, self, node);
  return items.find(isUnknown)?.derive({ type: "number" }) ?? items.length;
};

const clear: Native = (m, { self }) => void replaceItems(m, self, []);

const listItems: Native = (m, { self, node }) => m.array(itemsOf(m, self, node));

export const SET_METHODS: Record<string, Native> = {
  clear,
  add: (m, { self, args, node }) => replaceItems(m, self, [...new Set([...itemsOf(m, self, node), args[0]])]),
  has: (m, { self, args, node }) => includes(itemsOf(m, self, node), args[0]),
  delete: (m, { self, args: [value], node }) => {
    const items = itemsOf(m, self, node);
    const kept = items.filter((item) => item !== value);
    replaceItems(m, self, kept);
    return includes(items, value);
  },
  values: listItems,
  keys: listItems,
  forEach: (m, { self, args, node }) =>
    void mapItems(m, itemsOf(m, self, node), node, (item) =>
      call(m, args[0], { self: args[1], args: [item, item, self], node }),
    ),
};

function without(m: Machine, self: Value, key: Value, node: ts.Node): Value[] {
  return itemsOf(m, self, node).filter(
    (pair) => !optionsOf(pair).every((each) => get(m, each, "0", node) === key),
  );
}

const setEntry: Native = (m, { self, args: [key, value], node }) => {
  const position = column(m, self, "0", node).indexOf(key);
  const items = without(m, self, key, node);
  items.splice(position < 0 ? items.length : position, 0, m.array([key, value]));
  return replaceItems(m, self, items);
};

export const MAP_METHODS: Record<string, Native> = {
  clear,
  set: setEntry,
  get: (m, { self, args: [key], node }) => {
    const isSought = (pair: Value): Value => equals(get(m, pair, "0", node), key);
    const found = ITERATIONS.find(m, itemsOf(m, self, node), isSought, node);
    return mapOptions(found, (pair) => (pair === undefined ? undefined : get(m, pair, "1", node)));
  },
  has: (m, { self, args, node }) => includes(column(m, self, "0", node), args[0]),
  delete: (m, { self, args: [key], node }) => {
    const had = includes(column(m, self, "0", node), key);
    replaceItems(m, self, without(m, self, key, node));
    return had;
  },
  keys: (m, { self, node }) => m.array(column(m, self, "0", node)),
  values: (m, { self, node }) => m.array(column(m, self, "1", node)),
  entries: listItems,
  forEach: (m, { self, args, node }) =>
    void mapItems(m, itemsOf(m, self, node), node, (pair) =>
      call(m, args[0], {
        self: args[1],
        args: [get(m, pair, "1", node), get(m, pair, "0", node), self],
        node,
      }),
    ),
};

export function collection(kind: "map" | "set"): Native {
  return (m, { args: [given], node }) => {
    const made = m.create(kind);
    const items = given === undefined || given === null ? [] : itemsOf(m, given, node);
    made.items = kind === "set" ? [...new Set(items)] : [];
    for (const pair of kind === "map" ? items : []) {
      if (m.budget.exhausted || countOf(pair) === "many") {
        made.items.push(countOf(pair) ? (pair as Unknown) : m.budget.refusal(node).derive({ count: "many" }));
        break;
      }
      withItem(m, pair, (each) =>
        setEntry(m, { self: made, args: ["0", "1"].map((at) => get(m, each, at, node)), node }),
      );
    }
    return made;
  };
}

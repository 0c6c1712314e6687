import type { ts } from "@ts-morph/common";
import { call } from "../syntax/calls.js";
import { withItem } from "../values/listing.js";
import type { Machine } from "../machine.js";
import { widen } from "../branching/merge.js";
import { not } from "../values/operators.js";
import { countOf, oneOf, optional, present, truthOf, Unknown } from "../values/unknown.js";
import type { Value } from "../values/values.js";

type Visit = (item: Value, index: Value) => Value;
type Iteration = (m: Machine, items: Value[], visit: Visit, node: ts.Node) => Value;

export function callbackOf(m: Machine, callback: Value, self: Value, list: Value, node: ts.Node): Visit {
  return (item, index) => call(m, callback, { self, args: [item, index, list], node });
}

/**
 * As `Array.map`, where the result for an optional element is optional too. Stops after a result that `isLast`
 * accepts.
 */
export function mapItems(
  m: Machine,
  items: Value[],
  node: ts.Node,
  visit: Visit,
  isLast?: (result: Value) => boolean,
): Value[] {
  const results: Value[] = [];
  const before = m.journal.mark();
  let shifted: Unknown | undefined;
  let endless: Unknown | undefined;
  try {
    for (const [position, item] of items.entries()) {
      if (m.budget.exhausted) {
        results.push((endless = m.budget.refusal(node)).derive({ count: "many" }));
        break;
      }
      const count = countOf(item);
      if (count === "many") endless = shifted = item as Unknown;
      let result: Value;
      withItem(m, item, (value) => (result = visit(value, shifted?.derive({ type: "number" }) ?? position)));
      if (count) shifted = item as Unknown;
      if (count === "many")
        results.push((result instanceof Unknown ? result : (item as Unknown)).derive({ count }));
      else results.push(count ? optional(result, item as Unknown) : result);
      if (!count && isLast?.(result)) break;
    }
  } finally {
    if (endless) widen(m, before, endless);
    else m.journal.release(before);
  }
  return results;
}

/**
 * As `Array.filter`, keeping as optional the items that only may pass. `firstOnly` stops at the first that surely
 * does.
 */
function passing(m: Machine, given: Value[], test: Visit, node: ts.Node, firstOnly: boolean): Value[] {
  // Each option of a union is tested separately, so that `filter(Boolean)` drops a `false`.
  const items = given.flatMap((item) =>
    item instanceof Unknown && item.facts.options
      ? item.facts.options.map((each) => optional(each, item))
      : [item],
  );
  const verdicts = mapItems(m, items, node, test, (verdict) => firstOnly && truthOf(verdict) === true);
  return verdicts.flatMap((verdict, index) => {
    const truth = truthOf(verdict);
    if (countOf(verdict) === "many") return [(verdict as Unknown).derive({ count: "many" })];
    if (truth === false) return [];
    return [truth ? items[index] : optional(items[index], verdict as Unknown)];
  });
}

const find: Iteration = (m, items, test, node) => {
  const found = passing(m, items, test, node, true);
  const [first] = found;
  if (!countOf(first)) return first;
  return oneOf([...found.map(present), ...(countOf(found.at(-1)) ? [undefined] : [])], first as Unknown);
};

const some: Iteration = (m, items, test, node) => {
  const found = passing(m, items, test, node, true);
  const last = found.at(-1);
  return countOf(last) ? (last as Unknown).derive({ type: "boolean" }) : found.length > 0;
};

export const ITERATIONS = {
  find,
  some,
  every: (m, items, test, node) => not(some(m, items, (item, index) => not(test(item, index)), node)),
  filter: (m, items, test, node) => m.array(passing(m, items, test, node, false)),
  forEach: (m, items, visit, node) => void mapItems(m, items, node, visit),
  map: (m, items, visit, node) => m.array(mapItems(m, items, node, visit)),
  findIndex: (m, items, test, node) => {
    const verdicts = mapItems(m, items, node, test, (verdict) => truthOf(verdict) === true);
    const doubt = verdicts.find((verdict) => countOf(verdict) || truthOf(verdict) === undefined);
    return doubt instanceof Unknown ? doubt.derive({ type: "number" }) : verdicts.findIndex(truthOf);
  },
} satisfies Record<string, Iteration>;

import type { ts } from "@ts-morph/common";
import type { Machine } from "../machine.js";
import { isUnknown, mapOptions, unknown, type Facts } from "../values/unknown.js";
import { isPrimitive, type Call, type Native, type Primitive, type Value } from "../values/values.js";

/** Converts the result of a real JavaScript function to the evaluator's values. */
function fromHost(m: Machine, result: unknown, node: ts.Node): Value {
  if (typeof result === "string") return m.text(result, node);
  if (Array.isArray(result)) {
    const items = result.map((item) => fromHost(m, item, node));
    return m.array(items, node);
  }
  const isPlain = result === null || !["object", "function", "symbol"].includes(typeof result);
  return isPlain ? (result as Primitive) : unknown("its result is not followed", node);
}

/** Calls a real JavaScript function that has no side effects. It is only ever given primitives. */
export function applyPure(
  m: Machine,
  compute: (...args: never[]) => unknown,
  args: Value[],
  node: ts.Node,
  type: Facts["type"],
): Value {
  const [first, ...rest] = args;
  return mapOptions(first, (option) => {
    const given = args.length > 0 ? [option, ...rest] : [];
    if (!given.every(isPrimitive)) {
      return (given.find(isUnknown) ?? unknown("it is given an object", node)).derive({ type });
    }
    for (const each of given) if (typeof each === "string") m.budget.spend(each.length >> 4);
    try {
      return fromHost(m, compute(...(given as never[])), node);
    } catch (error) {
      return unknown(`it throws "${(error as Error).message}"`, node, { type });
    }
  });
}

export function pure(compute: (...args: never[]) => unknown, type?: Facts["type"]): Native {
  return (m, { args, node }) => applyPure(m, compute, args, node, type);
}

export function identity(_: Machine, { args }: Call): Value {
  return args[0];
}

/** A function whose result differs from run to run. */
export function varying(type: Facts["type"]): Native {
  return (_, { node }) => unknown("it differs from run to run", node, { type });
}

/** Makes a table of built-ins from a list of names separated by spaces. */
export function tableOf(names: string, entry: (name: string) => Native): Record<string, Native> {
  return Object.fromEntries(names.split(" ").map((name) => [name, entry(name)]));
}

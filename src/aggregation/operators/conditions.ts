import { entryOf, isWholeArray, isWholeObject } from "../data.js";
import { either } from "../reshaping.js";
import { guarded, withVariables } from "../context.js";
import { ANY, type Shape } from "../shape.js";
import { nonNullish } from "../unions.js";
import type { Call } from "./call.js";

export function cond(call: Call): Shape {
  const branches = call.isNamed
    ? [call.named("then"), call.named("else")]
    : [call.operand(1), call.operand(2)];
  return either(branches, call.context.catalog);
}

/** The last operand is given as it is, even where it is missing. */
export function ifNull(call: Call): Shape {
  const operands = call.positional ?? [];
  if (operands.length < 2) return ANY;
  const tried = operands.slice(0, -1).map((each) => nonNullish(call.read(each, guarded(call.context))));
  return either([...tried, call.read(operands.at(-1)!)], call.context.catalog);
}

/** Without a default, a row that no branch matches is an error. */
export function switched(call: Call): Shape {
  const branches = call.data("branches");
  if (!call.isNamed || !isWholeArray(branches)) return ANY;
  call.skip(branches);
  const results = branches.items.map((branch) => {
    const [condition, result] = [entryOf(branch, "case"), entryOf(branch, "then")];
    if (condition) call.read(condition);
    return result && isWholeObject(branch) ? call.read(result) : ANY;
  });
  return either(call.data("default") ? [...results, call.named("default")] : results, call.context.catalog);
}

export function bound(call: Call): Shape {
  const variables = call.data("vars");
  call.skip(variables);
  call.skip(call.data("in"));
  if (!isWholeObject(variables)) return ANY;
  const values = variables.entries.map(({ key, value }) => [key, call.read(value)] as const);
  return call.named("in", withVariables(values, call.context));
}

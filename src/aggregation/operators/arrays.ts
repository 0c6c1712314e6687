import { textOf } from "../data.js";
import { either } from "../reshaping.js";
import { withVariables, type StageContext } from "../context.js";
import { ANY, arrayOf, type Shape } from "../shape.js";
import { elementsOf, isFilled, keyOf, missingAsNull, orMissing, union } from "../unions.js";
import type { Call } from "./call.js";
import { unlessNull } from "./values.js";

/** Past the end of an array there is no element, and the field is left out. */
export function elementOf(array: Shape, isEnd: boolean): Shape {
  return unlessNull(orMissing(elementsOf(array), !isEnd || !isFilled(array)), [array]);
}

export function elementAt(call: Call): Shape {
  const index = call.positional?.[1];
  const isEnd = index?.kind === "literal" && (index.value === 0 || index.value === -1);
  return unlessNull(elementOf(call.operand(), isEnd), [call.operand(1)]);
}

/** Some of the elements of the first operand. */
export function subset(call: Call): Shape {
  const operands = call.operands();
  return unlessNull(arrayOf(elementsOf(operands[0] ?? ANY)), operands);
}

export function reordered(call: Call): Shape {
  call.skip(call.data("sortBy"));
  const array = call.isNamed ? call.named("input") : call.operand();
  return unlessNull(arrayOf(elementsOf(array), isFilled(array)), [array]);
}

export function joined(call: Call): Shape {
  if (call.role === "accumulator") return arrayOf(elementsOf(call.whole()));
  const operands = call.operands();
  return unlessNull(arrayOf(union(operands.map(elementsOf)), operands.some(isFilled)), operands);
}

/** The context in which each element has its name. Undefined where that name is not known. */
function eachOf(array: Shape, call: Call): StageContext | undefined {
  const name = call.data("as") ? textOf(call.data("as")) : "this";
  return name === undefined || !call.isNamed
    ? undefined
    : withVariables([[name, elementsOf(array)]], call.context);
}

export function filtered(call: Call): Shape {
  const array = call.named("input");
  const context = eachOf(array, call);
  if (context) call.named("cond", context);
  call.skip(call.argument);
  return unlessNull(arrayOf(elementsOf(array)), [array]);
}

export function mapped(call: Call): Shape {
  const array = call.named("input");
  const context = eachOf(array, call);
  call.skip(call.argument);
  return context
    ? unlessNull(arrayOf(missingAsNull(call.named("in", context)), isFilled(array)), [array])
    : ANY;
}

const MOST_ROUNDS = 3;

/** `$$value` is widened until a further round adds nothing to it. */
export function reduced(call: Call): Shape {
  const array = call.named("input");
  const step = (value: Shape, context: StageContext): Shape =>
    call.named("in", withVariables(Object.entries({ this: elementsOf(array), value }), context));
  let value = call.named("initialValue");
  call.skip(call.argument);
  // A field that `$$value` lacks at first may come with a later round.
  step(ANY, call.context);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const next = either([value, step(value, { ...call.context, findings: [] })], call.context.catalog);
    if (keyOf(next) === keyOf(value)) return unlessNull(value, [array]);
    value = next;
  }
  return ANY;
}

/** Under `useLongestLength`, a short array is filled up with `defaults`. */
export function zipped(call: Call): Shape {
  const inputs = elementsOf(call.named("inputs"));
  return unlessNull(arrayOf(arrayOf(call.data("useLongestLength") ? ANY : elementsOf(inputs))), [inputs]);
}

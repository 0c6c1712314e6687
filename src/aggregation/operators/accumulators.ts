import { SCALAR_TYPES, schemaTypeRow } from "../../model/index.js";
import { ANY, arrayOf, NUMBER, type Shape } from "../shape.js";
import {
  elementIfArray,
  elementsOf,
  isBlind,
  mayBe,
  mayBeMissing,
  mayBeNullish,
  missingAsNull,
  nonMissing,
  nonNullish,
  optionsOf,
  orNull,
  union,
} from "../unions.js";
import { elementOf } from "./arrays.js";
import type { Call } from "./call.js";
import { fractionOf, numberOf, unlessNull } from "./values.js";

/**
 * What `$sum` and its like run over: a value for each operand. In a group there is at least one row. Elsewhere a single
 * operand that is an array stands for its elements, of which there may be none.
 */
function summarized(call: Call): Shape[] {
  if (call.role === "accumulator") return [call.whole()];
  const operands = call.operands();
  return operands.length === 1 ? [union(optionsOf(operands[0]!).map(elementIfArray))] : operands;
}

const NUMBERS = SCALAR_TYPES.filter((name) => schemaTypeRow(name)?.isNumeric);

function isAlwaysNumber(shape: Shape): boolean {
  return optionsOf(shape).every((each) => NUMBERS.some((name) => mayBe(each, name)));
}

/** What is no number is passed over, and the sum of nothing is the integer 0. */
export function sum(call: Call): Shape {
  const values = summarized(call);
  if (values.flatMap(optionsOf).some(({ kind }) => kind === "opaque")) return ANY;
  const isAlwaysDecimal = values.some((each) => mayBe(each, "Decimal128") && isAlwaysNumber(each));
  return isAlwaysDecimal ? numberOf(values) : union([NUMBER, numberOf(values)]);
}

/** Null where no value is a number. */
export function average(call: Call): Shape {
  const values = summarized(call);
  return values.flatMap(optionsOf).some(isBlind)
    ? ANY
    : orNull(fractionOf(values), !values.some(isAlwaysNumber));
}

export function deviation(call: Call): Shape {
  const values = summarized(call);
  return values.flatMap(optionsOf).some(isBlind) ? ANY : orNull(NUMBER, !values.some(isAlwaysNumber));
}

/** Null and missing values are passed over, unless there are no others. */
export function extreme(call: Call): Shape {
  const values = summarized(call);
  return orNull(union(values.map(nonNullish)), values.every(mayBeNullish));
}

/** Of a group's rows, or else of an array. */
export function firstOrLast(call: Call): Shape {
  return call.role === "accumulator" ? missingAsNull(call.whole()) : elementOf(call.operand(), true);
}

/** A missing value adds nothing. */
export function collected(call: Call): Shape {
  const value = call.whole();
  return arrayOf(nonMissing(value), !mayBeMissing(value));
}

export function firstOrLastN(call: Call): Shape {
  const input = call.named("input");
  return call.role === "accumulator"
    ? arrayOf(missingAsNull(input), true)
    : unlessNull(arrayOf(elementsOf(input)), [input]);
}

export function extremeN(call: Call): Shape {
  const input = call.named("input");
  return call.role === "accumulator"
    ? arrayOf(nonNullish(input))
    : unlessNull(arrayOf(nonNullish(elementsOf(input))), [input]);
}

export function ranked(call: Call): Shape {
  call.skip(call.data("sortBy"));
  return missingAsNull(call.named("output"));
}

export function quantile(call: Call): Shape {
  const input = call.named("input");
  return isBlind(input) ? ANY : orNull(NUMBER, !isAlwaysNumber(input));
}

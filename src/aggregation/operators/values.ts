import type { Literal } from "../../model/index.js";
import { isWholeObject, textOf, type Data } from "../data.js";
import { either } from "../reshaping.js";
import { ANY, arrayOf, BOOLEAN, DATE, NUMBER, objectOf, scalar, STRING, type Shape } from "../shape.js";
import { isBlind, mayBe, mayBeNullish, nonNullish, optionsOf, orNull, union } from "../unions.js";
import type { Call, Rule } from "./call.js";

export const DECIMAL = scalar("Decimal128");
const LONG = scalar("BigInt");
export const OBJECT_ID = scalar("ObjectId");

/** A string keeps its value, as it is mostly a label. A number or a boolean is mostly where a count or a flag starts. */
export function literalShape(value: Literal): Shape {
  if (typeof value === "number") return NUMBER;
  return typeof value === "boolean" ? BOOLEAN : { kind: "literal", value };
}

/** `$literal`, in which nothing is an expression. */
export function literal(call: Call): Shape {
  const shapeOf = (data: Data): Shape => {
    if (data.kind === "literal") return literalShape(data.value);
    if (data.kind === "array") return arrayOf(union(data.items.map(shapeOf)));
    return isWholeObject(data) ? objectOf(data.entries.map(({ key, value }) => [key, shapeOf(value)])) : ANY;
  };
  call.skip(call.argument);
  return shapeOf(call.argument);
}

/** The result, or null where an operand may be null or missing. With an unknown operand that cannot be told. */
export function unlessNull(result: Shape, operands: readonly Shape[]): Shape {
  if (operands.some(({ kind }) => kind === "any")) return ANY;
  return orNull(result, operands.some(mayBeNullish));
}

export function nullable(result: Shape): Rule {
  return (call) => unlessNull(result, call.allBut());
}

/** A result has the widest type among its operands. */
export function numberOf(operands: readonly Shape[]): Shape {
  const isAlways = (each: Shape): boolean =>
    mayBe(each, "Decimal128") && optionsOf(nonNullish(each)).length === 1;
  if (operands.some(isAlways)) return DECIMAL;
  const narrow = operands.some((each) => mayBe(each, "BigInt")) ? LONG : NUMBER;
  return operands.some((each) => mayBe(each, "Decimal128")) ? union([narrow, DECIMAL]) : narrow;
}

/** Division and its like give a double even of 64-bit integers. */
export function fractionOf(operands: readonly Shape[]): Shape {
  return union(optionsOf(numberOf(operands)).map((each) => (each === LONG ? NUMBER : each)));
}

/** An operator on numbers. A custom SchemaType may be any kind of number. */
export function numeric(resultOf: (operands: readonly Shape[]) => Shape): Rule {
  return (call) => {
    const operands = call.operands();
    return operands.flatMap(optionsOf).some(isBlind) ? ANY : unlessNull(resultOf(operands), operands);
  };
}

function isDate(shape: Shape): boolean {
  return mayBe(shape, "Date") && optionsOf(nonNullish(shape)).every((each) => mayBe(each, "Date"));
}

export function sumOf(operands: readonly Shape[]): Shape {
  if (operands.some(isDate)) return DATE;
  return operands.some((each) => mayBe(each, "Date")) ? ANY : numberOf(operands);
}

/** Two dates are some milliseconds apart. */
export function differenceOf(operands: readonly Shape[]): Shape {
  return operands.every(isDate) ? NUMBER : sumOf(operands);
}

/** The driver reads a 64-bit integer as a number wherever one can hold it, as it can any date's. */
export function toLong(call: Call): Shape {
  const operand = call.operand();
  return unlessNull(isDate(operand) ? NUMBER : LONG, [operand]);
}

/** `onNull` stands in for null where the first of the named operands is null, and `onError` for a failure. */
export function withFallbacks(input: string, resultOf: Rule): Rule {
  return (call) => {
    const { catalog } = call.context;
    const fallbacks = ["onNull", "onError"].filter((name) => call.data(name));
    const operands = call.allBut("onNull", "onError", ...(call.data("onNull") ? [input] : []));
    const result = call.isNamed ? unlessNull(resultOf(call), operands) : ANY;
    return either([result, ...fallbacks.map((name) => call.named(name))], catalog);
  };
}

const TARGETS = new Map([
  ["double", NUMBER],
  ["int", NUMBER],
  ["long", LONG],
  ["decimal", DECIMAL],
  ["string", STRING],
  ["bool", BOOLEAN],
  ["date", DATE],
  ["objectId", OBJECT_ID],
]);

export function converted(call: Call): Shape {
  return TARGETS.get(textOf(call.data("to")) ?? "") ?? ANY;
}

export function metadata(call: Call): Shape {
  return ["textScore", "searchScore", "vectorSearchScore"].includes(textOf(call.argument) ?? "")
    ? NUMBER
    : ANY;
}

export function dateParts(call: Call): Shape {
  if (call.data("iso8601")) return ANY;
  const parts = ["year", "month", "day", "hour", "minute", "second", "millisecond"];
  return unlessNull(objectOf(parts.map((name) => [name, NUMBER])), call.allBut());
}

export const REGEX_MATCH = objectOf([
  ["match", STRING],
  ["idx", NUMBER],
  ["captures", arrayOf(orNull(STRING))],
]);

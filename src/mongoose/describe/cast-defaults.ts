import { isKind, isPrimitive, type Value } from "../../evaluate/index.js";
import type { Field } from "../../model/index.js";

type Literal = string | number | bigint | boolean;

const BOOLEANS: Literal[] = [true, false, "true", "false", 1, 0, "1", "0", "yes", "no"];
const isNumeric = (value: Literal): boolean => !Number.isNaN(Number(value));

/** The SchemaTypes that cast an empty string to null. */
const EMPTY_IS_NULL = new Set<Value>(["Number", "Date", "BigInt", "Double", "Int32"]);

/** The literals that each SchemaType can cast. One that is not here takes any. */
const CASTS = new Map<Value, (value: Literal) => boolean>([
  ...["Number", "BigInt", "Double", "Int32"].map((name) => [name, isNumeric] as const),
  ["Decimal128", (value) => value !== "" && typeof value !== "boolean" && isNumeric(value)],
  ["Boolean", (value) => BOOLEANS.includes(value)],
  [
    "Date",
    (value) => typeof value !== "boolean" && (isNumeric(value) || !Number.isNaN(Date.parse(String(value)))),
  ],
  ["ObjectId", (value) => /^[\da-f]{24}$/i.test(String(value))],
  ["UUID", (value) => /^([\da-f]-?){32}$/i.test(String(value))],
  ["Embedded", () => false],
]);

/** What a path holds once Mongoose has cast its default. One that cannot be cast leaves the path unset. */
export function castDefault(schemaType: Value, value: Value): Field["default"] {
  if (value === "" && EMPTY_IS_NULL.has(schemaType)) return "null";
  if (isPrimitive(value)) return (CASTS.get(schemaType)?.(value as Literal) ?? true) ? "value" : "none";
  const isScalar = schemaType === "String" || schemaType === "Boolean" || schemaType === "Number";
  return isScalar && (isKind(value, "array") || (isKind(value, "object") && value.slots.size === 0))
    ? "none"
    : "value";
}

import type { MongooseMajor } from "../../config/index.js";
import type { Constraints, ScalarType } from "../../model/index.js";
import { afterSetters, passes } from "./passes.js";
import { ANY, enumOf, exactly, objectOf, STRING, unionOf, type BuiltInSetter, type Rule } from "./rule.js";

/** A SchemaType's values in a request body and in the database. */
interface Row {
  input: Rule;
  stored: Rule;
}

const NUMBER: Rule = { kind: "number" };
const INTEGER: Rule = { kind: "number", integer: true };
const BOOLEAN: Rule = { kind: "boolean" };
const BYTES: Rule = { kind: "array", of: exactly({ kind: "number" }) };

export const BUFFER = objectOf({ type: enumOf("Buffer"), data: BYTES });
export const OBJECT_ID = format("objectId", /^[0-9a-fA-F]{24}$/);
export const UUID = format("uuid", /^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$/);
export const BIG_INTEGER = unionOf([INTEGER, format("integerText", /^[+-]?\d+$/)]);
/** Until Mongoose 8, any twelve bytes are an id too. */
const OLD_OBJECT_ID = format("objectIdOrBytes", /^([0-9a-fA-F]{24}|[^\x80-\uFFFF]{12})$/);
const DECIMAL = format("decimal", /^[+-]?((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|Infinity|NaN)$/);

const SCALARS: Record<string, Row> = {
  String: { input: STRING, stored: STRING },
  Number: { input: NUMBER, stored: NUMBER },
  Boolean: { input: BOOLEAN, stored: BOOLEAN },
  Mixed: { input: ANY, stored: ANY },
  Date: { input: { kind: "date" }, stored: { kind: "date" } },
  ObjectId: { input: OBJECT_ID, stored: bson("objectId") },
  UUID: { input: UUID, stored: bson("binData") },
  Double: { input: NUMBER, stored: bson("double") },
  Int32: { input: { kind: "number", integer: true, min: -(2 ** 31), max: 2 ** 31 - 1 }, stored: bson("int") },
  BigInt: { input: BIG_INTEGER, stored: bson("long") },
  Decimal128: {
    input: unionOf([DECIMAL, NUMBER, objectOf({ $numberDecimal: DECIMAL })]),
    stored: bson("decimal"),
  },
  Buffer: { input: unionOf([STRING, BUFFER]), stored: bson("binData") },
};

function format(name: string, pattern: RegExp): Rule {
  return { kind: "format", name, pattern };
}

function bson(type: string): Rule {
  return { kind: "bson", type };
}

/** Undefined for a SchemaType that is not Mongoose's own. */
export function scalarRule(
  { name, enum: listed }: ScalarType,
  constraints: Constraints,
  form: keyof Row,
  mongooseMajor: MongooseMajor,
): Rule | undefined {
  if (!Object.hasOwn(SCALARS, name)) return undefined;
  const { min, max, maxLength, patterns, unread } = constraints;
  const isFilled = !!constraints.isRequired && !unread.includes("checkRequired");
  let rule = SCALARS[name]![form];
  if (form === "input" && name === "ObjectId" && mongooseMajor < 8) return OLD_OBJECT_ID;
  if (form === "input" && name === "Buffer" && isFilled)
    return unionOf([{ ...STRING, minLength: 1 }, BUFFER]);
  if ((name === "Number" || name === "Date") && (rule.kind === "number" || rule.kind === "date"))
    rule = { ...rule, min, max };
  const setters = form === "input" ? constraints.setters.filter((each) => each !== "custom") : [];
  if (name === "String") {
    const minLength = Math.max(Math.ceil(constraints.minLength ?? 0), Number(isFilled)) || undefined;
    rule = { kind: "string", setters, minLength, maxLength: maxLength && Math.floor(maxLength), patterns };
  }
  return listed ? narrowed(listed.values, rule, setters) : rule;
}

/** The values of an enum that the setters can give, and that the other constraints let through. */
function narrowed(
  listed: NonNullable<ScalarType["enum"]>["values"],
  rule: Rule,
  setters: BuiltInSetter[],
): Rule {
  const values = listed
    .filter((value) => value !== null)
    .filter((value) =>
      typeof value === "string" ? afterSetters(value, setters) === value : Number.isFinite(value),
    )
    .filter((value) => passes(value, exactly(rule)) !== false);
  return { kind: "enum", setters, values };
}

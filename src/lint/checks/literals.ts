import type { Data, LiteralData } from "../../aggregation/index.js";
import type { MongooseMajor } from "../../config/index.js";
import { CODES, nearestName } from "../../diagnostics/index.js";
import type { Literal } from "../../model/index.js";
import { withArticle, type Check } from "../findings.js";
import type { Place } from "../paths.js";

type Given = Exclude<Literal, null>;

const isNumeric = (value: Given): boolean => !Number.isNaN(Number(value));

/** Which literals each SchemaType can cast. One that has no row takes any. */
const CASTS: Record<string, (value: Given, major: MongooseMajor) => boolean> = {
  Number: isNumeric,
  Double: isNumeric,
  Int32: (value) => Number.isInteger(Number(value)),
  Decimal128: (value) => value === "NaN" || (typeof value !== "boolean" && value !== "" && isNumeric(value)),
  Boolean: (value) => ["true", "false", "1", "0", "yes", "no"].includes(String(value)),
  Date: (value) =>
    typeof value !== "boolean" && (isNumeric(value) || !Number.isNaN(Date.parse(String(value)))),
  // Until Mongoose 8, any twelve characters are taken for the id's bytes.
  ObjectId: (value, major) =>
    /^[\da-f]{24}$/i.test(String(value)) || (major < 8 && String(value).length === 12),
};

/** The types that no plain object or array can be cast to. */
const PRIMITIVES = new Set(["String", "Number", "Boolean", "Date", "ObjectId"]);
/** Mongoose casts an object that has one of these by what that gives. */
const CONVERTERS = new Set(["_id", "toString", "valueOf"]);

/** What Mongoose does with a value that it cannot take. */
export interface Consequences {
  /** Absent where nothing is cast, as in a pipeline. */
  uncastable?: string;
  outsideEnum?: string;
}

/** Checks a value that is given to a path of a scalar type. */
export function checkScalar(
  check: Check,
  places: Place[],
  shown: string,
  data: Data,
  consequences: Consequences,
): void {
  const [first] = places;
  if (first?.type.kind !== "scalar" || places.some(isCastByUser)) return;
  const { uncastable, outsideEnum } = consequences;
  const subject = `${check.model.name}.${shown}`;
  if (uncastable && places.every((place) => !canCast(place, data, check.major))) {
    const given = data.kind === "literal" ? JSON.stringify(data.value) : withArticle(data.kind);
    const message = `${subject} is ${withArticle(first.type.name)}, and ${given} cannot be cast to one: ${uncastable}`;
    return check.report(data.location, { code: CODES.uncastableValue, message });
  }
  if (!outsideEnum || data.kind !== "literal" || places.some((place) => isInEnum(place, data))) return;
  const values = places.flatMap(({ type }) => (type.kind === "scalar" ? (type.enum?.values ?? []) : []));
  const texts = values.filter((each) => typeof each === "string");
  const written = typeof data.value === "string" ? data.value : undefined;
  check.report(data.location, {
    code: CODES.outsideEnum,
    message: `${JSON.stringify(data.value)} is not in the enum of ${subject}: ${outsideEnum}`,
    written,
    meant: written && nearestName(written, texts),
  });
}

function isCastByUser({ constraints }: Place): boolean {
  return (
    !constraints ||
    constraints.setters.includes("custom") ||
    constraints.unread.some((each) => each === "*" || each === "cast")
  );
}

function canCast({ type }: Place, data: Data, major: MongooseMajor): boolean {
  if (type.kind !== "scalar") return true;
  switch (data.kind) {
    case "literal":
      return data.value === null || (CASTS[type.name]?.(data.value, major) ?? true);
    case "object":
      // A ref takes the document that it refers to.
      return (
        !PRIMITIVES.has(type.name) ||
        !!type.ref ||
        !!data.isOpen ||
        data.entries.some(({ key }) => CONVERTERS.has(key))
      );
    case "array":
      return !PRIMITIVES.has(type.name) || !!type.ref || type.name === "Date";
    case "unknown":
      return true;
  }
}

function isInEnum({ type, constraints }: Place, { value }: LiteralData): boolean {
  if (type.kind !== "scalar" || !type.enum || value === null) return true;
  if (type.name === "Number") return value === "" || type.enum.values.includes(Number(value));
  if (type.name !== "String") return true;
  const text = (constraints?.setters ?? []).reduce(afterSetter, String(value));
  return type.enum.values.includes(text);
}

function afterSetter(text: string, setter: string): string {
  if (setter === "trim") return text.trim();
  return setter === "lowercase" ? text.toLowerCase() : text.toUpperCase();
}

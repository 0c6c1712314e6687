import fc from "fast-check";
import { sometimes, weighted } from "./writer.mjs";

/** Each SchemaType's spellings beside `Schema.Types.X` and `"X"`, and a value for it. */
const SCALARS = {
  String: { also: ["String", '"string"'], value: '"a"' },
  Number: { also: ["Number", '"number"', "mongoose.Number"], value: "1" },
  Boolean: { also: ["Boolean", '"boolean"', '"Bool"', "Schema.Types.Bool"], value: "false" },
  Date: { also: ["Date", '"date"', "mongoose.Date"], value: "new Date(0)" },
  ObjectId: {
    also: ["Types.ObjectId", "mongoose.ObjectId", "Schema.ObjectId", '"ObjectID"', '"objectId"', '"Oid"'],
    value: "new Types.ObjectId()",
  },
  Mixed: { also: ["Object", "mongoose.Mixed", '"mixed"', '"object"', "{}"], value: "{ any: 1 }" },
  Buffer: { also: ["Buffer", '"buffer"'], value: 'Buffer.from("a")' },
  Decimal128: { also: ["Types.Decimal128", "mongoose.Decimal128", '"Decimal"'], value: '"1.5"' },
  UUID: { also: [], value: '"09190f70-3d30-11e5-8814-0f4df9a59c41"' },
  BigInt: { also: ["BigInt"], value: "1n", since: 7 },
  Int32: { also: ['"int32"'], value: "1", since: 8 },
  Double: { also: ['"double"'], value: "1.5", since: 8 },
};

export const ENUMS = {
  String: [
    '["a", "b"]',
    '["a", "b", null]',
    '["a", 1]',
    '{ values: ["a", "c"], message: "no" }',
    '{ A: "a", C: "c" }',
    "Object.keys({ a: 1, b: 2 })",
    '"a"',
    "[]",
    "undefined",
  ],
  Number: [
    "[1, 2]",
    "[1, 3, null]",
    '{ values: [1, 3], message: "no" }',
    "{ One: 1, Two: 2 }",
    '{ 1: "One", 2: "Two", One: 1, Two: 2 }',
    "[[1, 2], 'no']",
  ],
};

/** Required only of a document that the judge has marked. */
const WHEN_MARKED = "function () { return this.$locals.marked === true; }";

export const REQUIRED = [
  "true",
  "false",
  '[true, "needed"]',
  '[false, "needed"]',
  '"needed"',
  WHEN_MARKED,
  `[${WHEN_MARKED}, "needed"]`,
  '{ isRequired: true, message: "needed" }',
  "undefined",
  "null",
  "1",
  "0",
];

const REFS = ['"Target"', '() => "Target"', 'mongoose.model("Target")'];

export function defaults(value) {
  return [value, "null", "undefined", `() => (${value})`, "() => null", `function () { return ${value}; }`];
}

/** A SchemaType in one of its spellings: `{ name, code, value }`. */
export function scalars(major) {
  const choices = Object.entries(SCALARS)
    .filter(([, { since = 0 }]) => major >= since)
    .map(([name, { also, value }]) => [
      { String: 8, Number: 4, ObjectId: 3 }[name] ?? 1,
      fc
        .constantFrom(...also, `Schema.Types.${name}`, `mongoose.SchemaTypes.${name}`, `"${name}"`)
        .map((code) => ({ name, code, value, isScalar: code !== "{}" })),
    ]);
  return weighted(...choices);
}

const pick = (list, index) => (index === undefined ? undefined : list?.[index % list.length]);

/** The options beside a type, as code by name, for a path that holds `value` and at the bottom a `name`. */
export const pathOptions = fc
  .record({
    required: sometimes(3, fc.constantFrom(...REQUIRED)),
    default: sometimes(3, fc.nat(5)),
    enum: sometimes(3, fc.nat(69)),
    ref: sometimes(3, fc.nat(2)),
    select: sometimes(8, fc.constantFrom("false", "true", "undefined")),
    allowNull: sometimes(14, fc.constantFrom("false", "true")),
    alias: sometimes(12, fc.nat(1)),
    index: sometimes(12, fc.constant("true")),
  })
  .map(({ alias, ...given }) => (out, { name, value, isScalar, isElement, major }) => {
    // The majors disagree about the options of an array that is inside another.
    const isHeeded = isScalar || !isElement;
    return {
      ...given,
      select: isHeeded ? given.select : undefined,
      allowNull: given.required === undefined ? given.allowNull : undefined,
      // Before Mongoose 8, an array passes over `default: null`. Its type allows null all the same.
      default: pick(
        defaults(value).filter((code) => code !== "null" || value !== "[]" || major >= 8),
        given.default,
      ),
      enum: pick(
        (isHeeded ? ENUMS[name] : undefined)?.filter((code) => isScalar || code !== "[]"),
        given.enum,
      ),
      ref: name === "ObjectId" && isHeeded ? pick(REFS, given.ref) : undefined,
      alias:
        alias === undefined || isElement
          ? undefined
          : JSON.stringify(alias ? [out.name("alias"), out.name("alias")] : out.name("alias")),
    };
  });

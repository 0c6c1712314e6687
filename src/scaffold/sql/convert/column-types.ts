import { scalar, type Definition, type ScalarName } from "../../plan.js";
import type { SqlType } from "../tables.js";

const INTEGER = /^(unsigned )?((tiny|small|medium|big ?)?int(eger|\d)?|(small|big)?serial\d?|year|oid)$/;
const SIZED_TEXT = /^(national |native |varying )?(n?(var)?char2?|bpchar|character)( varying)?$/;

/** The first that matches a type's name. */
const TYPES: [RegExp, ScalarName][] = [
  [INTEGER, "Number"],
  [/^(real|float\d?|double( precision)?)$/, "Number"],
  [/^(dec|decimal|numeric|number|fixed|(small)?money)$/, "Decimal128"],
  [/^bool(ean)?$/, "Boolean"],
  [/^(date|(small)?datetime2?|timestamp(tz)?)\b/, "Date"],
  [SIZED_TEXT, "String"],
  [
    /^((tiny|medium|long|ci|n)?text|n?clob|long( varchar)?|blob sub_type text|string|name|enum|set|xml)$/,
    "String",
  ],
  [/^(time(tz)?|interval|inet\d?|cidr|macaddr8?|ltree|tsvector|tsquery|varbit|bit varying)\b/, "String"],
  [/^((tiny|medium|long)?blob|bytea|(long )?(var)?binary|image)\b/, "Buffer"],
  [/^(uuid|uniqueidentifier)$/, "UUID"],
  [/^(jsonb?|any|)$/, "Mixed"],
];

export function isInteger({ name, dimensions }: SqlType): boolean {
  return INTEGER.test(name) && dimensions === 0;
}

/** The definition of one value of a type, whatever its dimensions. Undefined for a type that is not known. */
export function definitionOf({ name, arguments: sizes, isUnsigned }: SqlType): Definition | undefined {
  const [size, scale = 0] = sizes.map(Number);
  if (name === "bit") return { type: scalar((size ?? 1) === 1 ? "Boolean" : "Number") };
  if (name === "tinyint" && size === 1) return { type: scalar("Boolean") };
  if (name === "hstore") return { type: { kind: "map", of: { type: scalar("String") } } };
  if (/^(half)?vec(tor)?$/.test(name)) return { type: { kind: "array", of: { type: scalar("Number") } } };
  let type = TYPES.find(([pattern]) => pattern.test(name))?.[1];
  // A Number holds fifteen digits exactly.
  if (type === "Decimal128" && size !== undefined && size <= 15 && scale === 0) type = "Number";
  return (
    type && {
      type: scalar(type),
      min: isUnsigned && type === "Number" ? 0 : undefined,
      maxlength: SIZED_TEXT.test(name) ? size || undefined : undefined,
    }
  );
}

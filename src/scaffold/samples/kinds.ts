import { isRecord } from "../../config/index.js";

/** The kinds of value, as bits, so that the kinds seen at one path are one number. */
export const KIND = {
  text: 1 << 0,
  /** A string that spells a date. */
  dateText: 1 << 1,
  /** A string that spells an ObjectId. */
  idText: 1 << 2,
  integer: 1 << 3,
  fraction: 1 << 4,
  /** An integer that a Number cannot hold exactly. */
  long: 1 << 5,
  decimal: 1 << 6,
  boolean: 1 << 7,
  date: 1 << 8,
  objectId: 1 << 9,
  binary: 1 << 10,
  uuid: 1 << 11,
  object: 1 << 12,
  array: 1 << 13,
  /** What only Mixed holds: a pattern, a BSON timestamp, a DBRef, NaN. */
  other: 1 << 14,
} as const;

export const ANY_TEXT = KIND.text | KIND.dateText | KIND.idText;

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?$/;

export function kindOfText(text: string): number {
  if (text.length === 24 && /^[\da-f]+$/.test(text) && /[a-f]/.test(text)) return KIND.idText;
  const day = text[4] === "-" && ISO_DATE.exec(text)?.[1];
  if (!day || Number.isNaN(Date.parse(text))) return KIND.text;
  // `Date` takes February 30 for a day in March.
  return day.slice(8) <= "28" || new Date(day).toISOString().startsWith(day) ? KIND.dateText : KIND.text;
}

export function kindOfNumber(value: number): number {
  return Number.isInteger(value) ? KIND.integer : Number.isNaN(value) ? KIND.other : KIND.fraction;
}

interface Wrapped {
  kind: number;
  /** What a ref would be matched by, or "" for empty bytes, which fail `required`. */
  value?: string | number;
}

const OTHER: Wrapped = { kind: KIND.other };
const ONLY_IN_MIXED =
  /^\$(regularExpression|regex|timestamp|minKey|maxKey|code|symbol|undefined|dbPointer|ref)$/;

/** What an object of Extended JSON stands for, in its canonical, relaxed or legacy form. `key` is its first. */
export function unwrap(object: Record<string, unknown>, key: string): Wrapped | undefined {
  const content = object[key];
  switch (key) {
    case "$oid":
      return { kind: KIND.objectId, value: String(content).toLowerCase() };
    case "$date":
      return Number.isNaN(timeOf(content)) ? OTHER : { kind: KIND.date };
    case "$numberInt":
    case "$numberDouble":
      return { kind: kindOfNumber(Number(content)), value: Number(content) };
    case "$numberLong":
      return Number.isSafeInteger(Number(content))
        ? { kind: KIND.integer, value: Number(content) }
        : { kind: KIND.long };
    case "$numberDecimal":
      return { kind: KIND.decimal };
    case "$uuid":
      return { kind: KIND.uuid, value: String(content).replaceAll("-", "").toLowerCase() };
    case "$type":
    case "$binary":
      return "$binary" in object ? binaryOf(object) : undefined;
    default:
      return ONLY_IN_MIXED.test(key) ? OTHER : undefined;
  }
}

function timeOf(date: unknown): number {
  return new Date(isRecord(date) ? Number(date.$numberLong) : (date as string)).getTime();
}

function binaryOf({ $binary, $type }: Record<string, unknown>): Wrapped {
  const [base64, subType] = isRecord($binary) ? [$binary.base64, $binary.subType] : [$binary, $type];
  if (Number(subType) === 4)
    return { kind: KIND.uuid, value: Buffer.from(String(base64), "base64").toString("hex") };
  return base64 === "" ? { kind: KIND.binary, value: "" } : { kind: KIND.binary };
}

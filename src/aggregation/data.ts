import type { Location } from "../diagnostics/index.js";
import type { Literal } from "../model/index.js";

/** An argument of a call, as far as its source tells. */
export type Data = LiteralData | ObjectData | ArrayData | UnknownData;

interface Located {
  location: Location;
  /** It was reached through a name, a spread, a call or a cast, so tsc may give it a wider type than its literal's. */
  isIndirect?: boolean;
  /** On an array's item or an entry's value: it is there only under a condition. */
  isConditional?: boolean;
}

export interface LiteralData extends Located {
  kind: "literal";
  value: Literal;
}

export interface ObjectData extends Located {
  kind: "object";
  entries: Entry[];
  /** A spread or a computed key may add entries, or replace these. */
  isOpen?: boolean;
}

export interface Entry {
  key: string;
  /** Of the key. */
  location: Location;
  value: Data;
  /** The entry, or a value that it is inside, is there only under a condition. */
  isSometimes?: boolean;
  /** The entry is written in another file than the call, which may make it for other uses too. */
  isShared?: boolean;
}

export interface ArrayData extends Located {
  kind: "array";
  items: Data[];
}

export interface UnknownData extends Located {
  kind: "unknown";
  /** On an array's item: it stands for any number of items, as `...stages` does. */
  isSpread?: boolean;
  /** What it is known to be, as `new Date(…)` shows. */
  instanceOf?: "Date" | "ObjectId" | "RegExp" | "Number" | "String";
  /** The values that it is one of, as `a ? b : c` is. An option that is `undefined` is left out. */
  options?: Data[];
}

/** The values that the data may be: its options, or else itself. */
export function choicesOf(data: Data | undefined): Data[] {
  if (!data) return [];
  return data.kind === "unknown" && data.options ? data.options : [data];
}

/** `{ [key]: value }`, as though it were written at `location`. */
export function objectWith(key: string, location: Location, value: Data): ObjectData {
  return { kind: "object", location, entries: [{ key, location, value }] };
}

/** An object's last entry of that name. */
export function entryOf(data: Data | undefined, key: string): Data | undefined {
  return data?.kind === "object" ? data.entries.findLast((each) => each.key === key)?.value : undefined;
}

export function textOf(data: Data | undefined): string | undefined {
  return data?.kind === "literal" && typeof data.value === "string" && !data.isConditional
    ? data.value
    : undefined;
}

/** Whether it is an object whose keys are all known. */
export function isWholeObject(data: Data | undefined): data is ObjectData {
  return data?.kind === "object" && !data.isOpen && !data.entries.some(({ value }) => value.isConditional);
}

/** Whether it is an array whose length is known. */
export function isWholeArray(data: Data | undefined): data is ArrayData {
  const isOneItem = (item: Data): boolean =>
    !item.isConditional && !(item.kind === "unknown" && item.isSpread);
  return data?.kind === "array" && data.items.every(isOneItem);
}

export function isOperator({ entries }: ObjectData): boolean {
  return entries.some(({ key }) => key.startsWith("$"));
}

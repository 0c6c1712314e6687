import { choicesOf, type Data, type Entry } from "../aggregation/index.js";

/** The entries of every object that the data may be. */
export function entriesOf(data: Data | undefined): Entry[] {
  return choicesOf(data).flatMap((each) => (each.kind === "object" ? each.entries : []));
}

/** The items of every array that the data may be. */
export function itemsOf(data: Data | undefined): Data[] {
  return choicesOf(data).flatMap((each) => (each.kind === "array" ? each.items : []));
}

export function valuesAt(data: Data | undefined, key: string): Data[] {
  return entriesOf(data).flatMap((entry) => (entry.key === key ? [entry.value] : []));
}

/** Whether the data may have keys beside those that are known. */
export function isOpen(data: Data | undefined): boolean {
  return choicesOf(data).some((each) => each.kind === "unknown" || (each.kind === "object" && each.isOpen));
}

export function mayBeTruthy(data: Data): boolean {
  return data.kind !== "literal" || !!data.value;
}

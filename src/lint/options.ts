import type { Data } from "../aggregation/index.js";
import { choicesOf, type WrittenEntry } from "../calls/index.js";
import type { Strictness } from "../model/index.js";

/** The entries of every object that the data may be. */
export function entriesOf(data: Data | undefined): WrittenEntry[] {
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

/** The options of one operation, from its arguments and from `setOptions`. */
export class Options {
  /** Some of them could not be read. */
  readonly isOpen: boolean;

  constructor(private readonly given: Data[] = []) {
    this.isOpen = given.some(isOpen);
  }

  with(more: Data): Options {
    return new Options([...this.given, more]);
  }

  values(name: string): Data[] {
    return this.given.flatMap((each) => valuesAt(each, name));
  }

  /** Whether an option is given a value that may be true. */
  mayHave(name: string): boolean {
    return this.values(name).some((each) => each.kind !== "literal" || each.value);
  }

  /** Undefined where the option is not given. */
  strictness(name: "strict" | "strictQuery" | "strictPopulate"): Strictness | undefined {
    const value = this.values(name).at(-1);
    if (!value) return undefined;
    if (value.kind !== "literal" || value.isConditional) return "unknown";
    return value.value === "throw" ? "refused" : value.value ? "dropped" : "kept";
  }
}

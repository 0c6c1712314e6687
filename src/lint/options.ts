import type { Data } from "../aggregation/index.js";
import type { Strictness } from "../model/index.js";
import { isOpen, mayBeTruthy, valuesAt } from "./data.js";

/** The options of one operation, from its arguments and from `setOptions`. */
export class Options {
  constructor(private readonly given: Data[] = []) {}

  add(more: Data): void {
    this.given.push(more);
  }

  /** Whether some of the options could not be read. */
  get isOpen(): boolean {
    return this.given.some(isOpen);
  }

  values(name: string): Data[] {
    return this.given.flatMap((each) => valuesAt(each, name));
  }

  /** Whether an option is given a value that may be true. */
  mayHave(name: string): boolean {
    return this.values(name).some(mayBeTruthy);
  }

  /** Undefined where the option is not given. */
  strictness(name: "strict" | "strictQuery" | "strictPopulate"): Strictness | undefined {
    const value = this.values(name).at(-1);
    if (!value) return undefined;
    if (value.kind !== "literal" || value.isConditional) return "unknown";
    return value.value === "throw" ? "refused" : value.value ? "dropped" : "kept";
  }
}

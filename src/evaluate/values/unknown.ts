import type { ts } from "@ts-morph/common";
import type { Diagnostic } from "../../diagnostics/index.js";
import { Obj, type Value } from "./values.js";

/** Where and why a value first became unknown. Every value computed from it keeps this origin, for the warning. */
interface Origin {
  cause: "environment" | "parameter" | "package" | "limit" | "other";
  /** A clause for the warning, such as `"zod" is not installed`. */
  reason: string;
  node?: ts.Node;
  package?: string;
  /** Why a file could not be read. */
  problem?: Diagnostic;
}

/** What is known about an unknown value. */
export interface Facts {
  /** The value is one of these, as after `flag ? "a" : "b"`. */
  options?: Value[];
  type?: "string" | "number" | "boolean" | "object" | "function" | "symbol";
  truthy?: boolean;
  /** Neither null nor undefined. */
  defined?: boolean;
  /** The variable or property that it was read from. */
  name?: string;
  /** The value is the result of a call. */
  returned?: boolean;
  /** For an array element: it may be absent ("optional"), or stands for any number of elements ("many"). */
  count?: "optional" | "many";
}

export class Unknown {
  constructor(
    readonly origin: Origin,
    readonly facts: Facts = {},
  ) {}

  /** Another value that is unknown for the same reason. */
  derive(facts?: Facts): Unknown {
    return new Unknown(this.origin, facts);
  }
}

export function unknown(reason: string, node: ts.Node | undefined, facts?: Facts): Unknown {
  return new Unknown({ cause: "other", reason, node }, facts);
}

export function isUnknown(value: Value): value is Unknown {
  return value instanceof Unknown;
}

export const MAX_OPTIONS = 32;

/** The union of these values: an `Unknown` with each as an option, or the value itself if all are the same. */
export function oneOf(values: Value[], why: Unknown): Value {
  const options = [...new Set(values.flatMap(optionsOf))];
  if (options.length === 1) return options[0];
  if (options.length === 0 || options.length > MAX_OPTIONS) return why.derive();
  return why.derive({ options });
}

export function optionsOf(value: Value): Value[] {
  return (value instanceof Unknown && value.facts.options) || [value];
}

/** Maps each option of a value. `change` must have no side effects; use `distribute` otherwise. */
export function mapOptions(value: Value, change: (option: Value) => Value): Value {
  return value instanceof Unknown && value.facts.options
    ? oneOf(value.facts.options.map(change), value)
    : change(value);
}

/** The result of `ask` if it is the same for every option, or else undefined. */
function agreed<T>(options: Value[], ask: (option: Value) => T | undefined): T | undefined {
  const first = ask(options[0]);
  return options.every((option) => ask(option) === first) ? first : undefined;
}

export function truthOf(value: Value): boolean | undefined {
  if (!(value instanceof Unknown)) return Boolean(value);
  const { options, truthy, type } = value.facts;
  if (options) return agreed(options, truthOf);
  return type === "object" || type === "function" || type === "symbol" ? true : truthy;
}

export function isNullish(value: Value): boolean | undefined {
  if (!(value instanceof Unknown)) return value === null || value === undefined;
  const { options, truthy, type, defined } = value.facts;
  if (options) return agreed(options, isNullish);
  return truthy || defined || type ? false : undefined;
}

export function typeOf(value: Value): string | undefined {
  if (value instanceof Obj) return value.kind === "function" ? "function" : "object";
  if (!(value instanceof Unknown)) return typeof value;
  return value.facts.options ? agreed(value.facts.options, typeOf) : value.facts.type;
}

/** Narrows a value after a test: drops the options that fail it, and adds the facts that it has shown. */
export function narrow(value: Unknown, fails: (option: Value) => boolean, shown: Facts): Value {
  const kept = optionsOf(value).filter((option) => !fails(option));
  return oneOf(
    kept.map((option) => (option instanceof Unknown ? option.derive({ ...option.facts, ...shown }) : option)),
    value,
  );
}

/** A list element that may be absent. */
export function optional(item: Value, why: Unknown): Unknown {
  return countOf(item) ? (item as Unknown) : why.derive({ options: optionsOf(item), count: "optional" });
}

export function countOf(item: Value): Facts["count"] {
  return item instanceof Unknown ? item.facts.count : undefined;
}

/** The value that an optional array element has when it is present. */
export function present(item: Value): Value {
  if (!(item instanceof Unknown) || !item.facts.count) return item;
  const { options } = item.facts;
  return options ? oneOf(options, item) : item.derive({ ...item.facts, count: undefined });
}

import { isRecord } from "../../config/index.js";
import type { Json, Pattern } from "../../model/index.js";
import type { BuiltInSetter, Definitions, Value } from "./rule.js";

const SETTERS: Record<BuiltInSetter, (text: string) => string> = {
  trim: (text) => text.trim(),
  lowercase: (text) => text.toLowerCase(),
  uppercase: (text) => text.toUpperCase(),
};

export function afterSetters(text: string, setters: BuiltInSetter[]): string {
  return setters.reduce((result, name) => SETTERS[name](result), text);
}

export function matches(text: string, { source, flags }: Pattern): boolean {
  return new RegExp(source, flags).test(text);
}

/** Whether a constant of the schema, such as a default, is valid. Undefined where Mongoose would cast it first. */
export function passes(
  given: Json,
  { rule, nullable }: Value,
  definitions?: Definitions,
): boolean | undefined {
  if (given === null) return nullable;
  const allPass = (items: Json[], of: Value): boolean | undefined =>
    all(items.map((each) => passes(each, of, definitions)));
  switch (rule.kind) {
    case "any":
      return true;
    case "boolean":
      return typeof given === "boolean" || undefined;
    case "number":
      return typeof given === "number" ? isWithin(given, rule.min, rule.max) : undefined;
    case "enum":
      if (rule.values.some((each) => typeof each !== typeof given)) return undefined;
      return rule.values.includes(
        typeof given === "string" ? afterSetters(given, rule.setters) : (given as number),
      );
    case "string": {
      if (typeof given !== "string") return undefined;
      const text = afterSetters(given, rule.setters);
      const fits = (each: Pattern): boolean =>
        (text === "" && each.option === "match") || matches(text, each);
      return isWithin(text.length, rule.minLength, rule.maxLength) && rule.patterns.every(fits);
    }
    case "array":
      return Array.isArray(given) ? allPass(given, rule.of) : undefined;
    case "map":
      return isRecord(given) ? allPass(Object.values(given), rule.of) : undefined;
    case "object":
      if (!isRecord(given)) return undefined;
      return all(
        rule.members.map((each) =>
          Object.hasOwn(given, each.name) ? passes(given[each.name]!, each, definitions) : each.optional,
        ),
      );
    case "ref": {
      const target = definitions?.byName.get(rule.name);
      // A valid subdocument is no default for the output, where it would hide its fields' own.
      return target && passes(given, { ...target, nullable }, definitions) === false ? false : undefined;
    }
    default:
      return undefined;
  }
}

function isWithin(value: number, min = -Infinity, max = Infinity): boolean {
  return value >= min && value <= max;
}

function all(answers: (boolean | undefined)[]): boolean | undefined {
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
}

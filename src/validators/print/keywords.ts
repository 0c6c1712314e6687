import type { JsonObject, Pattern } from "../../model/index.js";
import { matches } from "../rules/passes.js";
import type { Member, ObjectRule, Rule, StringRule } from "../rules/rule.js";
import { CODE_UNITS, respell, type Dialect } from "./patterns.js";

/** The keywords that JSON Schema and MongoDB's `$jsonSchema` have in common. Undefined values are not printed. */
export type Keywords = { [keyword: string]: JsonObject[string] | Keywords | Keywords[] | undefined };

export function stringKeywords(rule: StringRule, dialect: Dialect, notes: string[]): Keywords {
  const { minLength = 0, maxLength, setters, except } = rule;
  const trims = setters.includes("trim");
  const sources = rule.patterns.flatMap((each) => patternSource(each, rule, dialect, notes) ?? []);
  if (trims && minLength > 0)
    sources.push(
      minLength === 1 ? "\\S" : `^\\s*\\S[\\s\\S]${minLength > 2 ? `{${minLength - 2},}` : "*"}\\S`,
    );
  if (minLength > 1 || maxLength) notes.push(CODE_UNITS);
  const [pattern, ...further] = sources;
  const padded = maxLength ? `^\\s*(\\S[\\s\\S]{0,${maxLength - 1}}\\s*)?$` : "^\\s*$";
  return {
    minLength: minLength || undefined,
    ...(trims && maxLength !== undefined ? { anyOf: [{ maxLength }, { pattern: padded }] } : { maxLength }),
    pattern,
    allOf: further.length > 0 ? further.map((each) => ({ pattern: each })) : undefined,
    not: except && { enum: except },
  };
}

function patternSource(
  pattern: Pattern,
  rule: StringRule,
  dialect: Dialect,
  notes: string[],
): string | undefined {
  const { source, notes: own } = respell(pattern, dialect, rule.setters);
  notes.push(...own);
  // `match` passes over an empty string.
  const takesEmpty = !rule.minLength && (pattern.option === "match" || matches("", pattern));
  if (source === undefined || !takesEmpty) return source;
  return rule.setters.includes("trim") ? `^\\s*$|${source}` : matches("", pattern) ? source : `^$|${source}`;
}

export function numberKeywords({ min, max, except }: Rule & { kind: "number" }): Keywords {
  return { minimum: min, maximum: max, not: except && { enum: except } };
}

export function objectKeywords(
  { members, unknownKeys }: ObjectRule,
  print: (member: Member) => Keywords,
): Keywords {
  const required = members.filter(({ optional }) => !optional).map(({ name }) => name);
  return {
    required: required.length > 0 ? required : undefined,
    properties: Object.fromEntries(members.map((each) => [each.name, print(each)])),
    additionalProperties: unknownKeys === "refused" ? false : undefined,
  };
}

export function sentences(notes: string[]): string | undefined {
  return [...new Set(notes)].join(" ") || undefined;
}

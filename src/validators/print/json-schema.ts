import type { Definitions, EnumRule, Member, Rule, Value } from "../rules/rule.js";
import { printJsonFile } from "./json-text.js";
import { objectKeywords, sentences, stringKeywords, type Keywords } from "./keywords.js";
import { respell } from "./patterns.js";

const DAY = 86_400_000;

export function printJsonSchema(definitions: Definitions): string {
  const entries = [...definitions.byName].map(([name, definition]) => [
    name,
    described({ nullable: definition.rule.kind === "any", ...definition }),
  ]);
  return printJsonFile({
    $schema: "https://json-schema.org/draft/2020-12/schema",
    $defs: Object.fromEntries(entries),
  });
}

function described(value: Value & Partial<Member>): Keywords {
  const notes = [...value.notes];
  const keywords = valueKeywords(value, notes);
  return {
    description: value.doc || undefined,
    $comment: sentences(notes),
    ...keywords,
    default: value.default,
  };
}

function valueKeywords({ rule, nullable }: Value, notes: string[]): Keywords {
  if (rule.kind === "any") return nullable ? {} : { not: { type: "null" } };
  const own = keywordsOf(rule, notes);
  if (!nullable) return own;
  if (typeof own.type === "string" && !("const" in own) && (rule.kind !== "enum" || own.enum))
    return { ...own, type: [own.type, "null"], enum: own.enum && [...(own.enum as string[]), null] };
  return { anyOf: [...(rule.kind === "union" ? (own.anyOf as Keywords[]) : [own]), { type: "null" }] };
}

function keywordsOf(rule: Rule, notes: string[]): Keywords {
  switch (rule.kind) {
    case "any":
    case "bson":
      return {};
    case "boolean":
      return { type: "boolean" };
    case "string":
      return { type: "string", ...stringKeywords(rule, "unicode", notes) };
    case "number":
      return {
        type: rule.integer ? "integer" : "number",
        minimum: rule.min,
        maximum: rule.max,
        not: rule.except && { enum: rule.except },
      };
    case "enum":
      return enumKeywords(rule);
    case "format":
      return { type: "string", pattern: rule.pattern.source };
    case "date":
      return dateKeywords(rule, notes);
    case "isoDate":
      return { type: "string", format: "date-time" };
    case "array":
      return { type: "array", items: valueKeywords(rule.of, notes) };
    case "map":
      return {
        type: "object",
        propertyNames: rule.keys && { pattern: rule.keys.source },
        additionalProperties: valueKeywords(rule.of, notes),
      };
    case "object":
      return { type: "object", ...objectKeywords(rule.members, rule.unknownKeys === "refused", described) };
    case "union":
      return { anyOf: rule.of.map((each) => keywordsOf(each, notes)) };
    case "ref": {
      const tag = rule.tag && { type: "object", ...objectKeywords([rule.tag], false, described) };
      return { $ref: `#/$defs/${encodeURI(rule.name)}`, ...tag };
    }
  }
}

/** With setters, the values themselves, or what the setters turn into one of them. */
function enumKeywords({ values, setters }: EnumRule): Keywords {
  if (values.length === 0) return { not: {} };
  const [type, ...others] = new Set(values.map((each) => typeof each));
  if (setters.length === 0) return { type: others.length > 0 ? undefined : type, enum: values };
  const pattern = (value: unknown): string | undefined =>
    respell(
      { source: String(value).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), flags: "u", option: "match" },
      "unicode",
      setters.filter((each) => each !== "trim"),
    ).source;
  const padding = setters.includes("trim") ? "\\s*" : "";
  return {
    type,
    anyOf: [{ enum: values }, { pattern: `^${padding}(${values.map(pattern).join("|")})${padding}$` }],
  };
}

function dateKeywords({ min, max }: Rule & { kind: "date" }, notes: string[]): Keywords {
  notes.push("Mongoose also takes any other text that JavaScript reads as a date.");
  if ((min ?? max) !== undefined)
    notes.push("Its limits are Ajv's formatMinimum and formatMaximum, which other validators may pass over.");
  const text = (time: number | undefined, length?: number): string | undefined =>
    time === undefined ? undefined : new Date(time).toISOString().slice(0, length);
  // A date alone stands for its first moment.
  const firstDay = min === undefined ? undefined : Math.ceil(min / DAY) * DAY;
  return {
    type: "string",
    anyOf: [
      { format: "date-time", formatMinimum: text(min), formatMaximum: text(max) },
      { format: "date", formatMinimum: text(firstDay, 10), formatMaximum: text(max, 10) },
    ],
  };
}

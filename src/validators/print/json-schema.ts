import type { Definitions, EnumRule, Member, ObjectRule, Rule, Value } from "../rules/rule.js";
import { guardedKeys } from "../rules/withheld.js";
import { dateLimitsPattern } from "./date-limits.js";
import { printJsonFile } from "./json-text.js";
import { numberKeywords, objectKeywords, sentences, stringKeywords, type Keywords } from "./keywords.js";
import { respell } from "./patterns.js";

export function printJsonSchema(definitions: Definitions): string {
  const printer = new JsonSchemaPrinter(definitions);
  const entries = [...definitions.byName].map(([name, definition]) => [
    name,
    printer.described({ nullable: definition.rule.kind === "any", ...definition }),
  ]);
  return printJsonFile({
    $schema: "https://json-schema.org/draft/2020-12/schema",
    $defs: Object.fromEntries(entries),
  });
}

/** JSON Schema cannot drop a key, so it refuses one that is withheld. */
const WITHHELD: Keywords = { readOnly: true, not: {} };

class JsonSchemaPrinter {
  constructor(private readonly definitions: Definitions) {}

  described(value: Value & Partial<Member>): Keywords {
    const notes = [...value.notes];
    const keywords = this.value(value, notes);
    return {
      description: value.doc || undefined,
      $comment: sentences(notes),
      ...keywords,
      default: value.default,
      writeOnly: value.isUnselected,
    };
  }

  private value({ rule, nullable }: Value, notes: string[]): Keywords {
    if (rule.kind === "any") return nullable ? {} : { not: { type: "null" } };
    const own = this.rule(rule, notes);
    if (!nullable) return own;
    if (typeof own.type === "string" && !("const" in own) && (rule.kind !== "enum" || own.enum))
      return { ...own, type: [own.type, "null"], enum: own.enum && [...(own.enum as string[]), null] };
    return { anyOf: [...(rule.kind === "union" ? (own.anyOf as Keywords[]) : [own]), { type: "null" }] };
  }

  private rule(rule: Rule, notes: string[]): Keywords {
    switch (rule.kind) {
      case "any":
      case "bson":
        return {};
      case "boolean":
        return { type: "boolean" };
      case "string":
        return { type: "string", ...stringKeywords(rule, "unicode", notes) };
      case "number":
        return { type: rule.integer ? "integer" : "number", ...numberKeywords(rule) };
      case "enum":
        return enumKeywords(rule);
      case "format":
        return { type: "string", pattern: rule.pattern.source };
      case "date":
        return dateKeywords(rule, notes);
      case "isoDate":
        return { type: "string", format: "date-time" };
      case "array":
        return { type: "array", items: this.value(rule.of, notes) };
      case "map":
        return {
          type: "object",
          propertyNames: rule.keys && { pattern: rule.keys.source },
          additionalProperties: this.value(rule.of, notes),
        };
      case "object":
        return this.object(rule);
      case "union":
        // A key that only picks a member cannot be dropped here, so the members that need one are left out.
        return {
          anyOf: rule.of.filter((each) => !needsDroppedTag(each)).map((each) => this.rule(each, notes)),
        };
      case "ref": {
        const $ref = `#/$defs/${encodeURI(rule.name)}`;
        if (!rule.tag || rule.dropsTag) return { $ref };
        return { $ref, ...this.object({ kind: "object", members: [rule.tag], unknownKeys: "kept" }) };
      }
    }
  }

  private object(rule: ObjectRule): Keywords {
    const { members, unknownKeys, withheld } = rule;
    const keywords = objectKeywords(rule, (each) => this.described(each));
    const guarded = unknownKeys === "refused" ? [] : guardedKeys(rule, this.definitions);
    if (guarded.length === 0) return { type: "object", ...keywords };
    // Mongoose reads a dotted key as a path, and an update reads `$set`.
    const operator = members.some(({ name }) => name.startsWith("$")) ? [] : ["\\$"];
    const refused = [...operator, `(?:${guarded.map(escaped).join("|")})\\.`];
    return {
      type: "object",
      ...keywords,
      properties: {
        ...(keywords.properties as Keywords),
        ...Object.fromEntries(withheld!.keys.map((key) => [key, WITHHELD])),
      },
      propertyNames: { pattern: `^(?!${refused.join("|")})` },
    };
  }
}

function needsDroppedTag(rule: Rule): boolean {
  return rule.kind === "ref" && !!rule.dropsTag && !rule.tag?.optional;
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** With setters, the values themselves, or what the setters turn into one of them. */
function enumKeywords({ values, setters }: EnumRule): Keywords {
  if (values.length === 0) return { not: {} };
  const [type, ...others] = new Set(values.map((each) => typeof each));
  if (setters.length === 0) return { type: others.length > 0 ? undefined : type, enum: values };
  const recasing = setters.filter((each) => each !== "trim");
  const pattern = (value: unknown): string | undefined =>
    respell({ source: escaped(String(value)), flags: "u", option: "match" }, "unicode", recasing).source;
  const padding = setters.includes("trim") ? "\\s*" : "";
  return {
    type,
    anyOf: [{ enum: values }, { pattern: `^${padding}(${values.map(pattern).join("|")})${padding}$` }],
  };
}

function dateKeywords({ min, max }: Rule & { kind: "date" }, notes: string[]): Keywords {
  notes.push("Mongoose also takes any other text that JavaScript reads as a date.");
  const pattern = dateLimitsPattern(min, max);
  const limits = Object.entries({ from: min, "up to": max }).flatMap(([word, time]) =>
    time === undefined ? [] : `${word} ${new Date(time).toISOString()}`,
  );
  if (pattern)
    notes.push(`The pattern takes dates ${limits.join(" ")}, with some grace for an offset from UTC.`);
  return { type: "string", anyOf: [{ format: "date-time" }, { format: "date" }], pattern };
}

import { compareText } from "../../diagnostics/index.js";
import { docComment, HEADER, indent, key, literal, type Block } from "../../dts/index.js";
import type { Pattern } from "../../model/index.js";
import { matches } from "../rules/passes.js";
import type {
  Definition,
  Definitions,
  EnumRule,
  Member,
  ObjectRule,
  Rule,
  StringRule,
  Value,
} from "../rules/rule.js";
import { guardedKeys } from "../rules/withheld.js";
import { SUPPORT } from "./zod-support.js";

const SETTERS = { trim: ".trim()", lowercase: ".toLowerCase()", uppercase: ".toUpperCase()" };
const OBJECTS = { dropped: "z.object", kept: "z.looseObject", refused: "z.strictObject" };
const LINE_WIDTH = 80;

export function printZod(definitions: Definitions): Block[] {
  const printer = new ZodPrinter(definitions);
  const declarations: string[] = [];
  // A union, an array or a Map has no getters, so it is held back until the definitions that it names are declared.
  const waiting: [string, Definition][] = [];
  for (const entry of definitions.byName) {
    waiting.push(entry);
    for (let ready; (ready = waiting.findIndex(([, { rule }]) => !printer.looksAhead(rule))) >= 0;)
      declarations.push(printer.declare(...waiting.splice(ready, 1)[0]!));
  }
  declarations.push(...waiting.map((entry) => printer.declare(...entry)));
  const support = [...printer.support].sort(([a], [b]) => compareText(a, b)).map(([, text]) => text);
  const body =
    declarations.length > 0 ? ['import { z } from "zod";', ...support, ...declarations] : ["export {};"];
  return [`// ${HEADER}\n/* eslint-disable */`, ...body].map((text) => ({ text }));
}

class ZodPrinter {
  readonly support = new Map<string, string>();
  private readonly declared = new Set<string>();

  constructor(private readonly definitions: Definitions) {}

  declare(name: string, { rule, nullable = rule.kind === "any", doc, notes }: Definition): string {
    const value = this.value({ rule, nullable, notes });
    const assignment = this.looksAhead(rule) ? `: z.ZodType = z.lazy(() => ${value})` : ` = ${value}`;
    this.declared.add(name);
    return `${docComment(doc, notes.join("\n"))}export const ${name}${assignment};\nexport type ${name} = z.infer<typeof ${name}>;`;
  }

  private rule(rule: Rule): string {
    switch (rule.kind) {
      case "any":
      case "bson":
        return "z.unknown()";
      case "boolean":
        return "z.boolean()";
      case "string":
        return this.string(rule);
      case "number":
        return `z.number()${rule.integer ? '.refine(Number.isInteger, "Expected an integer")' : ""}${call("min", rule.min)}${call("max", rule.max)}${excepting(rule.except)}`;
      case "enum":
        return enumeration(rule);
      case "format":
        this.support.set(rule.name, `const ${rule.name} = z.string().regex(${String(rule.pattern)});`);
        return rule.name;
      case "date": {
        const [min, max] = [rule.min, rule.max].map((time) =>
          time === undefined ? time : literal(new Date(time).toISOString()),
        );
        return this.use("date") + this.checks({ notBefore: min, notAfter: max });
      }
      case "isoDate":
        return "z.iso.datetime()";
      case "array":
        return `z.array(${this.value(rule.of)})`;
      case "map":
        if (rule.keys) this.support.set("mapKey", `const mapKey = z.string().regex(${String(rule.keys)});`);
        return `z.record(${rule.keys ? "mapKey" : "z.string()"}, ${this.value(rule.of)})`;
      case "object":
        return this.object(rule);
      case "union":
        return `z.union(${list(rule.of.map((each) => this.rule(each)))})`;
      case "ref":
        return rule.tag ? this.tagged(rule.name, rule.tag, rule.dropsTag) : rule.name;
    }
  }

  private tagged(name: string, tag: Member, dropsTag = false): string {
    const extended = `${name}.extend({ ${this.member(tag)} })`;
    return dropsTag ? `${extended}.transform(({ ${key(tag.name)}: _key, ...patch }) => patch)` : extended;
  }

  private string({ setters, minLength, maxLength, patterns, except }: StringRule): string {
    return [
      "z.string()",
      ...setters.map((each) => SETTERS[each]),
      minLength === 1 ? ".min(1)" : "",
      this.checks({ minLength: minLength === 1 ? undefined : minLength, maxLength }),
      ...patterns.map((each) => `.regex(${regularExpression(each, !minLength)})`),
      excepting(except),
    ].join("");
  }

  private checks(limits: Record<string, string | number | undefined>): string {
    const given = Object.entries(limits).filter(([, limit]) => limit !== undefined);
    return call("check", given.map(([name, limit]) => `${this.use(name)}(${limit})`).join(", ") || undefined);
  }

  private use(name: string): string {
    this.support.set(name, SUPPORT[name]!);
    return name;
  }

  private object(rule: ObjectRule): string {
    const { members, unknownKeys, withheld } = rule;
    const declared = withheld?.areDeclared ? withheld.keys : [];
    const lines = members.map(
      (each) => `${docComment(each.doc, each.notes.join("\n"))}${this.member(each)},`,
    );
    lines.push(...declared.map((name) => `${key(name)}: ${this.use("withheld")},`));
    const object = `${OBJECTS[unknownKeys]}(${lines.length > 0 ? `{\n${indent(lines.join("\n"))}\n}` : "{}"})`;
    // `z.object` drops by itself what it does not declare, and only `z.looseObject` lets a dotted key by.
    const dropped = {
      dropped: declared,
      refused: withheld?.keys ?? [],
      kept: guardedKeys(rule, this.definitions),
    }[unknownKeys];
    return dropped.length > 0 ? `${this.use("dropping")}(${list(dropped.map(literal))}, ${object})` : object;
  }

  private value({ rule, nullable }: Value): string {
    if (rule.kind === "any") return nullable ? "z.unknown()" : this.use("anyValue");
    return this.rule(rule) + (nullable ? ".nullable()" : "");
  }

  private member(member: Member): string {
    let value = this.value(member);
    if (member.default !== undefined) value += `.default(${JSON.stringify(member.default)})`;
    else if (member.optional)
      value = value.endsWith(".nullable()")
        ? value.replace(/nullable\(\)$/, "nullish()")
        : `${value}.optional()`;
    // Zod reads a getter only when it first parses, which lets a schema name one that comes later.
    const name = member.name === "__proto__" ? `[${literal(member.name)}]` : key(member.name);
    return this.looksAhead(member.rule)
      ? `get ${name}(): ${memberType(member)} {\n${indent(`return ${value};`)}\n}`
      : `${name}: ${value}`;
  }

  /** Whether the rule names a definition that is not declared yet. An object does not count: it uses getters. */
  looksAhead(rule: Rule): boolean {
    if (rule.kind === "array" || rule.kind === "map") return this.looksAhead(rule.of.rule);
    if (rule.kind === "union") return rule.of.some((each) => this.looksAhead(each));
    return rule.kind === "ref" && !this.declared.has(rule.name);
  }
}

/** TypeScript cannot infer the type of a getter that leads back to itself through a union. */
function memberType(member: Member): string {
  const own = valueType(member);
  if (member.default !== undefined) return `z.ZodDefault<${own}>`;
  return member.optional ? `z.ZodOptional<${own}>` : own;
}

function valueType({ rule, nullable }: Value): string {
  return nullable ? `z.ZodNullable<${ruleType(rule)}>` : ruleType(rule);
}

function ruleType(rule: Rule): string {
  switch (rule.kind) {
    case "ref":
    case "format":
      return `typeof ${rule.name}`;
    case "array":
      return `z.ZodArray<${valueType(rule.of)}>`;
    case "map":
      return `z.ZodRecord<z.ZodString, ${valueType(rule.of)}>`;
    case "union":
      return `z.ZodUnion<readonly [${rule.of.map(ruleType).join(", ")}]>`;
    case "string":
      return "z.ZodString";
    case "number":
      return "z.ZodNumber";
    default:
      return "z.ZodType";
  }
}

function call(method: string, argument: string | number | undefined): string {
  return argument === undefined ? "" : `.${method}(${argument})`;
}

function list(items: string[]): string {
  const flat = `[${items.join(", ")}]`;
  return flat.length <= LINE_WIDTH && !flat.includes("\n") ? flat : `[\n${indent(items.join(",\n"))},\n]`;
}

function excepting(values: (string | number)[] | undefined): string {
  return values ? `.refine((key) => !${list(values.map(literal))}.includes(key))` : "";
}

function enumeration({ values, setters }: EnumRule): string {
  const [first] = values;
  if (first === undefined) return "z.never()";
  const isText = values.every((each) => typeof each === "string");
  const own =
    values.length === 1
      ? `z.literal(${literal(first)})`
      : `z.${isText ? "enum" : "literal"}(${list(values.map(literal))})`;
  return setters.length > 0 ? `z.string()${setters.map((each) => SETTERS[each]).join("")}.pipe(${own})` : own;
}

/** `match` passes over an empty string. */
function regularExpression(pattern: Pattern, mayBeEmpty: boolean): string {
  const flags = pattern.flags.replace("g", "");
  const empty = flags.includes("m") ? "(?<![^])(?![^])|" : "^$|";
  const source =
    (mayBeEmpty && pattern.option === "match" && !matches("", pattern) ? empty : "") + pattern.source;
  // TypeScript checks a literal against the target, and refuses some of what JavaScript takes.
  const isPlain = !/[^im]/.test(flags) && !/\(\?<|\\[pPk\d]|\\u\{/.test(source);
  return isPlain
    ? String(new RegExp(source, flags))
    : `new RegExp(${literal(source)}${flags && `, ${literal(flags)}`})`;
}

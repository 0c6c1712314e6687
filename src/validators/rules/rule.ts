import type { Json, Literal, Pattern, Setter } from "../../model/index.js";

/** What a value must be, in no format's terms. */
export type Rule =
  | { kind: "any" }
  | { kind: "boolean" }
  | StringRule
  | { kind: "number"; integer?: boolean; min?: number; max?: number; except?: number[] }
  | EnumRule
  /** Text in a fixed form, such as an ObjectId's. */
  | { kind: "format"; name: string; pattern: RegExp }
  /** Text that Mongoose casts to a date. The limits are in milliseconds. */
  | { kind: "date"; min?: number; max?: number }
  /** What `JSON.stringify` makes of a date. */
  | { kind: "isoDate" }
  | { kind: "bson"; type: string }
  | { kind: "array"; of: Value }
  | { kind: "map"; of: Value; keys?: RegExp }
  | ObjectRule
  | { kind: "union"; of: Rule[] }
  /**
   * `tag` is a discriminator key that replaces the definition's. With `dropsTag` it only picks this member of a union,
   * and is not passed on.
   */
  | { kind: "ref"; name: string; tag?: Member; dropsTag?: boolean };

export type BuiltInSetter = Exclude<Setter, "custom">;

export interface StringRule {
  kind: "string";
  /** They run first, and all else holds for their result. */
  setters: BuiltInSetter[];
  /** In UTF-16 code units. */
  minLength?: number;
  maxLength?: number;
  patterns: Pattern[];
  except?: string[];
}

export interface EnumRule {
  kind: "enum";
  setters: BuiltInSetter[];
  values: Exclude<Literal, null>[];
}

export interface ObjectRule {
  kind: "object";
  members: Member[];
  unknownKeys: "dropped" | "kept" | "refused";
  /** In a client's body, the keys that are never passed on. Code that derives a schema may name them if `areDeclared`. */
  withheld?: { keys: string[]; areDeclared: boolean };
}

export interface Value {
  rule: Rule;
  nullable: boolean;
  /** Where the rule is stricter or looser than Mongoose. */
  notes: string[];
}

export interface Member extends Value {
  name: string;
  optional: boolean;
  default?: Json;
  /** In a response, a field with `select: false`. */
  isUnselected?: boolean;
  doc?: string;
}

export interface Definition {
  rule: Rule;
  nullable?: boolean;
  doc?: string;
  notes: string[];
}

export const ANY: Rule = { kind: "any" };
export const STRING: StringRule = { kind: "string", setters: [], patterns: [] };

export function exactly(rule: Rule): Value {
  return { rule, nullable: false, notes: [] };
}

export function enumOf(...values: EnumRule["values"]): EnumRule {
  return { kind: "enum", setters: [], values };
}

export function objectOf(rules: Record<string, Rule>): ObjectRule {
  const members = Object.entries(rules).map(([name, rule]) => ({ ...exactly(rule), name, optional: false }));
  return { kind: "object", members, unknownKeys: "dropped" };
}

export function unionOf(rules: Rule[]): Rule {
  const all = rules.flatMap((rule) => (rule.kind === "union" ? rule.of : rule));
  if (all.some(({ kind }) => kind === "any")) return ANY;
  const enums = all.filter((rule): rule is EnumRule => rule.kind === "enum" && rule.setters.length === 0);
  const merged = enumOf(...new Set(enums.flatMap(({ values }) => values)));
  const members = all.map((rule) => (enums.includes(rule as EnumRule) ? merged : rule));
  const distinct = [...new Map(members.map((rule) => [JSON.stringify(rule), rule])).values()];
  return distinct.length > 1 ? { kind: "union", of: distinct } : (distinct[0] ?? merged);
}

/** Named rules, each made when it is first referred to. One comes after those that it refers to, cycles aside. */
export class Definitions {
  readonly byName = new Map<string, Definition>();
  private readonly started = new Set<string>();

  refer(name: string, define: () => Definition): Rule & { kind: "ref" } {
    if (!this.started.has(name)) {
      this.started.add(name);
      this.byName.set(name, define());
    }
    return { kind: "ref", name };
  }
}

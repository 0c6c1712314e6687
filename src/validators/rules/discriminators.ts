import type { Schema } from "../../model/index.js";
import type { RuleTarget } from "./members.js";
import {
  enumOf,
  exactly,
  unionOf,
  type Definitions,
  type Member,
  type ObjectRule,
  type Rule,
} from "./rule.js";
import { guardedInVariant, pathsBelow } from "./withheld.js";

/** The key chooses a variant, and a document whose key names none is the base's own. */
export function withVariants(place: RuleTarget, baseName: string): Rule {
  const { schema, form, documents } = place;
  const { definitions } = documents;
  const { key, variants } = schema.discriminators!;
  const taken = variants.map(({ value }) => value);
  const schemas = variants.map((each) => documents.schema(each.schema));
  const isRoot = documents.isRoot(schema);
  // A patch cannot tell the kind of the document that it is for, so what holds for any kind holds for all.
  const dropsTag = form === "patch" && isRoot;
  const shared = [
    ...place.serverOnly,
    ...(dropsTag ? schemas.flatMap((each) => documents.serverOnlyOf(each)) : []),
  ];
  const rules = schemas.map((each, index) => {
    const own = isRoot ? documents.serverOnlyOf(each) : pathsBelow(shared, variants[index]!.name);
    return documents.ruleOf(each, form, [...shared, ...own]);
  });
  const base = definitions.refer(baseName, () => {
    const definition = documents.define(schema, form, shared);
    const rule = definition.rule as ObjectRule;
    const members = rule.members.map((each) => (each.name === key ? without(each, taken) : each));
    return {
      ...definition,
      rule: { ...(dropsTag ? guardingVariants(rule, schemas, rules, definitions) : rule), members },
    };
  });
  const tagged = rules.map((rule, index): Rule => {
    const value = taken[index] ?? null;
    if (rule.kind !== "ref" || value === null || !leavesOptional(rule, key, definitions)) return rule;
    return { ...rule, tag: { ...exactly(enumOf(value)), name: key, optional: false }, dropsTag };
  });
  const own = dropsTag ? { ...base, tag: without(baseTag(place, key), taken), dropsTag } : base;
  return unionOf([...tagged, own]);
}

function guardingVariants(
  base: ObjectRule,
  variants: Schema[],
  rules: Rule[],
  definitions: Definitions,
): ObjectRule {
  const guarded = variants.flatMap((variant, index) =>
    guardedInVariant(variant, objectBehind(rules[index]!, definitions)?.withheld?.keys ?? []),
  );
  const unknown = guarded.filter((key) => !base.members.some(({ name }) => name === key));
  return {
    ...base,
    withheld: { keys: [...new Set([...base.withheld!.keys, ...unknown])], areDeclared: true },
  };
}

function baseTag({ schema, documents }: RuleTarget, key: string): Member {
  const { members } = documents.define(schema, "input").rule as ObjectRule;
  return { ...members.find(({ name }) => name === key)!, optional: true, default: undefined };
}

function objectBehind(rule: Rule, definitions: Definitions): ObjectRule | undefined {
  const target = rule.kind === "ref" ? definitions.byName.get(rule.name)?.rule : undefined;
  return target?.kind === "object" ? target : undefined;
}

function leavesOptional(rule: Rule, key: string, definitions: Definitions): boolean {
  return !!objectBehind(rule, definitions)?.members.some((each) => each.name === key && each.optional);
}

function without(member: Member, taken: unknown[]): Member {
  const { rule } = member;
  if (rule.kind === "string") return { ...member, rule: { ...rule, except: taken.map(String) } };
  if (rule.kind === "number") return { ...member, rule: { ...rule, except: taken.map(Number) } };
  if (rule.kind !== "enum") return member;
  return { ...member, rule: { ...rule, values: rule.values.filter((each) => !taken.includes(each)) } };
}

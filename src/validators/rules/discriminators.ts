import type { Discriminators } from "../../model/index.js";
import {
  enumOf,
  exactly,
  unionOf,
  type Definition,
  type Definitions,
  type Member,
  type Rule,
} from "./rule.js";

/** The key chooses a variant, and a document whose key names none is the base's own. */
export function withVariants(
  { key, variants }: Discriminators,
  rules: Rule[],
  baseName: string,
  defineBase: () => Definition,
  definitions: Definitions,
): Rule {
  const taken = variants.map(({ value }) => value);
  const base = definitions.refer(baseName, () => {
    const definition = defineBase();
    const { rule } = definition;
    if (rule.kind !== "object") return definition;
    const members = rule.members.map((each) => (each.name === key ? without(each, taken) : each));
    return { ...definition, rule: { ...rule, members } };
  });
  const tagged = rules.map((rule, index): Rule => {
    const value = taken[index] ?? null;
    if (rule.kind !== "ref" || value === null || !leavesOptional(rule.name, key, definitions)) return rule;
    return { ...rule, tag: { ...exactly(enumOf(value)), name: key, optional: false } };
  });
  return unionOf([...tagged, base]);
}

function leavesOptional(name: string, key: string, definitions: Definitions): boolean {
  const rule = definitions.byName.get(name)?.rule;
  return rule?.kind === "object" && rule.members.some((each) => each.name === key && each.optional);
}

function without(member: Member, taken: unknown[]): Member {
  const { rule } = member;
  if (rule.kind === "string") return { ...member, rule: { ...rule, except: taken.map(String) } };
  if (rule.kind === "number") return { ...member, rule: { ...rule, except: taken.map(Number) } };
  if (rule.kind !== "enum") return member;
  return { ...member, rule: { ...rule, values: rule.values.filter((each) => !taken.includes(each)) } };
}

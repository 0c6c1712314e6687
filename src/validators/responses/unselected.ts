import type { Field } from "../../model/index.js";
import { NOTES } from "../rules/notes.js";
import type { Member } from "../rules/rule.js";

/** Marks the members of a response whose fields have `select: false`. */
export function markUnselected(members: Member[], fields: Field[]): Member[] {
  return members.map((member) => {
    const field = fields.find(({ name }) => name === member.name);
    if (field?.selected === false)
      return { ...member, isUnselected: true, notes: [...member.notes, NOTES.unselected] };
    if (field?.type.kind !== "nested" || member.rule.kind !== "object") return member;
    const inner = markUnselected(member.rule.members, field.type.fields);
    return { ...member, rule: { ...member.rule, members: inner } };
  });
}

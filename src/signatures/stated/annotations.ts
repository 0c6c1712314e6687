import { ts } from "@ts-morph/common";
import {
  leavesOf,
  type Accessor,
  type Annotation,
  type Field,
  type FieldType,
  type Schema,
  type Virtual,
} from "../../model/index.js";
import { nodeAt } from "../../names/index.js";
import { unlessTooDeep } from "../nesting.js";
import { plainText, unionOf, type Spelling } from "../spelling.js";
import type { TypeNames } from "../written/type-names.js";
import { writeType } from "../written/type-writer.js";

export function hasAnnotations({ fields, virtuals }: Schema): boolean {
  const isAnnotated = (each: object): boolean => "annotation" in each && !!each.annotation;
  return (
    virtuals.some(isAnnotated) ||
    leavesOf(fields).some(({ type, field }) => isAnnotated(type) || field.accessors?.some(isAnnotated))
  );
}

/** A copy of a decorated class's schema with its annotations spelled. Each spelling is added to `spelled`. */
export function withAnnotations(schema: Schema, names: TypeNames, spelled: Spelling[]): Schema {
  const annotation = (given: Annotation): Annotation => {
    const type = given.type ? undefined : unlessTooDeep(() => spellSources(given, names));
    if (type) spelled.push(type);
    return type ? { ...given, type: type.text } : given;
  };
  const inType = (type: FieldType): FieldType => {
    switch (type.kind) {
      case "scalar":
        return type.annotation ? { ...type, annotation: annotation(type.annotation) } : type;
      case "array":
      case "map":
        return { ...type, of: inType(type.of) };
      case "union":
        return { ...type, of: type.of.map(inType) };
      case "nested":
        return { ...type, fields: type.fields.map(field) };
      default:
        return type;
    }
  };
  const field = (each: Field): Field => ({
    ...each,
    type: inType(each.type),
    accessors: each.accessors?.map(typed),
  });
  const typed = <Target extends Virtual | Accessor>(each: Target): Target =>
    each.annotation && !each.type ? { ...each, type: annotation(each.annotation).type } : each;
  return { ...schema, fields: schema.fields.map(field), virtuals: schema.virtuals.map(typed) };
}

/** The union of an annotation's types, or undefined if one of them is `unknown`. */
function spellSources({ sources }: Annotation, names: TypeNames): Spelling | undefined {
  const members = sources.map((range) => {
    const node = ts.findAncestor(nodeAt(names.references.project, range), ts.isTypeNode);
    return node && writeType(node, { root: node }, names);
  });
  const isKept = (each: Spelling | undefined): each is Spelling =>
    each !== undefined && (each.losses.length === 0 || plainText(each) !== "unknown");
  return members.length > 0 && members.every(isKept) ? unionOf(members) : undefined;
}

import type { Constraints, FieldType } from "../../model/index.js";
import { objectRule, type RuleTarget } from "./members.js";
import { constraintNotes, NOTES } from "./notes.js";
import { matches } from "./passes.js";
import { ANY, unionOf, type Rule, type Value } from "./rule.js";
import { scalarRule } from "./scalars.js";

export const UNCONSTRAINED: Constraints = { patterns: [], setters: [], unread: [] };

const MAP_KEYS = /^(?!\$|(__proto__|constructor|prototype)$)[^.]*$/;

export function isLimited(type: FieldType, constraints: Constraints): boolean {
  const { isRequired, refusesNull, min, max, minLength, maxLength, patterns, of } = constraints;
  const hasBounds = (min ?? max ?? minLength ?? maxLength) !== undefined;
  if (isRequired || refusesNull || hasBounds || patterns.length > 0) return true;
  if (type.kind === "array" || type.kind === "map") return isLimited(type.of, of ?? UNCONSTRAINED);
  return type.kind === "scalar" && type.enum !== undefined;
}

/** The value's rule without its limits, such as `min` or `enum`. */
export function unlimited(
  type: FieldType,
  { schemaType, hasValidator }: Constraints,
  place: RuleTarget,
): Value {
  const bare = (each: FieldType): FieldType => {
    if (each.kind === "array" || each.kind === "map") return { ...each, of: bare(each.of) };
    return each.kind === "scalar" ? { ...each, enum: undefined } : each;
  };
  return valueOf(bare(type), { ...UNCONSTRAINED, schemaType, hasValidator }, place);
}

export function valueOf(type: FieldType, constraints: Constraints, place: RuleTarget): Value {
  if (place.form !== "stored" && constraints.setters.includes("custom")) {
    const value = unlimited(type, constraints, place);
    return { ...value, nullable: !constraints.isRequired, notes: [...value.notes, NOTES.setter] };
  }
  const notes = constraintNotes(constraints);
  const rule = ruleOf(type, constraints, place, notes);
  return { rule, nullable: acceptsNull(type, constraints, place), notes };
}

function acceptsNull(
  type: FieldType,
  { isRequired, refusesNull, patterns }: Constraints,
  { documents }: RuleTarget,
): boolean {
  if (isRequired || refusesNull) return false;
  // A regular expression under `validate` is given null as text.
  if (patterns.some((each) => each.option === "validate" && !matches("null", each))) return false;
  const listed = type.kind === "scalar" && type.name === "String" ? type.enum?.values : undefined;
  return !listed || documents.mongooseMajor >= 8 || listed.includes(null);
}

function ruleOf(type: FieldType, constraints: Constraints, place: RuleTarget, notes: string[]): Rule {
  const { form, documents } = place;
  const anything = (note: string): Rule => (notes.push(note), ANY);
  switch (type.kind) {
    case "scalar":
      if (constraints.hasEnum && !type.enum) notes.push(NOTES.enum);
      if (form === "stored" && type.name === "Buffer" && constraints.isRequired)
        notes.push(NOTES.emptyBuffer);
      return (
        scalarRule(type, constraints, form === "stored" ? form : "input", documents.mongooseMajor) ??
        anything(NOTES.customType(type.name))
      );
    case "array":
      return { kind: "array", of: elementOf(type, constraints, place, notes) };
    case "map":
      return { kind: "map", of: elementOf(type, constraints, place, notes), keys: MAP_KEYS };
    case "nested":
      return objectRule(type.fields, place);
    case "subdocument":
      return documents.ruleOf(documents.schema(type.schema), form, place.serverOnly);
    case "union":
      if (constraints.schemaType === "Union") notes.push(NOTES.unionMembers);
      return unionOf(type.of.map((each) => ruleOf(each, constraints, place, notes)));
    case "configured": {
      const declared = declaredType(constraints);
      return declared ? ruleOf(declared, constraints, place, notes) : anything(NOTES.override);
    }
    case "unknown":
      return anything(NOTES.unknownType);
  }
}

/** An element has no place for a comment, so its notes go to its field's `notes`. */
function elementOf(
  { kind, of: type }: FieldType & { kind: "array" | "map" },
  { of: constraints = UNCONSTRAINED }: Constraints,
  place: RuleTarget,
  notes: string[],
): Value {
  const { form, schema, documents } = place;
  const isOld = documents.mongooseMajor < 9;
  // A patch replaces an array or a Map, so what is in one must be whole.
  const inner: RuleTarget = { ...place, form: form === "patch" ? "create" : form };
  // Mongoose does not look into a Map that is in an array, nor before version 8 into one that is in a Map.
  const isUnseen = type.kind === "map" && (kind === "array" || documents.mongooseMajor < 8);
  const value = isUnseen
    ? { ...unlimited(type, constraints, inner), nullable: !constraints.isRequired }
    : valueOf(type, constraints, inner);
  if (isUnseen || (type.kind === "map" && (isOld || type.of.kind === "map"))) notes.push(NOTES.innerMap);
  // It may miss a null in an array of arrays, which an array of Mixed can be too.
  const mayMissNull =
    type.kind === "array"
      ? isOld && constraints.of?.isRequired
      : kind === "array" && constraints.schemaType === "Mixed" && !value.nullable;
  if (mayMissNull) notes.push(NOTES.partOfArray);
  const isInVariant = !schema.discriminators && schema.fields.some(({ role }) => role === "discriminatorKey");
  if (kind === "map" && isInVariant && (isLimited(type, constraints) || holdsSubdocuments(type)))
    notes.push(NOTES.inheritedMap);
  notes.push(...value.notes);
  return { ...value, notes: [] };
}

function holdsSubdocuments(type: FieldType): boolean {
  return type.kind === "array" || type.kind === "map"
    ? holdsSubdocuments(type.of)
    : type.kind === "subdocument";
}

/** Mongoose validates by the type that the schema gives, whatever the config says of it. */
function declaredType({ schemaType, of }: Constraints): FieldType | undefined {
  if (schemaType === undefined || schemaType === "Embedded" || schemaType === "Union") return undefined;
  if (!of) return { kind: "scalar", name: schemaType };
  return { kind: schemaType === "Map" ? "map" : "array", of: { kind: "configured", type: "" } };
}

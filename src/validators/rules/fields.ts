import { fieldAt, type Constraints, type Field, type FieldType, type Schema } from "../../model/index.js";
import type { Documents, Form } from "./documents.js";
import { constraintNotes, NOTES } from "./notes.js";
import { matches, passes } from "./passes.js";
import {
  ANY,
  enumOf,
  exactly,
  unionOf,
  type Member,
  type ObjectRule,
  type Rule,
  type Value,
} from "./rule.js";
import { scalarRule } from "./scalars.js";

/** Where a field is, and the form in which it is wanted. */
export interface Place {
  schema: Schema;
  form: Form;
  documents: Documents;
  /** What may set each path, beside the body. */
  fillers: Map<string, string>;
  /** The nested objects on the way, each with its dot. */
  prefix: string;
}

const MAP_KEYS = /^(?!\$|(__proto__|constructor|prototype)$)[^.]*$/;

const UNCONSTRAINED: Constraints = {
  patterns: [],
  setters: [],
  hasValidator: false,
  hasEnum: false,
  isRequired: false,
  excludesIndexes: false,
  unread: [],
};

export function objectRule(fields: Field[], place: Place): ObjectRule {
  const { schema, form } = place;
  const unknownKeys = schema.incomplete ? "kept" : (schema.constraints?.unknownKeys ?? "dropped");
  const members = fields.map((field) => memberOf(field, place));
  if (form !== "stored") members.push(...virtualMembers(fields, place, unknownKeys === "refused"));
  return { kind: "object", members, unknownKeys };
}

export function memberOf(field: Field, place: Place): Member {
  const { name, doc, type } = field;
  const { form, prefix } = place;
  if (type.kind !== "nested")
    return isVariantKey(field, place.schema) ? keyMember(field, place) : pathMember(field, place);
  const inner = { ...place, prefix: `${prefix}${name}.` };
  const rule = objectRule(type.fields, inner);
  // Null takes every path below it away, and `strict: "throw"` takes it for a wrong type at the top of a schema.
  const isRefused = form !== "stored" && rule.unknownKeys === "refused" && prefix === "";
  const nullable = !isRefused && survivesNull(field, place);
  const optional = form === "patch" || rule.members.every((each) => each.optional);
  return { name, doc, rule, nullable, optional, notes: [] };
}

function isVariantKey({ role }: Field, schema: Schema): boolean {
  return role === "discriminatorKey" && !schema.discriminators;
}

/** A discriminator's model fills the key in. Anywhere else, only the key tells which discriminator a value is. */
function keyMember({ name, doc, type }: Field, { schema, form, documents }: Place): Member {
  const values = type.kind === "scalar" ? type.enum?.values.filter((each) => each !== null) : undefined;
  const optional = form !== "stored" && documents.isRoot(schema);
  return { ...exactly(values ? enumOf(...values) : ANY), name, doc, optional };
}

/** Under a nested object that is null, a path that had a default is validated as null. */
function survivesNull(field: Field, place: Place): boolean {
  const { type, name } = field;
  const inner = { ...place, prefix: `${place.prefix}${name}.` };
  if (type.kind === "nested") return type.fields.every((each) => survivesNull(each, inner));
  return !needsValue(field, place) && (field.default === "none" || pathMember(field, place).nullable);
}

function needsValue(field: Field, place: Place): boolean {
  return field.required === "always" && !field.conditional && !fillerOf(field, place);
}

function fillerOf({ name }: Field, { fillers, prefix }: Place): string | undefined {
  const path = `${prefix}${name}.`;
  return [...fillers].find(([filled]) => path.startsWith(`${filled}.`))?.[1];
}

function pathMember(field: Field, place: Place): Member {
  const { schema, form, documents, prefix } = place;
  const path = prefix + field.name;
  const constraints = schema.constraints?.paths[path] ?? UNCONSTRAINED;
  const isRequired = needsValue(field, place);
  const own = { ...constraints, isRequired: field.required === "always" };
  const filler = fillerOf(field, place);
  const isLoosened = filler !== undefined && isLimited(field.type, own);
  const value = isLoosened ? unlimited(field.type, own, place) : valueOf(field.type, own, place);
  const { notes } = value;
  if (isLoosened) notes.push(NOTES.filledBy(filler));
  if (field.required === "sometimes")
    notes.push(...constraintNotes({ ...UNCONSTRAINED, unread: ["required"] }));
  if (field.conditional) notes.push(NOTES.conditional);
  const nullable = value.nullable && field.allowsNull;
  const member = { ...value, name: field.name, doc: field.doc, nullable, optional: true };

  if (form === "stored") member.optional = !isRequired || !documents.isAlwaysStored(field, schema);
  else if (isUnique(schema, path)) notes.push(NOTES.unique);
  if (form === "input") Object.assign(member, presenceInBody(field, member, constraints, place));
  return { ...member, notes: [...new Set(member.notes)] };
}

/** Mongoose validates a default too, so one that is not valid makes its field mandatory. */
function presenceInBody(
  field: Field,
  member: Member,
  constraints: Constraints,
  place: Place,
): Partial<Member> {
  const { schema, documents, prefix } = place;
  const given = field.role === undefined ? constraints.default : undefined;
  const isValid = given === undefined ? undefined : passes(given, member, documents.definitions);
  if (isValid !== undefined && !field.conditional) return isValid ? { default: given } : { optional: false };
  const noting = (note: string): Partial<Member> => ({ notes: [...member.notes, note] });
  if (field.default === "value") return {};
  if (!needsValue(field, place))
    return field.role === "id" && documents.isRoot(schema) ? noting(NOTES.ownId) : {};
  if (field.default === "maybe") return noting(NOTES.mayBeFilled);
  const alias = schema.virtuals.find(({ aliasOf }) => aliasOf === prefix + field.name);
  return alias ? noting(NOTES.alias(alias.name)) : { optional: false };
}

function isUnique({ constraints }: Schema, path: string): boolean {
  return !!constraints?.indexes.some(
    (index) => index.kind === "known" && index.options.unique && index.keys.every(([key]) => key === path),
  );
}

/** A body may set a virtual. One without a setter does nothing, but `strict: "throw"` lets it by. */
function virtualMembers(fields: Field[], place: Place, includesAll: boolean): Member[] {
  const { schema, prefix, documents } = place;
  // Mongoose 7 alone has a setter on `id`.
  const id = {
    name: "id",
    aliasOf: documents.mongooseMajor === 7 ? "_id" : undefined,
    setter: undefined,
    doc: undefined,
  };
  return [...schema.virtuals, ...(schema.hasIdVirtual ? [id] : [])].flatMap((virtual): Member[] => {
    const { aliasOf, setter, doc } = virtual;
    const name = virtual.name.slice(prefix.length);
    if (!virtual.name.startsWith(prefix) || name.includes(".") || fields.some((each) => each.name === name))
      return [];
    const aliased = aliasOf === undefined ? undefined : fieldAt(schema.fields, aliasOf.split("."));
    if (aliased) {
      const member = memberOf(aliased, { ...place, prefix: aliasOf!.slice(0, -aliased.name.length) });
      const notes = member.notes.filter((note) => note !== NOTES.alias(virtual.name));
      return [{ ...member, name, notes, optional: true, default: undefined }];
    }
    const notes = setter ? [NOTES.virtual] : [];
    return setter || includesAll ? [{ name, doc, rule: ANY, nullable: true, optional: true, notes }] : [];
  });
}

function isLimited(type: FieldType, constraints: Constraints): boolean {
  const { isRequired, min, max, minLength, maxLength, patterns, of } = constraints;
  if (isRequired || patterns.length > 0 || (min ?? max ?? minLength ?? maxLength) !== undefined) return true;
  if (type.kind === "array" || type.kind === "map") return isLimited(type.of, of ?? UNCONSTRAINED);
  return type.kind === "scalar" && type.enum !== undefined;
}

/** The type alone. */
function unlimited(type: FieldType, { schemaType, hasValidator }: Constraints, place: Place): Value {
  const bare = (each: FieldType): FieldType => {
    if (each.kind === "array" || each.kind === "map") return { ...each, of: bare(each.of) };
    return each.kind === "scalar" ? { ...each, enum: undefined } : each;
  };
  return valueOf(bare(type), { ...UNCONSTRAINED, schemaType, hasValidator }, place);
}

function valueOf(type: FieldType, constraints: Constraints, place: Place): Value {
  if (place.form !== "stored" && constraints.setters.includes("custom")) {
    const value = unlimited(type, constraints, place);
    return { ...value, nullable: !constraints.isRequired, notes: [...value.notes, NOTES.setter] };
  }
  const notes = constraintNotes(constraints);
  const rule = ruleOf(type, constraints, place, notes);
  return { rule, nullable: acceptsNull(type, constraints, place), notes };
}

function acceptsNull(type: FieldType, { isRequired, patterns }: Constraints, { documents }: Place): boolean {
  // A regular expression under `validate` is given null as text.
  if (isRequired || patterns.some((each) => each.option === "validate" && !matches("null", each)))
    return false;
  const listed = type.kind === "scalar" && type.name === "String" ? type.enum?.values : undefined;
  return !listed || documents.mongooseMajor >= 8 || listed.includes(null);
}

function ruleOf(type: FieldType, constraints: Constraints, place: Place, notes: string[]): Rule {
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
    case "map": {
      // A patch replaces these, so what is in them must be whole.
      const inner: Place = { ...place, form: form === "patch" ? "input" : form };
      // Mongoose does not look into a Map that is in an array, nor before version 8 into one that is in a Map.
      const isUnseen = type.of.kind === "map" && (type.kind === "array" || documents.mongooseMajor < 8);
      const given = constraints.of ?? UNCONSTRAINED;
      const of = isUnseen
        ? { ...unlimited(type.of, given, inner), nullable: !given.isRequired }
        : valueOf(type.of, given, inner);
      if (type.of.kind === "map" && (isUnseen || documents.mongooseMajor < 9)) notes.push(NOTES.innerMap);
      if (type.of.kind === "array" && given.of?.isRequired && documents.mongooseMajor < 9)
        notes.push(NOTES.innerArray);
      notes.push(...of.notes);
      const element = { ...of, notes: [] };
      return type.kind === "array"
        ? { kind: "array", of: element }
        : { kind: "map", of: element, keys: MAP_KEYS };
    }
    case "nested":
      return objectRule(type.fields, place);
    case "subdocument":
      return documents.ruleOf(documents.schema(type.schema), form);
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

/** Mongoose validates by the type that the schema gives, whatever the config says of it. */
function declaredType({ schemaType, of }: Constraints): FieldType | undefined {
  if (schemaType === undefined || schemaType === "Embedded" || schemaType === "Union") return undefined;
  if (!of) return { kind: "scalar", name: schemaType };
  return { kind: schemaType === "Map" ? "map" : "array", of: { kind: "configured", type: "" } };
}

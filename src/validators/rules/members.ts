import { fieldAt, type Constraints, type Field, type Schema, type Virtual } from "../../model/index.js";
import type { Documents, Form } from "./documents.js";
import { NOTES } from "./notes.js";
import { passes } from "./passes.js";
import { ANY, enumOf, exactly, type Member, type ObjectRule } from "./rule.js";
import { isSetOnSave, mayBeEmpty } from "./saving.js";
import { isLimited, UNCONSTRAINED, unlimited, valueOf } from "./values.js";
import { isFromClient, isWithheld, pathsBelow, setsManagedPath } from "./withheld.js";

/** Where a field is, and the form in which it is wanted. */
export interface RuleTarget {
  schema: Schema;
  form: Form;
  documents: Documents;
  /** The nested objects on the way, each with its dot. */
  prefix: string;
  /** The dotted paths of the schema that the config keeps from clients. */
  serverOnly: string[];
}

export function objectRule(fields: Field[], place: RuleTarget): ObjectRule {
  const { schema, form, prefix, serverOnly } = place;
  const unknownKeys = unknownKeysOf(schema);
  const entries = [
    ...fields.map((field) => (isWithheld(field, place) ? field.name : memberOf(field, place))),
    ...(form === "stored" ? [] : virtualMembers(fields, place, unknownKeys === "refused")),
  ];
  const members = entries.filter((each) => typeof each !== "string");
  if (!isFromClient(form)) return { kind: "object", members, unknownKeys };
  // Where Mongoose keeps unknown keys, the config may name one of them.
  const configured = (prefix ? pathsBelow(serverOnly, prefix.slice(0, -1)) : serverOnly)
    .map((path) => path.split(".")[0]!)
    .filter((key) => unknownKeys === "kept" && !members.some(({ name }) => name === key));
  const keys = [...new Set([...entries.filter((each) => typeof each === "string"), ...configured])];
  return { kind: "object", members, unknownKeys, withheld: { keys, areDeclared: form === "patch" } };
}

export function unknownKeysOf({ incomplete, constraints }: Schema): ObjectRule["unknownKeys"] {
  const given = constraints?.unknownKeys ?? "dropped";
  return incomplete || given === "unknown" ? "kept" : given;
}

function memberOf(field: Field, place: RuleTarget): Member {
  const { name, doc, type } = field;
  const { form, prefix } = place;
  if (type.kind !== "nested")
    return isVariantKey(field, place.schema) ? keyMember(field, place) : pathMember(field, place);
  const inner = { ...place, prefix: `${prefix}${name}.` };
  const rule = objectRule(type.fields, inner);
  // Null takes every path below it away, and `strict: "throw"` takes it for a wrong type at the top of a schema.
  const isRefused = form !== "stored" && rule.unknownKeys === "refused" && prefix === "";
  const isGuarded = !!rule.withheld?.keys.length || pathsBelow(place.serverOnly, prefix + name).length > 0;
  const nullable =
    !isRefused &&
    !isGuarded &&
    survivesNull(field, place, prefix !== "" && place.documents.mongooseMajor < 9);
  const optional = form === "patch" || rule.members.every((each) => each.optional);
  return { name, doc, rule, nullable, optional, notes: [] };
}

function isVariantKey({ role }: Field, schema: Schema): boolean {
  return role === "discriminatorKey" && !schema.discriminators;
}

/** A discriminator's model fills the key in. Anywhere else, only the key tells which discriminator a value is. */
function keyMember({ name, doc, type }: Field, { schema, form, documents }: RuleTarget): Member {
  const values = type.kind === "scalar" ? type.enum?.values.filter((each) => each !== null) : undefined;
  const optional = form !== "stored" && documents.isRoot(schema);
  return { ...exactly(values ? enumOf(...values) : ANY), name, doc, optional };
}

/**
 * Under a nested object that is null, a path that had a default is validated as null. Before Mongoose 9 every path is,
 * where that object is inside another.
 */
function survivesNull(field: Field, place: RuleTarget, validatesAll: boolean): boolean {
  const { type, name } = field;
  const inner = { ...place, prefix: `${place.prefix}${name}.` };
  if (type.kind === "nested") return type.fields.every((each) => survivesNull(each, inner, validatesAll));
  return (
    !needsValue(field, place) &&
    ((field.default === "none" && !validatesAll) || pathMember(field, place).nullable)
  );
}

function needsValue(field: Field, place: RuleTarget): boolean {
  return field.required === "always" && !field.conditional && !isReplaced(field, place);
}

/** Whether the schema's own code may replace the value: that of a body before validation, a stored one after it. */
function isReplaced({ name }: Field, { schema, form, prefix }: RuleTarget): boolean {
  const segments = (prefix + name).split(".");
  return segments.some((_, index) => {
    const path = segments.slice(0, index + 1);
    return form === "stored" ? isSetOnSave(schema, path.join(".")) : !!fieldAt(schema.fields, path)?.filled;
  });
}

function pathMember(field: Field, place: RuleTarget): Member {
  const { schema, form, documents, prefix } = place;
  const path = prefix + field.name;
  const constraints = schema.constraints?.paths[path] ?? UNCONSTRAINED;
  const isRequired = needsValue(field, place);
  const own = { ...constraints, isRequired: field.required === "always" };
  const isLoosened = isReplaced(field, place) && isLimited(field.type, own);
  const inside = { ...place, serverOnly: pathsBelow(place.serverOnly, path) };
  const value = isLoosened ? unlimited(field.type, own, inside) : valueOf(field.type, own, inside);
  // Null would take away what the config keeps from clients.
  if (field.type.kind === "subdocument" && inside.serverOnly.length > 0) value.nullable = false;
  const { notes } = value;
  if (isLoosened) notes.push(form === "stored" ? NOTES.setOnSave : NOTES.filled);
  if (field.required === "sometimes") notes.push(NOTES.sometimes);
  // In a nested object, only a default makes an older Mongoose look into an array.
  const isUnseen =
    field.type.kind === "array" && prefix !== "" && field.default === "none" && documents.mongooseMajor < 9;
  if (isUnseen && isLimited(field.type, { ...own, isRequired: false })) notes.push(NOTES.partOfArray);
  if (field.conditional) notes.push(NOTES.conditional);
  const member = { ...value, name: field.name, doc: field.doc, optional: true };

  if (form === "stored" && isRequired) {
    member.optional = schema.minimize && mayBeEmpty(field.type, documents);
    if (member.optional) notes.push(NOTES.minimized);
  }
  if (form !== "stored" && isUnique(schema, path)) notes.push(NOTES.unique);
  if (form === "patch" && constraints.unread.includes("immutable")) notes.push(NOTES.mayBeImmutable);
  if (form === "input" || form === "create")
    Object.assign(member, presenceInBody(field, member, constraints, place));
  return { ...member, notes: [...new Set(member.notes)] };
}

/** Mongoose validates a default too, so one that is not valid makes its field mandatory. */
function presenceInBody(
  field: Field,
  member: Member,
  constraints: Constraints,
  place: RuleTarget,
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

/**
 * A body may set a virtual. Without a setter that does nothing, but `strict: "throw"` lets it by. A withheld virtual is
 * given as its name.
 */
function virtualMembers(fields: Field[], place: RuleTarget, includesAll: boolean): (Member | string)[] {
  const { schema, prefix, documents } = place;
  const virtuals: Pick<Virtual, "name" | "aliasOf" | "setter" | "doc">[] = [...schema.virtuals];
  // Mongoose 7 alone has a setter on `id`.
  if (schema.hasIdVirtual)
    virtuals.push({ name: "id", aliasOf: documents.mongooseMajor === 7 ? "_id" : undefined });
  return virtuals.flatMap(({ name: path, aliasOf, setter, doc }): (Member | string)[] => {
    const name = path.slice(prefix.length);
    if (!path.startsWith(prefix) || name.includes(".") || fields.some((each) => each.name === name))
      return [];
    if (place.serverOnly.includes(path) || setsManagedPath(path, place)) return [name];
    const aliased = aliasOf === undefined ? undefined : fieldAt(schema.fields, aliasOf.split("."));
    if (aliased) {
      const target = { ...place, prefix: aliasOf!.slice(0, -aliased.name.length) };
      const isInWithheld = place.serverOnly.some((each) => aliasOf!.startsWith(`${each}.`));
      if (isInWithheld || isWithheld(aliased, target)) return [name];
      const member = memberOf(aliased, target);
      const notes = member.notes.filter((note) => note !== NOTES.alias(path));
      return [{ ...member, name, notes, optional: true, default: undefined }];
    }
    const notes = setter ? [NOTES.virtual] : [];
    return setter || includesAll ? [{ name, doc, rule: ANY, nullable: true, optional: true, notes }] : [];
  });
}

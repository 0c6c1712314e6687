import { CODES } from "../../diagnostics/index.js";
import {
  isPrimitive,
  LIMITS,
  pastLimit,
  truthOf,
  Unknown,
  type Obj,
  type Value,
} from "../../evaluate/index.js";
import { docComment, locate, nameOf } from "../../project/index.js";
import { applyClass } from "../classes/apply-class.js";
import {
  discriminatorKeyOf,
  mergeVariant,
  variantsOf,
  withKey,
  type Variant,
} from "../library/discriminators.js";
import { addVersionKey, bag, copySchema, IMPLICIT, isSchema, option, siteOf } from "../library/schema.js";
import type { Literal, Schema, SchemaId } from "../../model/index.js";
import { describeConstraints } from "./constraints.js";
import { rangeOf, type Context, type Place } from "./context.js";
import { describeFields } from "./fields.js";
import { reportIncomplete } from "./incomplete-schemas.js";
import { describeMembers, describeVirtuals, overriddenId } from "./members.js";
import { describeSerialization } from "./serialization.js";

export interface SchemaUse {
  /** The user's own schema, where the one described is a copy. */
  origin: Obj;
  /** Its key in `Context.embedded`. */
  key?: Obj;
  isModel?: boolean;
  /** It has discriminators, or is one. */
  hasKey?: boolean;
  /** For a discriminator: its key's value, and its base, whose overrides it takes for the paths that it inherits. */
  variant?: { value: Value; basePath: string; base: Obj };
}

export function variableOf(schema: Obj): string | undefined {
  return schema.variable && nameOf(schema.variable);
}

export function describeSchema(context: Context, schema: Obj, outer: Place, role: SchemaUse): Schema {
  const { m } = context;
  const site = siteOf(role.origin);
  const place = { path: outer.path, node: site, owners: [...outer.owners, schema] };
  const id = context.freeId(place.path);
  const { variable } = role.origin;
  const isImplicit = role.origin.slots.get(IMPLICIT)?.value === true;
  const paths = bag(m, schema, "paths").slots;

  // The entry exists before its fields do, since they may lead back to it.
  const entry = {
    id,
    location: locate(site),
    variable: variableOf(role.origin),
    isModel: role.isModel === true,
    shared: false,
    doc: variable && docComment(variable),
    hasIdVirtual:
      truthOf(option(m, schema, "id")) !== false &&
      paths.has("_id") &&
      !paths.has("id") &&
      !bag(m, schema, "virtuals").slots.has("id"),
    minimize: truthOf(option(m, schema, "minimize")) !== false,
    declarations: isImplicit ? [] : [site, ...(variable ? [variable] : [])].map(rangeOf),
    lean: isLean(context, schema, place) || undefined,
    incomplete: reportIncomplete(context, schema, place) || undefined,
    leanVirtuals: bag(m, schema, "[[plugins]]").slots.get("leanVirtuals")?.value,
  } as Schema;
  context.described.push(entry);
  context.entries.set(id, entry);
  context.origins.set(entry, role.origin);
  if (role.key) context.embedded.set(role.key, entry);

  entry.fields = describeFields(context, schema, place, role, entry.incomplete === true);
  entry.methods = describeMembers(context, schema, "methods", place);
  entry.statics = describeMembers(context, schema, "statics", place);
  entry.queries = describeMembers(context, schema, "query", place);
  entry.virtuals = describeVirtuals(context, schema, place);
  const ownId = entry.hasIdVirtual ? overriddenId(context, place) : undefined;
  if (ownId) Object.assign(entry, { virtuals: [ownId, ...entry.virtuals], hasIdVirtual: false });
  entry.toObject = describeSerialization(context, schema, "toObject", entry, place);
  entry.toJSON = describeSerialization(context, schema, "toJSON", entry, place);
  const serverOnly = [place.path, role.variant?.basePath].flatMap((path) =>
    path ? context.serverOnly.below(path) : [],
  );
  entry.constraints = describeConstraints(context, schema, serverOnly);
  applyClass(context, schema, entry, place);
  return entry;
}

function isLean(context: Context, schema: Obj, place: Place): boolean {
  const lean = bag(context.m, schema, "options").slots.has("lean") && option(context.m, schema, "lean");
  if (lean instanceof Unknown && truthOf(lean) === undefined) {
    const subject = 'The option "lean" could not be worked out, so queries are taken to give documents';
    context.warn(place, { code: CODES.unknownOption, subject, why: lean });
  }
  return truthOf(lean) === true;
}

/** The entry for the schema that a path embeds. */
export function describeEmbedded(context: Context, path: Obj, schema: Obj, place: Place): SchemaId | Unknown {
  const { m } = context;
  if (place.owners.length > LIMITS.fieldDepth) return pastLimit("fieldDepth", place.node);
  const own = variantsOf(m, path);
  const key = own.variants.length > 0 ? path : schema;
  context.noteUse(schema, path);
  // An override below this path holds for this path alone.
  const isOverridden = [context.overrides, context.assumed].some((keys) => keys.below(place.path).length > 0);
  const known = isOverridden ? undefined : context.embedded.get(key);
  if (known) return known.id;

  const common = variantsOf(m, schema);
  const why = own.open ?? common.open;
  if (why)
    context.warn(place, {
      code: CODES.unknownFields,
      subject: "Some discriminators could not be worked out",
      why,
    });
  const variants = [
    ...new Map([...common.variants, ...own.variants].map((each) => [each.name, each])).values(),
  ].filter((each) => {
    if (isSchema(m, each.schema)) return true;
    const subject = `The schema of the discriminator "${each.name}" could not be worked out`;
    context.warn(
      { ...place, node: each.node },
      { code: CODES.unknownFields, subject, why: each.schema instanceof Unknown ? each.schema : undefined },
    );
    return false;
  });
  const base = variants.length > 0 ? withKey(m, schema) : copySchema(m, schema);
  // A model's document keeps its version key when it is put into another document.
  if (context.library.registry.schemas.has(schema)) addVersionKey(m, base);
  const entry = describeSchema(context, base, place, {
    origin: schema,
    key: isOverridden ? undefined : key,
    hasKey: variants.length > 0,
  });
  const merged = variants.map((each) => {
    const origin = each.schema as Obj;
    context.noteUse(origin, path);
    const under = isSchema(m, each.earlyBase) ? withKey(m, each.earlyBase) : base;
    return {
      ...each,
      origin,
      schema: mergeVariant(m, under, origin, true),
      path: `${place.path}.${each.name}`,
    };
  });
  describeVariants(context, entry, base, merged, place);
  return entry.id;
}

/** Describes each discriminator's merged schema, lists them on the base's entry, and gives their ids. */
export function describeVariants(
  context: Context,
  entry: Schema,
  base: Obj,
  variants: (Variant & { schema: Obj; origin: Obj; path: string })[],
  place: Place,
): SchemaId[] {
  const described = variants.map(({ name, value, schema, origin, path, node }) => {
    const role = {
      origin,
      isModel: place.owners.length === 0,
      hasKey: true,
      variant: { value, basePath: place.path, base },
    };
    const { id } = describeSchema(context, schema, { ...place, path, node }, role);
    return { name, value: isPrimitive(value) ? (value as Literal) : name, schema: id };
  });
  if (described.length > 0)
    entry.discriminators = { key: discriminatorKeyOf(context.m, base), variants: described };
  return described.map(({ schema }) => schema);
}

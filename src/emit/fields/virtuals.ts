import { fieldAt, type Schema, type TypeText, type Virtual } from "../../model/index.js";
import { arrayOf, objectType, union, type Property } from "../../dts/index.js";
import { throughGetter, type Place } from "./field-types.js";
import { targetTypes } from "./populated-targets.js";
import { isFilled } from "./presence.js";
import { embeddedName } from "./view-names.js";
import { isSerialized, type View } from "./views.js";
import { withIdsAsStrings, writtenType } from "./written-types.js";

/** The property is named after the last segment of the virtual's path. */
export function virtualProperty(virtual: Virtual, place: Place): Property {
  const { schema, view, output } = place;
  const name = virtual.name.split(".").at(-1)!;
  const aliased =
    virtual.aliasOf === undefined ? undefined : fieldAt(schema.fields, virtual.aliasOf.split("."));
  const { doc, location, conditional, getter, setter } = virtual;
  if (aliased) return { ...throughGetter(aliased, place), name, location, doc: doc ?? aliased.doc };
  const { compat } = output.settings;
  if (virtual.populate)
    return {
      name,
      doc,
      location,
      optional: !compat && !hasGetter(virtual, view),
      type: populatedType(virtual, place),
    };
  const type = printed(view.role === "input" ? (virtual.accepts ?? virtual.type) : virtual.type, place);
  if (compat) return { name, doc, location, type };
  // A virtual that has only a setter reads as undefined.
  const optional = conditional || (!!setter && !getter);
  if (view.role !== "document") return { name, doc, location, type, optional };
  const taken = virtual.accepts && printed(virtual.accepts, place);
  return {
    name,
    doc,
    location,
    type,
    optional,
    readonly: !setter && !!getter,
    accepts: taken && taken !== type ? union([type, taken]) : undefined,
  };
}

/** What a populate virtual holds once it is populated. */
function populatedType(virtual: Virtual, place: Place): string {
  const { view, output } = place;
  const { populate = { models: [], justOne: false, count: false } } = virtual;
  const { compat } = output.settings;
  if (hasGetter(virtual, view) && !compat) return printed(virtual.type, place);
  if (populate.opaque) return "any";
  if (populate.count) return "number";
  const targets = targetTypes(populate.models, { ...populate, ...populate.autopopulate }, place);
  const target = targets.length > 0 ? union(targets) : compat ? "any" : "unknown";
  if (populate.justOne) return union([target, "null"]);
  return compat && view.role === "document" ? `mongoose.Types.Array<${target}>` : arrayOf(target);
}

/** A lean query puts what it finds straight into the result. */
function hasGetter({ getter }: Virtual, view: View): boolean {
  return !!getter && (view.role === "document" || isSerialized(view));
}

function printed(text: TypeText | undefined, place: Place): string {
  if (!text) return place.output.settings.compat ? "any" : "unknown";
  return writtenType(isSerialized(place.view) ? serializedText(text, place) : text, place) ?? "unknown";
}

/** Mongoose serializes what a getter returns, so documents in it become their data. */
function serializedText(text: TypeText, { view, output }: Place): TypeText {
  return (view.flattenObjectIds ? withIdsAsStrings(text) : text).map((part, index) => {
    const next = text[index + 1];
    if (
      typeof part === "string" ||
      part.kind !== "generated" ||
      (typeof next === "string" && next.startsWith("["))
    )
      return part;
    const [id] = [...output.names.families].find(([, { document }]) => document === part.name) ?? [];
    // An argument of one of Mongoose's generics has to stay a document.
    const isArgument = text
      .slice(0, index)
      .some((each) => typeof each !== "string" && each.kind === "import");
    return id === undefined || isArgument ? part : embeddedName(output.schema(id), view, output);
  });
}

/** Those that `toObject()` or `toJSON()` puts in its result. */
export function shownVirtuals({ virtuals }: Schema, view: View): Virtual[] {
  if (!view.virtuals) return [];
  return virtuals.filter(
    ({ name, aliasOf, getter, setter }) =>
      isListed(name, view) && (aliasOf === undefined ? !!getter || !setter : view.aliases),
  );
}

export function showsId(schema: Schema, view: View): boolean {
  return isListed("id", view) && schema.hasIdVirtual;
}

function isListed(name: string, { virtuals }: View): boolean {
  return Array.isArray(virtuals) ? virtuals.includes(name) : virtuals;
}

/** Puts a property at a dotted path, making the nested objects on the way. A path through anything else is left out. */
export function withProperty(properties: Property[], [name, ...rest]: string[], added: Property): Property[] {
  const existing = properties.find((each) => each.name === name);
  const inner = existing?.type ?? [];
  if (rest.length > 0 && typeof inner === "string") return properties;
  const next =
    rest.length === 0
      ? { ...added, name: name! }
      : { ...existing, name: name!, type: withProperty(inner as Property[], rest, added) };
  return existing ? properties.map((each) => (each === existing ? next : each)) : [...properties, next];
}

export function withVirtuals(properties: Property[], virtuals: readonly Virtual[], place: Place): Property[] {
  return virtuals.reduce((all, virtual) => {
    const path = virtual.name.split(".");
    const depth = path.findIndex((_, index) => {
      const field = index > 0 ? fieldAt(place.schema.fields, path.slice(0, index)) : undefined;
      return field && field.type.kind !== "nested";
    });
    if (depth < 0) return withProperty(all, path, virtualProperty(virtual, place));
    return depth === path.length - 1 && isOnValue(virtual, path.slice(0, depth), place)
      ? withMember(all, path.slice(0, depth), virtualProperty(virtual, place))
      : all;
  }, properties);
}

/**
 * A virtual whose name leads through a subdocument or an array is no member of the subdocuments. Mongoose puts it on
 * the serialized value as a whole, and under `applyToArray` on the document's array.
 */
function isOnValue({ populate, onArray }: Virtual, path: string[], { schema, view, output }: Place): boolean {
  const { kind } = fieldAt(schema.fields, path)!.type;
  const { mongooseMajor, compat } = output.settings;
  if (populate || compat) return false;
  if (onArray && mongooseMajor >= 8) return view.role === "document";
  return (
    isSerialized(view) && (kind === "subdocument" || (kind === "array" && output.settings.importMongoose))
  );
}

function withMember(properties: Property[], [name, ...rest]: string[], member: Property): Property[] {
  return properties.map((each) => {
    if (each.name !== name) return each;
    const { type } = each;
    if (typeof type !== "string") return { ...each, type: withMember(type, rest, member) };
    return { ...each, type: `${type} & ${objectType([member])}`, holds: undefined };
  });
}

/** The built-in `id`, unless the schema has something of that name. It is null where there is no `_id`. */
export function idVirtual(schema: Schema): Property[] {
  if (!schema.hasIdVirtual || schema.fields.some(isNamedId) || schema.virtuals.some(isNamedId)) return [];
  const id = schema.fields.find(({ role }) => role === "id");
  const mayLack = id && !id.assumedPresent && (!id.selected || (!schema.isModel && !isFilled(id)));
  return [{ name: "id", type: "string", also: mayLack ? ["null"] : [] }];
}

function isNamedId({ name }: { name: string }): boolean {
  return name === "id";
}

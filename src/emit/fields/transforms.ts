import { fieldAt, type Transform, type TransformedValue } from "../../model/index.js";
import { arrayOf, typeOf, union } from "../../dts/index.js";
import { throughGetter, type FieldProperty, type Place } from "./field-types.js";
import { serializedProperties } from "./serialization.js";
import { inheritedView } from "./views.js";
import { idVirtual, virtualProperty } from "./virtuals.js";

/** A key that a transform deletes, or gives a value. */
interface Change {
  path: string[];
  conditional: boolean;
  value?: FieldProperty;
}

const LOOSE: FieldProperty = { name: "", type: "any" };

export function transformed(
  before: FieldProperty[],
  transform: Transform & { kind: "followed" },
  place: Place,
): FieldProperty[] {
  const assigned = transform.assigned.map((each) => ({
    ...each,
    value: assignedProperty(each.value, before, place),
  }));
  return changed(before, [...transform.removed, ...assigned], place);
}

function changed(properties: FieldProperty[], changes: Change[], place: Place): FieldProperty[] {
  const byName = new Map(properties.map((each) => [each.name, each]));
  for (const name of new Set(changes.map(({ path }) => path[0]!))) {
    const own = changes.filter(({ path }) => path[0] === name);
    const whole = own.filter(({ path }) => path.length === 1);
    const inner = own
      .filter((each) => !whole.includes(each))
      .map((each) => ({ ...each, path: each.path.slice(1) }));
    const old = byName.get(name);
    const kept = old && inner.length > 0 ? changedInside(old, inner, place) : old;
    const next = whole.reduce(replaced, kept);
    if (next) byName.set(name, next.name === name ? next : { ...next, name });
    else byName.delete(name);
  }
  return [...byName.values()];
}

function replaced(old: FieldProperty | undefined, { conditional, value }: Change): FieldProperty | undefined {
  if (!value) return conditional && old ? { ...old, optional: true } : undefined;
  if (!conditional || !old)
    return { ...value, location: old?.location, optional: conditional || !!value.optional };
  return {
    name: old.name,
    doc: old.doc,
    location: old.location,
    type: union([typeOf(old), typeOf(value)]),
    optional: !!(old.optional || value.optional),
  };
}

/** A subdocument that its parent's transform edits is no longer of its own type, so it is written out. */
function changedInside(property: FieldProperty, changes: Change[], place: Place): FieldProperty {
  if (typeof property.type !== "string") return { ...property, type: changed(property.type, changes, place) };
  const inside = subdocumentIn(property, place);
  if (!inside) return { ...property, type: "any", holds: undefined };
  const type = changed(inside.properties, changes, inside.place);
  return { ...property, type: property.holds?.inArray ? arrayOf(typeOf({ type })) : type, holds: undefined };
}

function subdocumentIn(
  { holds }: FieldProperty,
  outer: Place,
): { properties: FieldProperty[]; place: Place } | undefined {
  if (!holds) return undefined;
  const { output } = outer;
  const schema = output.schema(holds.schema);
  const place = { schema, output, view: inheritedView(schema, outer.view, output.settings) };
  const properties = schema.discriminators ? undefined : serializedProperties(place);
  return properties && { properties, place };
}

function assignedProperty(value: TransformedValue, before: FieldProperty[], place: Place): FieldProperty {
  if (value.kind === "primitive") return { name: "", type: value.type };
  const field =
    value.kind === "copy" && value.viaGetter ? fieldAt(place.schema.fields, value.path) : undefined;
  if (field) return throughGetter(field, place);
  return (
    (value.kind === "copy" && (propertyAt(before, value.path, place) ?? fromDocument(value.path, place))) ||
    LOOSE
  );
}

/** A transform may also read what the options left out, from the document itself. */
function fromDocument(path: string[], place: Place): FieldProperty | undefined {
  const { schema } = place;
  const field = fieldAt(schema.fields, path);
  if (field) return throughGetter(field, place);
  const virtual = schema.virtuals.find(({ name }) => name === path.join("."));
  return virtual ? virtualProperty(virtual, place) : propertyAt(idVirtual(schema), path, place);
}

function propertyAt(
  properties: FieldProperty[],
  [name, ...rest]: string[],
  place: Place,
): FieldProperty | undefined {
  const found = properties.find((each) => each.name === name);
  if (!found || rest.length === 0) return found;
  const inside =
    typeof found.type === "string" ? subdocumentIn(found, place) : { properties: found.type, place };
  const inner = inside && propertyAt(inside.properties, rest, inside.place);
  return (
    inner && {
      ...inner,
      optional: !!inner.optional || (!!found.optional && !found.holds?.inArray),
    }
  );
}

import {
  type Serialization,
  type Transform,
  type TransformedValue,
  type Virtual,
  fieldAt,
} from "../../model/index.js";
import { typeOf, union, type Property } from "../text/syntax.js";
import { fieldProperty, type Place } from "./field-types.js";
import { idVirtual, virtualProperty, withProperty, withVirtuals } from "./virtuals.js";

/** What `toObject()` or `toJSON()` gives: the options in the order in which Mongoose applies them. */
export function serializedProperties(options: Serialization, place: Place): Property[] {
  const { schema, output } = place;
  const fields = schema.fields.filter(({ role }) => role !== "version" || options.versionKey);
  // Mongoose reads a list of virtuals only from version 8 on; before, any list means all of them.
  const listed =
    Array.isArray(options.virtuals) && output.settings.mongooseMajor >= 8 ? options.virtuals : undefined;
  const isWanted = ({ name }: { name: string }): boolean =>
    listed ? listed.includes(name) : !!options.virtuals;
  const isShown = (virtual: Virtual): boolean =>
    virtual.aliasOf === undefined ? !!virtual.getter || !virtual.setter : options.aliases;
  const properties = withVirtuals(
    [...fields.map((field) => fieldProperty(field, place)), ...idVirtual(schema).filter(isWanted)],
    schema.virtuals.filter(isWanted).filter(isShown),
    place,
  );
  return options.transform?.kind === "followed"
    ? transformed(properties, options.transform, place)
    : properties;
}

function transformed(
  before: Property[],
  transform: Transform & { kind: "followed" },
  place: Place,
): Property[] {
  let after = before;
  for (const { path, conditional } of transform.removed) after = without(after, path, conditional);
  for (const { path, conditional, value } of transform.assigned) {
    const assigned = assignedProperty(value, before, place);
    const kept = conditional ? propertyAt(after, path) : undefined;
    const merged = kept
      ? {
          ...kept,
          type: union([typeOf(kept), typeOf(assigned)]),
          also: [],
          optional: !!(kept.optional || assigned.optional),
        }
      : { ...assigned, optional: conditional || !!assigned.optional };
    after = withProperty(after, path, merged);
  }
  return after;
}

function assignedProperty(value: TransformedValue, before: Property[], place: Place): Property {
  if (value.kind === "primitive") return { name: "", type: value.type };
  return (
    (value.kind === "copy" && (propertyAt(before, value.path) ?? fromDocument(value.path, place))) || {
      name: "",
      type: "unknown",
    }
  );
}

/** A transform may also read what the options left out, from the document itself. */
function fromDocument(path: string[], place: Place): Property | undefined {
  const { schema } = place;
  const field = fieldAt(schema.fields, path);
  if (field) return fieldProperty(field, place);
  const virtual = schema.virtuals.find(({ name }) => name === path.join("."));
  return virtual ? virtualProperty(virtual, place) : propertyAt(idVirtual(schema), path);
}

function propertyAt(properties: Property[], [name, ...rest]: string[]): Property | undefined {
  const found = properties.find((each) => each.name === name);
  if (!found || rest.length === 0) return found;
  const inner = typeof found.type === "string" ? undefined : propertyAt(found.type, rest);
  return inner && { ...inner, optional: !!(inner.optional || found.optional) };
}

function without(properties: Property[], [name, ...rest]: string[], conditional: boolean): Property[] {
  return properties.flatMap((each) => {
    if (each.name !== name) return [each];
    if (rest.length === 0) return conditional ? [{ ...each, optional: true }] : [];
    return [typeof each.type === "string" ? each : { ...each, type: without(each.type, rest, conditional) }];
  });
}

import { type Schema, type TypeText, type Virtual, fieldAt } from "../../model/index.js";
import type { Output } from "../output.js";
import { arrayOf, union, type Property } from "../text/syntax.js";
import { fieldProperty, type Place } from "./field-types.js";
import { viewName } from "./view-names.js";
import { ownView } from "./views.js";

/** Globals that exist without Node's types and look the same after `JSON.stringify`. */
const PLAIN_GLOBALS = new Set(["Array", "ReadonlyArray", "Record", "Partial", "Readonly"]);

/** The property is named after the last segment of the virtual's path. */
export function virtualProperty(virtual: Virtual, place: Place): Property {
  const { schema, view, output } = place;
  const name = virtual.name.split(".").at(-1)!;
  const aliased =
    virtual.aliasOf === undefined ? undefined : fieldAt(schema.fields, virtual.aliasOf.split("."));
  if (aliased) return { ...fieldProperty(aliased, place), name, doc: virtual.doc ?? aliased.doc };
  const { doc, conditional } = virtual;
  if (virtual.populate)
    return { name, doc, optional: !output.settings.compat, type: populatedType(virtual, place) };
  const type = statedType(virtual.type, schema, output);
  if (output.settings.compat) return { name, doc, type };
  const readonly = view.role === "document" && !virtual.setter && !!virtual.getter;
  // A virtual that has only a setter reads as undefined.
  return { name, doc, type, readonly, optional: conditional || (!!virtual.setter && !virtual.getter) };
}

/** What a populate virtual holds once it is populated. */
export function populatedType({ populate }: Virtual, { view, output }: Place): string {
  if (populate?.count) return "number";
  const targets = output
    .schemasOf(populate?.models ?? [])
    .map((each) => viewName(each, ownView(each, view), output));
  const { compat } = output.settings;
  const target = targets.length > 0 ? union(targets) : compat ? "any" : "unknown";
  if (populate?.justOne) return union([target, "null"]);
  return compat && view.role === "document" ? `mongoose.Types.Array<${target}>` : arrayOf(target);
}

function statedType(text: TypeText | undefined, schema: Schema, output: Output): string {
  const { settings, scope } = output;
  if (!text) return settings.compat ? "any" : "unknown";
  const onTheWire = settings.importMongoose ? text : wireText(text, output);
  return onTheWire ? scope.print(onTheWire, output.owner(schema)) : "unknown";
}

/** Undefined where the type names something that may need Mongoose or Node. */
function wireText(text: TypeText, { settings }: Output): TypeText | undefined {
  const parts = text.map((part) => {
    if (typeof part === "string") return part;
    if (part.kind !== "global") return undefined;
    if (part.name === "Date") return settings.datesAsStrings ? "string" : part;
    return PLAIN_GLOBALS.has(part.name) ? part : undefined;
  });
  return parts.every((part) => part !== undefined) ? parts : undefined;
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
  return virtuals.reduce(
    (all, virtual) => withProperty(all, virtual.name.split("."), virtualProperty(virtual, place)),
    properties,
  );
}

/** The built-in `id`, unless the schema has something of that name. */
export function idVirtual(schema: Schema): Property[] {
  const taken = [...schema.fields, ...schema.virtuals].some(({ name }) => name === "id");
  return schema.hasIdVirtual && !taken ? [{ name: "id", type: "string" }] : [];
}

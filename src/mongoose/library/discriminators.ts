import type { ts } from "@ts-morph/common";
import {
  copyInto,
  copyOf,
  entriesOf,
  get,
  isNullish,
  isPlainObject,
  Obj,
  putOver,
  set,
  truthOf,
  type Call,
  type Machine,
  type Unknown,
  type Value,
} from "../../evaluate/index.js";
import { libraryOf } from "./library.js";
import { clonePath, elementOf, embeddedSchemaOf, innermost, optionsOfPath } from "./path.js";
import {
  addTyped,
  bag,
  BESIDE_PATHS,
  copySchema,
  newSchema,
  option,
  removePath,
  siteOf,
  type Bag,
} from "./schema.js";

const VARIANTS = "[[variants]]";

export interface Variant {
  name: string;
  /** What the key holds. */
  value: Value;
  /** Its own schema, before the base's is merged into it. */
  schema: Value;
  /** On a path, Mongoose merges at once: this is the base as it stood then. */
  earlyBase?: Value;
  node: ts.Node;
}

/** The arguments of any `discriminator(name, schema, options)`. */
export function readVariant(m: Machine, { args: [name, given, options], node }: Call): Omit<Variant, "name"> {
  const schema = isPlainObject(m, given) ? newSchema(m, given, undefined, node) : given;
  const tied = isPlainObject(m, options) ? get(m, options, "value", node) : options;
  return { value: isNullish(tied) ? name : tied, schema, node };
}

/** `discriminator()` on a schema, or on a path that embeds one. */
export function addVariant(m: Machine, owner: Obj, details: Call): Value {
  const holder = innermost(owner);
  if (!holder.slots.has(VARIANTS)) m.put(holder, VARIANTS, { value: m.object(), hidden: true });
  const { value, schema, node } = readVariant(m, details);
  const base = embeddedSchemaOf(m, holder);
  const variant = m.object({ value, schema, earlyBase: base && copySchema(m, base) });
  set(m, holder.slots.get(VARIANTS)?.value, details.args[0], { value: variant, node });
  return m.object({ schema });
}

export function variantsOf(m: Machine, holder: Obj): { variants: Variant[]; open?: Unknown } {
  const { slots, open } = entriesOf(m, holder.slots.get(VARIANTS)?.value);
  const variants = [...slots].map(([name, slot]) => {
    const node = slot.node as ts.Node;
    return {
      name,
      node,
      value: get(m, slot.value, "value", node),
      schema: get(m, slot.value, "schema", node),
      earlyBase: get(m, slot.value, "earlyBase", node),
    };
  });
  return { variants, open };
}

export function discriminatorKeyOf(m: Machine, base: Obj): string {
  const key = option(m, base, "discriminatorKey");
  return typeof key === "string" ? key : "__t";
}

/** A copy of the base that has the key. */
export function withKey(m: Machine, base: Obj): Obj {
  const copy = copySchema(m, base);
  const key = discriminatorKeyOf(m, base);
  if (!bag(m, copy, "paths").slots.has(key)) addTyped(m, copy, key, "String", {}, siteOf(base));
  return copy;
}

/** The base's fields and members under the variant's own, with the base's options save those a variant may set. */
export function mergeVariant(m: Machine, base: Obj, own: Obj, isEmbedded: boolean): Obj {
  const merged = copySchema(m, own);
  const baseId = bag(m, base, "paths").slots.get("_id")?.value;
  if (baseId instanceof Obj && !optionsOfPath(baseId).slots.has("auto")) removePath(m, merged, "_id");

  inherit(m, merged, base, ["paths", ...BESIDE_PATHS]);
  for (const [name, slot] of bag(m, own, "paths").slots) {
    const value = withBaseFields(m, slot.value, bag(m, base, "paths").slots.get(name)?.value);
    if (value) m.put(bag(m, merged, "paths"), name, { ...slot, value });
  }
  for (const name of bag(m, own, "nested").slots.keys()) m.remove(bag(m, merged, "paths"), name);

  const options = copyOf(m, bag(m, base, "options"));
  for (const key of ["toJSON", "toObject", "_id"]) {
    const slot = bag(m, own, "options").slots.get(key);
    if (slot) putOver(m, options, key, slot);
  }
  // Where the base has no `id` virtual to inherit, only an embedded discriminator gets its own, save in Mongoose 6.
  const getsOwn = isEmbedded || libraryOf(m).settings.mongooseMajor <= 6;
  if (!baseId || truthOf(option(m, base, "id")) === false)
    options.slots.set("id", { value: getsOwn && option(m, own, "id") });
  m.put(merged, "options", { value: options });
  m.put(merged, VARIANTS, { value: m.object() });
  return merged;
}

/** Puts the base's entries under the schema's own, in each of these bags. */
function inherit(m: Machine, schema: Obj, base: Obj, bags: Bag[]): void {
  for (const name of bags)
    m.put(schema, name, { value: copyInto(m, copyOf(m, bag(m, base, name)), bag(m, schema, name)) });
}

/** Where a variant and its base both have subdocuments at a path, the variant's get the fields that they lack. */
function withBaseFields(m: Machine, own: Value, base: Value): Obj | undefined {
  const [child, under] = [embeddedSchemaOf(m, own), embeddedSchemaOf(m, base)];
  const isArray = (path: Value): boolean => elementOf(path as Obj) !== undefined;
  if (!child || !under || child === under || isArray(own) !== isArray(base)) return undefined;
  const schema = copySchema(m, child);
  inherit(m, schema, under, ["paths", "nested", "methods", "virtuals"]);
  const path = clonePath(m, own) as Obj;
  for (const holder of [path, innermost(path)]) holder.slots.set("schema", { value: schema });
  return path;
}

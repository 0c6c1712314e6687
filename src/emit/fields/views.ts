import type { Settings } from "../../config/index.js";
import {
  DEFAULT_SERIALIZATION,
  hasMongoose,
  type CallOptions,
  type Schema,
  type SerializationOptions,
} from "../../model/index.js";

type Serializing = "object" | "json";

/** What reaches a document from outside when it is serialized. */
interface Surroundings {
  /** The options of the call, which win everywhere. */
  called?: CallOptions;
  /** What the schemas of the documents around it state. */
  passed?: Partial<SerializationOptions>;
  /** Before Mongoose 8.4, its parent's schema alone decides this. */
  depopulate?: boolean;
  /** The virtuals that its parent asks for, if that is a subdocument. */
  virtuals?: SerializationOptions["virtuals"];
}

/** One of the forms that a document's data takes, with the options that are in force for it. */
export interface View extends SerializationOptions {
  /** `raw` is what Mongoose's generics call RawDocType: plain objects that hold hydrated values. */
  role: "lean" | "document" | "raw" | "input" | Serializing;
  outside: Surroundings;
  /** The surroundings of the documents inside. */
  inside: Surroundings;
}

const STORED: Omit<View, "role"> = { ...DEFAULT_SERIALIZATION, outside: {}, inside: {} };

export const LEAN: View = { ...STORED, role: "lean", flattenMaps: true };
export const DOCUMENT: View = { ...STORED, role: "document" };
export const RAW: View = { ...STORED, role: "raw" };
export const INPUT: View = { ...STORED, role: "input" };

export function isSerialized(view: View): view is View & { role: Serializing } {
  return view.role === "object" || view.role === "json";
}

export function serializationOf(schema: Schema, role: Serializing): Schema["toObject"] {
  return role === "object" ? schema.toObject : schema.toJSON;
}

/** Equal views are one object, so that they can be compared and used as keys. */
const VIEWS = new Map<string, View>();

/** It follows Mongoose's `$toObject`, in which a parent's option wins over the schema's own, save for three. */
export function serializedView(schema: Schema, role: Serializing, outside: Surroundings): View {
  const { given, minimize } = serializationOf(schema, role);
  const key = JSON.stringify([role, given, minimize, schema.isModel, outside]);
  const known = VIEWS.get(key);
  if (known) return known;
  const { called, passed } = outside;
  const stated = { ...given, ...passed, ...called };
  const asked = called?.virtuals ?? given.virtuals ?? outside.virtuals ?? stated.getters ?? false;
  const view: View = {
    ...STORED,
    flattenMaps: role === "json",
    ...stated,
    role,
    virtuals: asked && (Array.isArray(stated.virtuals) ? stated.virtuals : true),
    minimize: called?.minimize ?? minimize,
    depopulate: called?.depopulate ?? outside.depopulate ?? given.depopulate ?? passed?.depopulate ?? false,
    outside,
    inside: { called, passed: stated, virtuals: schema.isModel ? undefined : stated.virtuals },
  };
  VIEWS.set(key, view);
  return view;
}

/** The same form, under the options of this schema alone. */
export function ownView(schema: Schema, view: View | Serializing): View {
  if (typeof view === "string") return serializedView(schema, view, {});
  return isSerialized(view) ? serializedView(schema, view.role, {}) : view;
}

/** The view of a subdocument or of a populated document. Before Mongoose 8.4, a parent's schema passes on only `depopulate`. */
export function inheritedView(child: Schema, parent: View, settings: Settings): View {
  if (!isSerialized(parent)) return parent;
  const { called, passed } = parent.inside;
  return serializedView(
    child,
    parent.role,
    hasMongoose(settings, 8, 4) ? parent.inside : { called, depopulate: passed?.depopulate ?? false },
  );
}

/** The view of a discriminator that stands where its base does. */
export function variantView(variant: Schema, base: View): View {
  return isSerialized(base) ? serializedView(variant, base.role, base.outside) : base;
}

export function runsTransforms(view: View): boolean {
  return isSerialized(view) && view.outside.called?.transform !== false;
}

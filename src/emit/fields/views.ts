import type { Schema } from "../../model/index.js";

/** One of the forms that a document's data takes. */
export interface View {
  /** `raw` is what Mongoose's generics call RawDocType: plain objects that hold hydrated values. */
  role: "lean" | "document" | "raw" | "input" | "object" | "json";
  flattenMaps: boolean;
  flattenObjectIds: boolean;
}

const VIEWS = new Map<string, View>();

/** Equal views are one object, so that they can be compared and used as keys. */
function viewOf(role: View["role"], flattenMaps = false, flattenObjectIds = false): View {
  const key = role + (flattenMaps ? "M" : "") + (flattenObjectIds ? "O" : "");
  if (!VIEWS.has(key)) VIEWS.set(key, { role, flattenMaps, flattenObjectIds });
  return VIEWS.get(key)!;
}

export const LEAN = viewOf("lean", true);
export const DOCUMENT = viewOf("document");
export const RAW = viewOf("raw");
export const INPUT = viewOf("input");

export function isSerialized(view: View): view is View & { role: "object" | "json" } {
  return view.role === "object" || view.role === "json";
}

export function serializationOf(schema: Schema, role: "object" | "json"): Schema["toObject"] {
  return role === "object" ? schema.toObject : schema.toJSON;
}

/** The same form, under the options of this schema. */
export function ownView(schema: Schema, view: View | "object" | "json"): View {
  if (typeof view !== "string" && !isSerialized(view)) return view;
  const role = typeof view === "string" ? view : view.role;
  const { flattenMaps, flattenObjectIds } = serializationOf(schema, role);
  return viewOf(role, flattenMaps, flattenObjectIds);
}

/** From Mongoose 8 on, a parent that departs from a default takes its subdocuments with it. */
export function inheritedView(child: Schema, parent: View, mongooseMajor: number): View {
  const own = ownView(child, parent);
  if (!isSerialized(own) || mongooseMajor < 8) return own;
  const flattenMaps =
    own.role === "json" ? parent.flattenMaps && own.flattenMaps : parent.flattenMaps || own.flattenMaps;
  return viewOf(own.role, flattenMaps, parent.flattenObjectIds || own.flattenObjectIds);
}

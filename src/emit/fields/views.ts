import type { Schema } from "../../mongoose/index.js";

/** One of the forms that a document's data takes. */
export interface View {
  /** `raw` is what Mongoose's generics call RawDocType: plain objects that hold hydrated values. */
  role: "lean" | "document" | "raw" | "input" | "object" | "json";
  flattenMaps: boolean;
  flattenObjectIds: boolean;
}

export const LEAN: View = { role: "lean", flattenMaps: true, flattenObjectIds: false };
export const DOCUMENT: View = { role: "document", flattenMaps: false, flattenObjectIds: false };
export const RAW: View = { role: "raw", flattenMaps: false, flattenObjectIds: false };
export const INPUT: View = { role: "input", flattenMaps: false, flattenObjectIds: false };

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
  return { role, flattenMaps, flattenObjectIds };
}

/** From Mongoose 8 on, a parent that departs from a default takes its subdocuments with it. */
export function inheritedView(child: Schema, parent: View, mongooseMajor: number): View {
  const own = ownView(child, parent);
  if (!isSerialized(own) || mongooseMajor < 8) return own;
  return {
    role: own.role,
    flattenMaps:
      own.role === "json" ? parent.flattenMaps && own.flattenMaps : parent.flattenMaps || own.flattenMaps,
    flattenObjectIds: parent.flattenObjectIds || own.flattenObjectIds,
  };
}

export function viewKey({ role, flattenMaps, flattenObjectIds }: View): string {
  return `${role} ${flattenMaps} ${flattenObjectIds}`;
}

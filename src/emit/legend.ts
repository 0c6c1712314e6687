import type { Settings } from "../config/index.js";
import { comment, type Statement } from "../dts/index.js";
import { declaresDocuments } from "./toolchain.js";

const DATA: [string, string][] = [
  ["X", "the stored data, as .lean() returns it"],
  ["XInput", "what creating a document takes"],
  ["XObject, XJSON", "what toObject() and toJSON() return"],
];

const HYDRATED: [string, string][] = [
  ["XDocument", "the hydrated document, which lists the fields that differ from X"],
  ["XModel, XQuery, XRaw", "the model, any query on it, and the T of Model<T>"],
  ["XSchema", "annotate the schema with it to type `this` in methods, virtuals and hooks"],
];

const ID: [string, string] = ["XId", "its _id, which no other model's id fits"];

/** Says once what each model's types are for. */
export function legend(settings: Settings): Statement[] {
  if (settings.compat) return [];
  const rows = [
    ...(settings.brandedIds ? [ID] : []),
    ...DATA,
    ...(declaresDocuments(settings) ? HYDRATED : []),
  ];
  const width = Math.max(...rows.map(([names]) => names.length));
  return [comment("For a model X:", ...rows.map(([names, use]) => `  ${names.padEnd(width)}  ${use}`))];
}

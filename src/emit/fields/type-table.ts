import { schemaTypeRow, type ViewTypes } from "../../model/index.js";
import type { Output } from "../output.js";
import { union } from "../../dts/index.js";
import type { View } from "./views.js";

/** Undefined for a SchemaType that neither the table nor the config knows. */
export function tableType(name: string, view: View, output: Output): string | undefined {
  const types = Object.hasOwn(output.settings.types, name) ? undefined : schemaTypeRow(name)?.types;
  return typeof types === "string" ? types : output.once(view, name, () => lookUp(name, view, output));
}

function lookUp(name: string, view: View, output: Output): string | undefined {
  const { settings, scope } = output;
  if (Object.hasOwn(settings.types, name)) return scope.configured(settings.types[name]!);
  const { types, olderTypes } = schemaTypeRow(name) ?? {};
  if (typeof types !== "object") return types;
  if (name === "Date" && settings.datesAsStrings) return "string";
  if (name === "ObjectId" && view.flattenObjectIds) return "string";
  // Until Mongoose 9, it is a getter that makes a string of a UUID.
  if (name === "UUID" && (view.flattenUUIDs || (view.getters && settings.mongooseMajor < 9))) return "string";
  if (name === "Decimal128" && view.flattenDecimals) return types.wire;
  const row = olderTypes?.find(({ until }) => settings.mongooseMajor <= until)?.types ?? types;
  const type = settings.importMongoose ? (row[view.role] ?? row.document) : wireType(name, row, view);
  return union(type.split(" | ").map((each) => inScope(each, output)));
}

function inScope(type: string, { scope, settings }: Output): string {
  if (/^[A-Z]\w+$/.test(type)) return scope.global(type);
  // Mongoose 6 exports the driver as a value only.
  const isValue = settings.mongooseMajor === 6 && type.startsWith("mongoose.mongo.");
  return isValue ? `${scope.global("InstanceType")}<typeof ${type}>` : type;
}

/** Mongoose reads no Decimal128 or UUID back from the objects that it writes them as, but it does from text. */
function wireType(name: string, row: ViewTypes, view: View): string {
  if (view.role === "input" && (name === "Decimal128" || name === "UUID")) return "string";
  return row.wire ?? row.document;
}

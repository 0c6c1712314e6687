import type { MongooseMajor } from "../../config/index.js";
import type { Output } from "../output.js";
import { union } from "../../dts/index.js";
import type { View } from "./views.js";

/** A SchemaType's TypeScript type in each view. `document` stands for any that is left out. */
interface Row extends Partial<Record<View["role"], string>> {
  document: string;
  /** After `JSON.stringify`: the type under `--no-mongoose`. */
  wire?: string;
}

const OBJECT_ID = "mongoose.Types.ObjectId";
const DECIMAL = "mongoose.Types.Decimal128";
const BINARY = "mongoose.mongo.Binary";
const UUID = "mongoose.mongo.UUID";
const BUFFER_JSON = '{ type: "Buffer"; data: number[] }';

/** These are the same in every view. */
const KEYWORDS = new Map([
  ["String", "string"],
  ["Number", "number"],
  ["Int32", "number"],
  ["Boolean", "boolean"],
  ["Mixed", "any"],
]);

const TYPE_TABLE: Record<string, Row> = {
  Date: { document: "Date", input: "Date | string | number" },
  ObjectId: { document: OBJECT_ID, input: `${OBJECT_ID} | string`, wire: "string" },
  Decimal128: {
    document: DECIMAL,
    input: `${DECIMAL} | string | number`,
    wire: "{ $numberDecimal: string }",
  },
  Double: {
    document: "mongoose.mongo.Double",
    lean: "number",
    input: "mongoose.mongo.Double | number",
    wire: "number",
  },
  // The driver reads a 64-bit integer as a number wherever one can hold it.
  BigInt: {
    document: "bigint",
    lean: "number | mongoose.mongo.Long",
    input: "bigint | number | mongoose.mongo.Long",
    wire: "bigint",
  },
  Buffer: {
    document: "mongoose.Types.Buffer",
    lean: BINARY,
    object: BINARY,
    json: BUFFER_JSON,
    raw: "Buffer",
    input: `Uint8Array | ${BINARY} | string`,
    wire: BUFFER_JSON,
  },
  UUID: { document: UUID, input: `${UUID} | string`, wire: "string" },
};

/** Rows that hold up to and including a major of Mongoose. The first match wins. */
const OLDER_ROWS: { name: string; until: MongooseMajor; row: Row }[] = [
  { name: "UUID", until: 6, row: uuidAsString(BINARY) },
  { name: "UUID", until: 8, row: uuidAsString("mongoose.mongo.BSON.UUID") },
];

function uuidAsString(lean: string): Row {
  return {
    document: "string",
    lean,
    object: BINARY,
    json: BUFFER_JSON,
    input: `${lean} | string`,
    wire: BUFFER_JSON,
  };
}

/** Undefined for a SchemaType that neither the table nor the config knows. */
export function tableType(name: string, view: View, output: Output): string | undefined {
  const keyword = Object.hasOwn(output.settings.types, name) ? undefined : KEYWORDS.get(name);
  return keyword ?? output.once(view, name, () => lookUp(name, view, output));
}

function lookUp(name: string, view: View, output: Output): string | undefined {
  const { settings, scope } = output;
  if (Object.hasOwn(settings.types, name)) return scope.configured(settings.types[name]!);
  if (!Object.hasOwn(TYPE_TABLE, name)) return undefined;
  if (name === "Date" && settings.datesAsStrings) return "string";
  if (name === "ObjectId" && view.flattenObjectIds) return "string";
  // Until Mongoose 9, it is a getter that makes a string of a UUID.
  if (name === "UUID" && (view.flattenUUIDs || (view.getters && settings.mongooseMajor < 9))) return "string";
  if (name === "Decimal128" && view.flattenDecimals) return TYPE_TABLE[name]!.wire;
  const older = OLDER_ROWS.find((each) => each.name === name && settings.mongooseMajor <= each.until);
  const row = older?.row ?? TYPE_TABLE[name]!;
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
function wireType(name: string, row: Row, view: View): string {
  if (view.role === "input" && (name === "Decimal128" || name === "UUID")) return "string";
  return row.wire ?? row.document;
}

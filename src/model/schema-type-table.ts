import type { MongooseMajor } from "../config/index.js";

/** All that mtgen knows of one of Mongoose's SchemaTypes for a single value. */
export interface SchemaTypeRow {
  /** Its TypeScript type: a keyword, which holds in every view, or one for each view. */
  types: string | ViewTypes;
  /** The types up to and including a major of Mongoose. The first match wins. */
  olderTypes?: { until: MongooseMajor; types: ViewTypes }[];
  /** The type of what a getter or a transform is given. Absent where their parameter is left untyped. */
  getterInput?: string;
  /** What an interface may fairly call its value. Absent where no name is disputed. */
  spellings?: string[];
  /** The forms that a request body may give it in. */
  body: JsonForm[];
  /** What `JSON.stringify` makes of an instance of the class of the same name, where its types have one. */
  sent?: JsonForm;
  /** Its `bsonType` in a collection's validator. Absent where the body's form says it. */
  bsonType?: string;
  /** `mongoose.Types` has a class of the same name. */
  hasBsonClass?: boolean;
  /** MongoDB does arithmetic on it. */
  isNumeric?: boolean;
  /** Whether a literal default can be cast to it. Absent where any can. */
  casts?: (value: string | number | bigint | boolean) => boolean;
  /** It casts an empty string to null. */
  emptyIsNull?: boolean;
}

/** `document` stands for any view that is left out. */
export interface ViewTypes {
  document: string;
  lean?: string;
  raw?: string;
  input?: string;
  object?: string;
  json?: string;
  /** After `JSON.stringify`: the type under `--no-mongoose`. */
  wire?: string;
}

/** One way in which JSON holds a value of a SchemaType. */
export type JsonForm =
  | { kind: "any" }
  | { kind: "string" }
  | { kind: "boolean" }
  | { kind: "number"; integer?: boolean; min?: number; max?: number }
  /** Text in a fixed form. The Zod file declares a constant of this name for it. */
  | { kind: "format"; name: string; pattern: RegExp }
  /** Any text that Mongoose casts to a date. */
  | { kind: "date" }
  /** What `JSON.stringify` makes of a date. */
  | { kind: "isoDate" }
  | { kind: "literal"; value: string }
  | { kind: "array"; of: JsonForm }
  | { kind: "object"; members: Record<string, JsonForm> };

const OBJECT_ID = "mongoose.Types.ObjectId";
const DECIMAL = "mongoose.Types.Decimal128";
const BINARY = "mongoose.mongo.Binary";
const UUID = "mongoose.mongo.UUID";
const BUFFER_JSON = '{ type: "Buffer"; data: number[] }';

const STRING: JsonForm = { kind: "string" };
const NUMBER: JsonForm = { kind: "number" };
const BYTES: JsonForm = {
  kind: "object",
  members: { type: { kind: "literal", value: "Buffer" }, data: { kind: "array", of: NUMBER } },
};
const OBJECT_ID_TEXT = format("objectId", /^[0-9a-fA-F]{24}$/);
const UUID_TEXT = format("uuid", /^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$/);
const DECIMAL_TEXT = format("decimal", /^[+-]?((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|Infinity|NaN)$/);

const BOOLEANS: unknown[] = [true, false, "true", "false", 1, 0, "1", "0", "yes", "no"];
const isNumber = (value: unknown): boolean => !Number.isNaN(Number(value));
const NUMERIC = { isNumeric: true, casts: isNumber, emptyIsNull: true };

export const SCHEMA_TYPE_TABLE: Readonly<Record<string, SchemaTypeRow>> = {
  BigInt: {
    ...NUMERIC,
    // The driver reads a 64-bit integer as a number wherever one can hold it.
    types: {
      document: "bigint",
      lean: "number | mongoose.mongo.Long",
      input: "bigint | number | mongoose.mongo.Long",
      wire: "bigint",
    },
    getterInput: "bigint",
    spellings: ["bigint"],
    body: [{ kind: "number", integer: true }, format("integerText", /^[+-]?\d+$/)],
    bsonType: "long",
  },
  Boolean: {
    types: "boolean",
    getterInput: "boolean",
    spellings: ["boolean"],
    body: [{ kind: "boolean" }],
    casts: (value) => BOOLEANS.includes(value),
  },
  Buffer: {
    types: {
      document: "mongoose.Types.Buffer",
      lean: BINARY,
      object: BINARY,
      json: BUFFER_JSON,
      raw: "Buffer",
      input: `Uint8Array | ${BINARY} | string`,
      wire: BUFFER_JSON,
    },
    spellings: ["Buffer", "Binary"],
    body: [STRING, BYTES],
    sent: BYTES,
    bsonType: "binData",
  },
  Date: {
    types: { document: "Date", input: "Date | string | number" },
    getterInput: "Date",
    spellings: ["Date"],
    body: [{ kind: "date" }],
    sent: { kind: "isoDate" },
    casts: (value) =>
      typeof value !== "boolean" && (isNumber(value) || !Number.isNaN(Date.parse(String(value)))),
    emptyIsNull: true,
  },
  Decimal128: {
    types: { document: DECIMAL, input: `${DECIMAL} | string | number`, wire: "{ $numberDecimal: string }" },
    getterInput: 'import("mongoose").Types.Decimal128',
    spellings: ["Decimal128"],
    body: [DECIMAL_TEXT, NUMBER, { kind: "object", members: { $numberDecimal: DECIMAL_TEXT } }],
    sent: { kind: "object", members: { $numberDecimal: STRING } },
    bsonType: "decimal",
    hasBsonClass: true,
    isNumeric: true,
    casts: (value) => value !== "" && typeof value !== "boolean" && isNumber(value),
  },
  Double: {
    ...NUMERIC,
    types: {
      document: "mongoose.mongo.Double",
      lean: "number",
      input: "mongoose.mongo.Double | number",
      wire: "number",
    },
    body: [NUMBER],
    sent: NUMBER,
    bsonType: "double",
    hasBsonClass: true,
  },
  Int32: {
    ...NUMERIC,
    types: "number",
    getterInput: "number",
    spellings: ["number"],
    body: [{ kind: "number", integer: true, min: -(2 ** 31), max: 2 ** 31 - 1 }],
    bsonType: "int",
    hasBsonClass: true,
  },
  Mixed: { types: "any", body: [{ kind: "any" }] },
  Number: { ...NUMERIC, types: "number", getterInput: "number", spellings: ["number"], body: [NUMBER] },
  ObjectId: {
    types: { document: OBJECT_ID, input: `${OBJECT_ID} | string`, wire: "string" },
    getterInput: 'import("mongoose").Types.ObjectId',
    spellings: ["ObjectId"],
    body: [OBJECT_ID_TEXT],
    sent: OBJECT_ID_TEXT,
    bsonType: "objectId",
    hasBsonClass: true,
    casts: (value) => /^[\da-f]{24}$/i.test(String(value)),
  },
  String: { types: "string", getterInput: "string", spellings: ["string"], body: [STRING] },
  UUID: {
    types: { document: UUID, input: `${UUID} | string`, wire: "string" },
    olderTypes: [
      { until: 6, types: uuidAsString(BINARY) },
      { until: 8, types: uuidAsString("mongoose.mongo.BSON.UUID") },
    ],
    spellings: ["string", "UUID", "Buffer", "Binary"],
    body: [UUID_TEXT],
    sent: UUID_TEXT,
    bsonType: "binData",
    hasBsonClass: true,
    casts: (value) => /^([\da-f]-?){32}$/i.test(String(value)),
  },
};

function format(name: string, pattern: RegExp): JsonForm {
  return { kind: "format", name, pattern };
}

function uuidAsString(lean: string): ViewTypes {
  return {
    document: "string",
    lean,
    object: BINARY,
    json: BUFFER_JSON,
    input: `${lean} | string`,
    wire: BUFFER_JSON,
  };
}

/** The models to write, as plain data: what the readers of samples and of SQL give, and the printer takes. */
export interface ModelPlan {
  name: string;
  schema: SchemaPlan;
  collection?: string | undefined;
}

export interface Remarks {
  /** The source's own description, which becomes a doc comment. */
  description?: string | undefined;
  /** What a reader of the file should know, such as a rule that was not carried over. */
  comments?: string[];
}

export interface SchemaPlan extends Remarks {
  fields: Field[];
  indexes: Index[];
  /** Set for subdocuments that have no `_id`. */
  withoutId?: boolean;
  timestamps?: { createdAt: string | undefined; updatedAt: string | undefined } | undefined;
}

export type ScalarName =
  | "String"
  | "Number"
  | "Boolean"
  | "Date"
  | "Buffer"
  | "ObjectId"
  | "Decimal128"
  | "BigInt"
  | "UUID"
  | "Mixed";

export type FieldType =
  | { kind: "scalar"; name: ScalarName }
  | { kind: "array" | "map"; of: Definition }
  | { kind: "nested"; fields: Field[] }
  | { kind: "subdocument"; name: string; schema: SchemaPlan };

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export type Default = { kind: "constant"; value: Json } | { kind: "now" | "uuid" };

export interface Definition {
  type: FieldType;
  ref?: string | undefined;
  alias?: string | undefined;
  required?: boolean;
  unique?: boolean;
  index?: boolean;
  enum?: (string | number | null)[] | undefined;
  min?: number | undefined;
  max?: number | undefined;
  minlength?: number | undefined;
  maxlength?: number | undefined;
  default?: Default | undefined;
}

export interface Field extends Definition, Remarks {
  name: string;
  /** Whether each sample has it, even if empty. */
  isAlwaysPresent?: boolean | undefined;
}

export interface Index {
  keys: [path: string, direction: 1 | -1 | "text"][];
  options: { unique?: true; partialFilterExpression?: Record<string, Json>; collation?: Json };
}

export function scalar(name: ScalarName): FieldType {
  return { kind: "scalar", name };
}

export function scalarNameOf({ type }: Definition): ScalarName | undefined {
  return type.kind === "scalar" ? type.name : undefined;
}

/** The schema of a subdocument, also of one in an array or a Map. */
export function subschemaOf({ type }: Definition): SchemaPlan | undefined {
  return "of" in type ? subschemaOf(type.of) : type.kind === "subdocument" ? type.schema : undefined;
}

/** Before Mongoose 8, `null` fails an enum that does not list it. */
export function enumOf(values: (string | number)[], takesNull: boolean, major: number): Definition["enum"] {
  return takesNull && major < 8 ? [...values, null] : values;
}

import type { Field, FieldType, Literal, SchemaId } from "../model/index.js";

/** The values that a row, a field or an expression can have. */
export type Shape =
  /** Not known, so it may be anything, or missing. */
  | { kind: "any" }
  | { kind: "missing" }
  | { kind: "literal"; value: Literal }
  /** `stored` is set for as long as the value is a field's own, with its enum or its ref. */
  | { kind: "scalar"; name: string; stored?: Stored }
  | { kind: "array"; of: Shape; isFilled?: boolean }
  | { kind: "map"; of: Shape }
  /** A schema's stored data. Its fields are listed on demand, since a schema may hold itself. */
  | { kind: "document"; schema: SchemaId }
  | ObjectShape
  /** Without options, there is no such value. */
  | { kind: "union"; of: Shape[] };

export interface ObjectShape {
  kind: "object";
  /** A field that may be absent has `missing` among its options. */
  fields: ReadonlyMap<string, Shape>;
  /** It may have other fields too. */
  isOpen?: boolean;
}

export interface Stored {
  schema: SchemaId;
  field: Field;
  type: FieldType;
}

import type { Field, FieldType, Literal, SchemaId } from "../model/index.js";

/** The values that a row, a field or an expression can have. */
export type Shape =
  /** Not known, so it may be anything, or missing. */
  | { kind: "any" }
  | { kind: "missing" }
  | { kind: "literal"; value: Literal }
  /** Named as its SchemaType is. `stored` is set while the value is a field's own, with its enum or its ref. */
  | { kind: "scalar"; name: string; stored?: Stored }
  /** Its type is a custom SchemaType's, the config's or a class's, so what it holds is not known. */
  | { kind: "opaque"; stored: Stored }
  /** `isFilled`: it has at least one element. */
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
  /** The nested objects between the schema and the field. */
  parents: string[];
  field: Field;
  type: FieldType;
}

export const ANY: Shape = { kind: "any" };
export const MISSING: Shape = { kind: "missing" };
export const NULL: Shape = { kind: "literal", value: null };
export const NEVER: Shape = { kind: "union", of: [] };

export const BOOLEAN = scalar("Boolean");
export const DATE = scalar("Date");
export const NUMBER = scalar("Number");
export const STRING = scalar("String");

/** A row of which nothing is known but that it is an object. */
export const OPEN: ObjectShape = { kind: "object", fields: new Map(), isOpen: true };

export function scalar(name: string): Shape {
  return { kind: "scalar", name };
}

export function arrayOf(of: Shape, isFilled = false): Shape {
  return { kind: "array", of, isFilled };
}

/** Fields that can only be missing are left out. */
export function objectOf(fields: Iterable<readonly [string, Shape]>): ObjectShape {
  return { kind: "object", fields: new Map([...fields].filter(([, shape]) => shape.kind !== "missing")) };
}

export function fieldOf({ fields, isOpen }: ObjectShape, name: string): Shape {
  return fields.get(name) ?? (isOpen ? ANY : MISSING);
}

export function withField(object: ObjectShape, name: string, value: Shape): ObjectShape {
  if (object.fields.get(name) === value) return object;
  const fields = new Map(object.fields).set(name, value);
  if (value.kind === "missing") fields.delete(name);
  return { ...object, fields };
}

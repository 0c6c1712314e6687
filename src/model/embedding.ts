import type { Field, FieldType } from "./field.js";
import type { Schema, SchemaId } from "./schema-model.js";

/** A value at the end of a path, past nested objects, arrays, maps and unions. */
export interface Leaf {
  path: string[];
  field: Field;
  type: Exclude<FieldType, { kind: "array" | "map" | "nested" | "union" }>;
  /** The collections on the way, outermost first. */
  within: ("array" | "map")[];
}

/** Fields never change, and a watcher keeps those of the schemas that were not edited. */
const knownLeaves = new WeakMap<readonly Field[], readonly Leaf[]>();

export function leavesOf(fields: readonly Field[]): readonly Leaf[] {
  const known = knownLeaves.get(fields);
  if (known) return known;
  const leaves: Leaf[] = [];
  function visit(field: Field, type: FieldType, path: string[], within: Leaf["within"]): void {
    switch (type.kind) {
      case "array":
      case "map":
        return visit(field, type.of, path, [...within, type.kind]);
      case "nested":
        return type.fields.forEach((each) => visit(each, each.type, [...path, each.name], within));
      case "union":
        return type.of.forEach((each) => visit(field, each, path, within));
      default:
        leaves.push({ path, field, type, within });
    }
  }
  for (const field of fields) visit(field, field.type, [field.name], []);
  knownLeaves.set(fields, leaves);
  return leaves;
}

/** A path that holds a subdocument. */
export interface Embedded {
  schema: SchemaId;
  path: string[];
  /** In an array or a map. */
  isOneOfMany: boolean;
}

const knownEmbedded = new WeakMap<readonly Field[], readonly Embedded[]>();

export function embeddedIn(fields: readonly Field[]): readonly Embedded[] {
  let found = knownEmbedded.get(fields);
  if (!found) {
    found = leavesOf(fields).flatMap(({ path, type, within }) =>
      type.kind === "subdocument" ? [{ schema: type.schema, path, isOneOfMany: within.length > 0 }] : [],
    );
    knownEmbedded.set(fields, found);
  }
  return found;
}

/** The schemas directly inside one: its subdocuments, then its discriminators. */
export function childrenOf({ fields, discriminators }: Schema): SchemaId[] {
  return [...embeddedIn(fields), ...(discriminators?.variants ?? [])].map(({ schema }) => schema);
}

export function fieldAt(fields: readonly Field[], [name, ...rest]: readonly string[]): Field | undefined {
  const field = fields.find((each) => each.name === name);
  if (!field || rest.length === 0) return field;
  return field.type.kind === "nested" ? fieldAt(field.type.fields, rest) : undefined;
}

import type { SchemaId } from "../model/index.js";
import type { NamePool } from "./text/name-pool.js";

/** What follows a schema's name in the name of each of its types. */
const SUFFIXES = {
  document: "Document",
  model: "Model",
  schema: "Schema",
  methods: "Methods",
  statics: "Statics",
  queries: "Queries",
  virtuals: "Virtuals",
  query: "Query",
  object: "Object",
  json: "JSON",
  input: "Input",
  raw: "Raw",
  shape: "Shape",
} as const;

const ROLES = Object.keys(SUFFIXES) as (keyof typeof SUFFIXES)[];

/** The type names of one schema. */
export type Family = Record<keyof typeof SUFFIXES | "lean", string> & {
  /** Under `brandedIds`, the type of a model's ids. */
  id?: string;
  /** The id type of the model whose ids these are: its own, its base's, or that of the target of its `_id`. */
  brand?: string;
};

export interface NameTable {
  pool: NamePool;
  families: Map<SchemaId, Family>;
  /** Where a schema has discriminators, its family names the unions, and this one the base's own types. */
  bases: Map<SchemaId, Family>;
  /** Further names for a schema's lean type, each with its document type. */
  aliases: Map<SchemaId, Pick<Family, "lean" | "document">[]>;
  /** The schemas of top-level documents, as against subdocuments. */
  roots: Set<SchemaId>;
}

/** The lean name must have been claimed already. */
export function claimFamily(pool: NamePool, lean: string): Family {
  const family = { lean } as Family;
  for (const role of ROLES) family[role] = pool.claim(lean + SUFFIXES[role]);
  return family;
}

export function isFamilyFree(pool: NamePool, lean: string): boolean {
  return !pool.has(lean) && !pool.has(lean + SUFFIXES.document);
}

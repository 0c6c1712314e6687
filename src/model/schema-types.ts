import { distance } from "fastest-levenshtein";
import { SCHEMA_TYPE_TABLE, type SchemaTypeRow } from "./schema-type-table.js";

/** Mongoose's SchemaTypes for a single value, which are the ones that the config's `types` can replace. */
export const SCALAR_TYPES = Object.keys(SCHEMA_TYPE_TABLE);

/** Undefined for a SchemaType that is not Mongoose's own. */
export function schemaTypeRow(name: string): SchemaTypeRow | undefined {
  return Object.hasOwn(SCHEMA_TYPE_TABLE, name) ? SCHEMA_TYPE_TABLE[name] : undefined;
}

/** The SchemaType that a name is a slip for. It must be very near, since packages add types such as `Long` or `Int64`. */
export function misspeltType(name: string): string | undefined {
  const reach = name.length > 3 && !/\d/.test(name) ? 2 : 1;
  const gap = (known: string): number => distance(name.toLowerCase(), known.toLowerCase());
  const [nearest] = [...SCALAR_TYPES, "Array", "Map", "Object"].sort((a, b) => gap(a) - gap(b));
  return nearest && gap(nearest) <= reach ? nearest : undefined;
}

import { embeddedIn, leavesOf, type Schema, type SchemaId } from "../../model/index.js";
import type { Output } from "../output.js";

/** A schema that embeds another. */
export interface Embedder {
  parent: SchemaId;
  inArray: boolean;
}

interface Ownership {
  parents: Schema[];
  /** The top-level schemas above it. */
  owners: Schema[];
  isAlwaysInArray: boolean;
  isEverInArray: boolean;
}

/** What a subdocument of this schema can be part of. */
export function ownershipOf(schema: Schema, output: Output): Ownership {
  const direct = output.embeddersOf(schema.id);
  const above = new Set(direct.map(({ parent }) => output.schema(parent)));
  const parents = [...above];
  for (const each of above)
    for (const { parent } of output.embeddersOf(each.id)) above.add(output.schema(parent));
  return {
    parents,
    owners: [...above].filter((each) => output.isRoot(each)),
    isAlwaysInArray: direct.length > 0 && direct.every(({ inArray }) => inArray),
    isEverInArray: direct.some(({ inArray }) => inArray),
  };
}

export function embeddersBySchema(schemas: ReadonlyMap<SchemaId, Schema>): Map<SchemaId, Embedder[]> {
  const embedders = new Map<SchemaId, Embedder[]>();
  const parents = [...schemas.values()].filter(({ fields }) => embeddedIn(fields).length > 0);
  const variantsOf = (id: SchemaId): SchemaId[] =>
    schemas.get(id)!.discriminators?.variants.map(({ schema }) => schema) ?? [];
  // The union of a base's documents has its discriminators already.
  const inherited = (parent: Schema, id: SchemaId): boolean =>
    !!embedders.get(id)?.some((each) => variantsOf(each.parent).includes(parent.id));
  for (const parent of parents.sort((a, b) => Number(!!b.discriminators) - Number(!!a.discriminators))) {
    for (const { type, within } of leavesOf(parent.fields)) {
      if (type.kind !== "subdocument") continue;
      for (const id of [type.schema, ...variantsOf(type.schema)]) {
        if (inherited(parent, id)) continue;
        embedders.set(id, [
          ...(embedders.get(id) ?? []),
          { parent: parent.id, inArray: within.at(-1) === "array" },
        ]);
      }
    }
  }
  return embedders;
}

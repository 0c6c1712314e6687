import { type SchemaId, type SchemaModel, leavesOf } from "../../model/index.js";
import { claimFamily, type NameTable } from "../name-table.js";
import { pascalCase, singular, typeName } from "../text/name-pool.js";

/** Bounds the names of a schema that is embedded at very many paths, which can double with each level. */
const MAX_NAMES = 200;

/** mongoose-tsgen names a subdocument after every path that it is used at, in the singular. */
export function compatNames(
  { models, schemas, standalone }: SchemaModel,
  { pool, families, aliases }: NameTable,
): void {
  const given = [
    ...models.map(({ name, schema }) => ({ name, schema })),
    ...standalone.map((schema) => ({
      name: schemas.get(schema)?.variable?.replace(/schema$/i, "") || schema,
      schema,
    })),
  ];
  const leans = given.map(({ name }) => pool.claim(keepingUnderscores(name)));
  given.forEach(({ schema }, index) => families.set(schema, claimFamily(pool, leans[index]!)));

  function visit(id: SchemaId, parent: string, ancestors: SchemaId[]): void {
    for (const { path, type } of leavesOf(schemas.get(id)!.fields)) {
      if (type.kind !== "subdocument" || ancestors.includes(type.schema)) continue;
      const others = aliases.get(type.schema) ?? [];
      if (others.length >= MAX_NAMES) continue;
      const wanted = singular(
        parent + path.map((segment) => segment.replace(/^./, (first) => first.toUpperCase())).join(""),
      );
      const lean = pool.claim(keepingUnderscores(wanted === `${parent}Model` ? `${wanted}Field` : wanted));
      if (!families.has(type.schema)) families.set(type.schema, claimFamily(pool, lean));
      else aliases.set(type.schema, [...others, { lean, document: pool.claim(`${lean}Document`) }]);
      visit(type.schema, lean, [...ancestors, type.schema]);
    }
    // mongoose-tsgen has no types for embedded discriminators, and so no names to keep to.
    for (const variant of schemas.get(id)!.discriminators?.variants ?? []) {
      if (families.has(variant.schema)) continue;
      const lean = pool.claim(parent + pascalCase(variant.name));
      families.set(variant.schema, claimFamily(pool, lean));
      visit(variant.schema, lean, [...ancestors, variant.schema]);
    }
  }
  given.forEach(({ schema }, index) => visit(schema, leans[index]!, [schema]));
}

function keepingUnderscores(name: string): string {
  const words = name.split(/[^\p{L}\p{Nd}_$]+/u).filter(Boolean);
  const joined = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
  return /^[\p{L}_$]/u.test(joined) ? joined : typeName(pascalCase(name));
}

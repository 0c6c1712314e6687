import type { Settings } from "../config/index.js";
import {
  type Schema,
  type SchemaId,
  type SchemaModel,
  childrenOf,
  embeddedIn,
  type Embedded,
} from "../model/index.js";
import { nameBrands } from "./brands.js";
import { compatNames } from "./compat/names.js";
import { RESULT_TYPES } from "./queries/index.js";
import { NamePool, pascalCase, singular, typeName } from "./text/name-pool.js";
import { claimFamily, isFamilyFree, type Family, type NameTable } from "./name-table.js";

/** Models choose first, then exported schemas, then subdocuments: a derived name never displaces a given one. */
export function nameSchemas(model: SchemaModel, settings: Settings): NameTable {
  const embedded = new Set([...model.schemas.values()].flatMap(childrenOf));
  const table: NameTable = {
    pool: new NamePool(),
    families: new Map(),
    bases: new Map(),
    aliases: new Map(),
    roots: new Set([
      ...model.models.map((each) => each.schema),
      ...model.standalone.filter((id) => !embedded.has(id)),
    ]),
  };
  for (const name of ["mongoose", "mtgen", ...RESULT_TYPES, "IsPopulated"]) table.pool.claim(name);
  if (settings.compat) compatNames(model, table);
  else {
    nameModels(model, table);
    if (settings.brandedIds) nameBrands(model, table);
    nameSubdocuments(model, table);
  }
  for (const [id, { lean }] of table.families) {
    if (!model.schemas.get(id)?.discriminators || settings.compat) continue;
    table.bases.set(id, claimFamily(table.pool, table.pool.claim(`${lean}Base`)));
  }
  return table;
}

function nameModels({ models }: SchemaModel, { pool, families }: NameTable): void {
  const exact = models.filter(({ name }) => typeName(name) === name);
  const converted = models.filter(({ name }) => typeName(name) !== name);
  const leans = new Map([...exact, ...converted].map((each) => [each, pool.claim(typeName(each.name))]));
  // Bases come first, so that a subdocument is not named after a discriminator that only inherits it.
  const basesFirst = [...models.filter(({ base }) => !base), ...models.filter(({ base }) => base)];
  for (const each of basesFirst) families.set(each.schema, claimFamily(pool, leans.get(each)!));
}

function nameSubdocuments({ schemas, standalone }: SchemaModel, { pool, families }: NameTable): void {
  function name(id: SchemaId, wanted: string): void {
    if (families.has(id)) return;
    const free = isFamilyFree(pool, wanted) ? wanted : `${wanted}Embedded`;
    families.set(id, claimFamily(pool, pool.claim(free)));
  }

  for (const id of standalone) name(id, variableName(schemas.get(id)!) ?? typeName(id));

  // A variable name that two schemas have goes to neither, so that it can never come to mean the other one.
  const byVariable = new Map<string, SchemaId | undefined>();
  for (const schema of schemas.values()) {
    const wanted = schema.shared && !families.has(schema.id) && variableName(schema);
    if (wanted) byVariable.set(wanted, byVariable.has(wanted) ? undefined : schema.id);
  }
  for (const [wanted, id] of byVariable) if (id !== undefined && isFamilyFree(pool, wanted)) name(id, wanted);

  function nameChildren([id, { lean }]: [SchemaId, Family]): void {
    const schema = schemas.get(id)!;
    for (const leaf of embeddedIn(schema.fields)) name(leaf.schema, lean + placeName(leaf));
    for (const variant of schema.discriminators?.variants ?? [])
      name(variant.schema, lean + pascalCase(variant.name));
  }
  // The map grows as it is walked, which names every level after the one above it.
  for (const entry of families) nameChildren(entry);
}

/** The path of a subdocument, in the singular where it is one of many. */
function placeName({ path, isOneOfMany }: Embedded): string {
  const place = pascalCase(path.join(" "));
  return isOneOfMany ? singular(place) : place;
}

function variableName({ variable }: Schema): string | undefined {
  const stem = variable?.replace(/_?schema$/i, "");
  if (!stem) return undefined;
  return typeName(
    stem === stem.toUpperCase() && stem !== variable && variable?.endsWith("SCHEMA")
      ? stem.toLowerCase()
      : stem,
  );
}

import type { Model, ScalarType, Schema, SchemaModel } from "../model/index.js";
import type { Family, NameTable } from "./name-table.js";

export function scalarIdOf({ fields }: Schema): ScalarType | undefined {
  const type = fields.find(({ name }) => name === "_id")?.type;
  return type?.kind === "scalar" ? type : undefined;
}

/** Under `brandedIds`, gives each model whose `_id` is a scalar the name of its id type and its brand. */
export function nameBrands({ models, schemas }: SchemaModel, { pool, families }: NameTable): void {
  const byName = new Map(models.map((model) => [model.name, model]));
  const idOf = ({ schema }: Model): ScalarType | undefined => scalarIdOf(schemas.get(schema)!);

  /** A discriminator has its base's ids, and a model whose `_id` is a ref has those of its target. */
  function ownerOf(model: Model): Model {
    const chain = new Set([model]);
    for (const each of chain) {
      const targets = idOf(each)?.ref?.models ?? [];
      const next = byName.get(each.base ?? (targets.length === 1 ? targets[0]! : ""));
      if (next) chain.add(next);
    }
    return [...chain].at(-1)!;
  }

  const familyOf = ({ schema }: Model): Family => families.get(schema)!;
  const branded = models.filter((model) => idOf(model));
  for (const family of branded.map(familyOf)) family.id = pool.claim(`${family.lean}Id`);
  for (const model of branded) familyOf(model).brand = familyOf(ownerOf(model)).id ?? familyOf(model).id;
}

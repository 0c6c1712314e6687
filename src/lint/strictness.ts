import { collectionOf } from "../aggregation/index.js";
import type { Schema, Strictness } from "../model/index.js";
import { schemaOf, type Check } from "./findings.js";
import { resolvePath, topOf } from "./paths.js";

/** Whether Mongoose is known to let no unknown key through. */
export function isStrict(strictness: Strictness | undefined): boolean {
  return strictness === "dropped" || strictness === "refused";
}

export function translatesAliases(check: Check): boolean {
  return check.options.mayHave("translateAliases") || !!schemaOf(check).constraints?.queries.translateAliases;
}

export function strictQueryOf({ options, major }: Check, schema: Schema): Strictness {
  const given = options.strictness("strictQuery") ?? (major === 6 ? options.strictness("strict") : undefined);
  return given ?? schema.constraints?.queries.unknownKeys ?? "unknown";
}

export function strictOf({ options }: Check, schema: Schema): Strictness {
  return options.strictness("strict") ?? schema.constraints?.unknownKeys ?? "unknown";
}

/** Documents may have a path that the schema lacks: without `strict`, or through another model of their collection. */
export function mayBeStored(check: Check, schema: Schema, path: string): boolean {
  const { schemaModel, catalog, model, major } = check;
  if (!isStrict(strictOf(check, schema))) return true;
  if (schema.constraints && !isStrict(schema.constraints.unknownKeys)) return true;
  const others = catalog.modelsIn(collectionOf(model, major)).filter((other) => other !== model);
  return others.some((other) => {
    const { kind } = resolvePath(schemaModel, [topOf(schemaOf({ schemaModel, model: other }))], path);
    return kind === "found" || kind === "open";
  });
}

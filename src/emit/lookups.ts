import type { Settings } from "../config/index.js";
import type { SchemaId, SchemaModel } from "../model/index.js";
import type { Project } from "../project/index.js";
import { embeddersBySchema, type Embedder } from "./declarations/owners.js";
import { arityOf, typeParametersOf, type Generic } from "./mongoose-generics.js";
import type { Family, NameTable } from "./name-table.js";
import { contentOf, memberTypesOf } from "./schema-content.js";
import type { FileScope } from "./text/file-scope.js";

/** The methods of `FileScope` that a schema's declarations may call. */
export const SCOPE_METHODS = ["import", "canImport", "configured", "print"] as const;
export type ScopeMethod = (typeof SCOPE_METHODS)[number];

/** What a schema's declarations may depend on and still be cached. Each takes a string and gives plain data. */
export interface Lookups {
  /** The options that bear on every schema. */
  options(none: ""): unknown;
  schema(id: SchemaId): object | undefined;
  memberTypes(id: SchemaId): unknown;
  names(id: SchemaId): { family: Family; base: Family | undefined; isRoot: boolean };
  model(name: string): SchemaId | undefined;
  embedders(id: SchemaId): Embedder[];
  arity(generic: Generic): number;
  typeParameters(generic: Generic): string[] | undefined;
  global(name: string): string;
  /** Takes the name of a `ScopeMethod` and its arguments, as JSON. */
  scope(call: string): unknown;
}

/** All that one generated file is made from. */
interface Materials {
  model: SchemaModel;
  settings: Settings;
  project: Project;
  names: NameTable;
  scope: FileScope;
  /** Whether mongoose-lean-virtuals gives `.lean({ virtuals: true })` a meaning for any schema. */
  hasLeanVirtuals: boolean;
}

export function lookupsIn({ model, settings, project, names, scope, hasLeanVirtuals }: Materials): Lookups {
  const { schemas } = model;
  const byModelName = new Map(model.models.map(({ name, schema }) => [name, schema]));
  let embedders: Map<SchemaId, Embedder[]> | undefined;
  return {
    options: () => [
      settings,
      scope.compilerOptions,
      hasLeanVirtuals,
      model.infersSchemaTypes,
      model.mergedInterfaces,
    ],
    schema: (id) => (schemas.has(id) ? contentOf(schemas.get(id)!) : undefined),
    memberTypes: (id) => (schemas.has(id) ? memberTypesOf(schemas.get(id)!) : undefined),
    names: (id) => ({
      family: names.families.get(id)!,
      base: names.bases.get(id),
      isRoot: names.roots.has(id),
    }),
    model: (name) => byModelName.get(name),
    embedders: (id) => (embedders ??= embeddersBySchema(schemas)).get(id) ?? [],
    arity: (generic) => arityOf(generic, settings, project),
    typeParameters: (generic) => typeParametersOf(generic, settings, project),
    global: (name) => scope.global(name),
    scope(call) {
      const [method, ...given] = JSON.parse(call) as [ScopeMethod, ...unknown[]];
      return Reflect.apply(
        scope[method],
        scope,
        given.map((each) => each ?? undefined),
      );
    },
  };
}

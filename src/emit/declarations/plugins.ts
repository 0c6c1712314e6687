import type { Output } from "../output.js";

/**
 * A schema that is not annotated is a `Schema<any>` to plugins, and takes them all. Once it is annotated, tsc would
 * compare it member by member with the schema that the plugin asks for.
 */
export function pluginOverloads(output: Output): string[] {
  if (output.arity("Schema") < 9) return [];
  const parameters =
    "RawDocType, TModelType, TInstanceMethods, TQueryHelpers, TVirtuals, TStaticMethods, TSchemaOptions, DocType, THydratedDocumentType";
  return [
    `interface Schema<${parameters}> {
  plugin<Options, Doc = THydratedDocumentType>(
    plugin: [mtgen.InputOf<Doc>] extends [never] ? never : (schema: any, options: Options) => void, options?: Options
  ): this;
}`,
  ];
}

import type { Support } from "../../dts/index.js";
import type { Output } from "../output.js";

/** Added to the virtuals of a generated schema type, the one place where `this` shows a type argument in every version. */
export const ANNOTATED = "mtgen.Annotated";

/** It names the schema's model for the hooks. */
export const ANNOTATED_TYPE = 'interface Annotated<Model = never> { "~annotated"?: Model }';

const PLUGIN = `plugin<Options, Virtuals, _>(
  this: { virtuals: Virtuals },
  plugin: "~annotated" extends (unknown extends Virtuals ? string : keyof Virtuals) ? (schema: any, options: Options) => void : never, options?: Options
): this;`;

/**
 * A schema that is not annotated is a `Schema<any>` to plugins, and takes them all. Once it is annotated, tsc would
 * compare it member by member with the schema that the plugin asks for.
 */
export function pluginOverloads(output: Output): Support[] {
  return output.arity("Schema") < 5 ? [] : [{ head: "interface Schema", members: [PLUGIN] }];
}

import { literal, union } from "../../dts/index.js";
import type { Model } from "../../model/index.js";
import type { Output } from "../output.js";

/**
 * In the hooks of a schema that is not annotated, `this` is the document that Mongoose infers, and no overload can get
 * in front of Mongoose's to change that. Where a hook hands it to a function that may want `InstanceType<typeof Model>`,
 * that type stays Mongoose's: the inferred document, or `any` for a model that is first looked for in `models`.
 */
function keptInstanceType(
  { passesInstance, isLookedUp }: Model,
  output: Output,
): "inferred" | "any" | undefined {
  if (!passesInstance || output.arity("Schema") < 9) return undefined;
  return isLookedUp ? "any" : "inferred";
}

/** tsc reads `InstanceType` from the last construct signature, and no call can match this one. */
const instanceOf = (type: string): string => `(new (none: never) => ${type})`;

/** What a model's name stands for in the registry. */
export function registeredType(model: Model, output: Output): string {
  const own = output.family(output.schema(model.schema)).model;
  return keptInstanceType(model, output) === "any" ? `${own} & ${instanceOf("any")}` : own;
}

export function instanceTypeOverloads(models: readonly Model[], registry: string, output: Output): string[] {
  const names = models
    .filter((model) => keptInstanceType(model, output) === "inferred")
    .map(({ name }) => literal(name));
  if (names.length === 0) return [];
  const inferred = `S extends Schema<${"any, ".repeat(8)}infer Doc> ? Doc : never`;
  // The result is looked up by name, since tsc would compare a model that is spelled out with the one that is expected.
  return [
    `model<Name extends ${union(names)}, S extends Schema, _1, _2>(
  name: Name & (0 extends 1 & Name ? never : unknown), schema: S, collection?: string, options?: CompileModelOptions
): ${registry}[Name] & ${instanceOf(inferred)};`,
  ];
}

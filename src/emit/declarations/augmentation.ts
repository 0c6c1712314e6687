import type { Model } from "../../mongoose/index.js";
import type { Output } from "../output.js";
import { block, declareInterface, docComment, key } from "../text/syntax.js";

const PARAMETERS = "schema?: unknown, collection?: string, options?: CompileModelOptions";

/** Gives `mongoose.model("User", schema)` and `mongoose.models.User` their types, with no edit to the caller. */
export function declareAugmentation(output: Output): string[] {
  const models = output.model.models.filter((model) => !statesOwnType(model, output));
  if (models.length === 0) return [];
  const registry = output.names.pool.claim("GeneratedModels");
  const entries = models.map(
    ({ name, schema }) => `${key(name)}: ${output.family(output.schema(schema)).model};`,
  );
  // The schema is `unknown` because any stricter type loses to Mongoose's overloads when tsc ranks by subtype.
  // Four type parameters are more than any of Mongoose's overloads takes, so explicit generics pass the first by.
  const overloads = [
    `model<Name extends keyof ${registry}, _1, _2, _3>(\n  name: 0 extends 1 & Name ? never : Name,\n  ${PARAMETERS}\n): ${registry}[Name];`,
    `model<_Document, Named extends ${registry}[keyof ${registry}]>(\n  name: keyof ${registry},\n  ${PARAMETERS}\n): Named;`,
  ];
  const members = [
    ...overloads.map((overload) => `function ${overload}`),
    `interface Connection ${block(overloads)}`,
    `interface Models extends ${registry} {}`,
  ];
  return [
    docComment("Each model by the name that it is registered under.") + declareInterface(registry, entries),
    `declare module "mongoose" ${block(members)}`,
  ];
}

/** `new Schema<IUser>(…)` keeps its interface. `any`, or a generated type, is no interface of its own. */
function statesOwnType(model: Model, output: Output): boolean {
  const schema = output.schema(model.schema);
  if (!schema.statedType) return false;
  const { file, start, end } = schema.statedType;
  const stated = output.project.text(file)?.slice(start, end).trim();
  return stated !== "any" && stated !== output.family(schema).document;
}

import type { Model } from "../../model/index.js";
import type { Output } from "../output.js";
import { block, declareInterface, docComment, key } from "../text/syntax.js";
import { inputOverloads } from "./creation.js";
import { shortOverloads } from "./fast-queries.js";
import { queryOverloads } from "./query-overloads.js";

const PARAMETERS = "schema?: unknown,\n  collection?: string,\n  options?: CompileModelOptions";

/** What the generated file adds to Mongoose's own declarations. */
export function declareAugmentation(output: Output): string[] {
  const models = output.settings.augment
    ? output.model.models.filter((model) => !statesOwnType(model, output))
    : [];
  const registry = output.names.pool.claim("GeneratedModels");
  const entries = models.map(
    ({ name, schema }) => `${key(name)}: ${output.family(output.schema(schema)).model};`,
  );
  const members = [
    ...(models.length > 0 ? modelOverloads(registry, output) : []),
    queryOverloads(output),
    ...inputOverloads(output),
    ...shortOverloads(output),
  ];
  return [
    ...(models.length > 0
      ? [
          docComment("Each model by the name that it is registered under.") +
            declareInterface(registry, entries),
        ]
      : []),
    `declare module "mongoose" ${block([members.join("\n\n")])}`,
  ];
}

/** Gives `mongoose.model("User", schema)` and `mongoose.models.User` their types, with no edit to the caller. */
function modelOverloads(registry: string, { settings }: Output): string[] {
  // The schema is `unknown` because any stricter type loses to Mongoose's overloads when tsc ranks by subtype.
  // Four type parameters are more than any of Mongoose's overloads takes, so explicit generics pass the first by.
  const name = `name: Name & (string extends Name ? never : keyof ${registry})`;
  const byName = (method: string, more = ""): string =>
    `${method}<Name extends string, _1, _2, _3>(\n  ${name}${more}\n): ${registry}[Name & keyof ${registry}];`;
  const onDocuments = settings.mongooseMajor > 6 ? ["$model", "model"] : ["$model"];
  const overloads = [
    byName("model", `,\n  ${PARAMETERS}`),
    `model<Doc extends mtgen.Generated, Named>(\n  name: mtgen.Generated extends Doc ? never : keyof ${registry},\n  ${PARAMETERS}\n): Named;`,
  ];
  return [
    overloads.map((overload) => `function ${overload}`).join("\n"),
    `interface Connection ${block(overloads)}`,
    `interface Document ${block(onDocuments.map((method) => byName(method)))}`,
    `interface Models extends ${registry} {}`,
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

import { isAugmented, keepsOwnTypes, type Model } from "../../model/index.js";
import { instanceTypeOverloads, registeredType } from "./instance-type.js";
import type { Output } from "../output.js";
import { declareInterface, key, literal, union, type Statement, type Support } from "../../dts/index.js";

export const MODEL_PARAMETERS = "schema?: unknown, collection?: string, options?: CompileModelOptions";

/** The models that `augment` asks for, less those in `untyped`. */
export function augmentedModels({ model, settings }: Output): Model[] {
  return model.models.filter((each) => isAugmented(each, settings));
}

/** The models to which `mongoose.model()` gives the generated types. */
function generatedModels(output: Output): Model[] {
  return augmentedModels(output).filter((model) => !keepsOwnTypes(model));
}

/** The type that the user's own code gives a model, where it can be spelled. */
export function statedTypeOf({ statedModelType, schema }: Model, output: Output): string | undefined {
  return statedModelType && output.scope.print(statedModelType, output.owner(output.schema(schema)));
}

/**
 * Types `connection.models`. An augmentation cannot change the type of a property, but it can change what a name in that
 * type means, and Mongoose's declarations use this name nowhere else. An alias cannot be merged, but where two outputs
 * meet in one program either will do. The comment has the form that tsc keeps when it writes declarations.
 */
const CONNECTION_MODELS = [
  "/** @ts-ignore: another output may declare the same */",
  "type Readonly<T> = globalThis.Readonly<T> & ([string, T[keyof T]] extends [keyof T, { baseModelName: unknown }] ? Models : unknown);",
];

interface Registry {
  declarations: Statement[];
  /** For `declare module "mongoose"`. */
  members: Support[];
}

/** Gives `mongoose.model("User", schema)` and `mongoose.models.User` their types, with no edit to the caller. */
export function declareRegistry(output: Output): Registry {
  const name = output.names.pool.claim("GeneratedModels");
  const generated = generatedModels(output).map((model) => ({
    name: model.name,
    type: registeredType(model, output),
  }));
  // `delete mongoose.models.User`, as for hot reloading, compiles only where `models` does not declare that name.
  const deleted = generatedModels(output).filter(({ isDeleted }) => isDeleted);
  const kept =
    deleted.length > 0
      ? `globalThis.Omit<${name}, ${union(deleted.map((each) => literal(each.name)))}>`
      : name;
  const stated = augmentedModels(output).flatMap((model) => {
    const type = !model.isDeleted && statedTypeOf(model, output);
    return type ? [`${key(model.name)}: ${type};`] : [];
  });
  if (generated.length + stated.length === 0) return { declarations: [], members: [] };
  const doc = "Each model by the name that it is registered under.";
  const hasGenerated = generated.length > 0;
  return {
    declarations: hasGenerated ? [{ ...declareInterface(name, generated), doc }] : [],
    members: [
      ...(hasGenerated ? modelOverloads(name, output) : []),
      { head: `interface Models${hasGenerated ? ` extends ${kept}` : ""}`, members: stated },
      ...CONNECTION_MODELS,
    ],
  };
}

function modelOverloads(registry: string, output: Output): Support[] {
  const { settings } = output;
  // The schema is `unknown` because any stricter type loses to Mongoose's overloads when tsc ranks by subtype.
  // Four type parameters are more than any of Mongoose's overloads takes, so explicit generics pass the first by.
  // `Erased` is `unknown` outside a call, as in `Parameters<…>` or a mock, where any name will do.
  const name = `name: Name & (unknown extends Erased ? string : string extends Name ? never : keyof ${registry})`;
  // Not every method of a union of models can be called.
  const found = `mtgen.IfUnion<Name, Model<any>, ${registry}[Name & keyof ${registry}]>`;
  const byName = (method: string, more = ""): string =>
    `${method}<Name extends string, _1, _2, _3, Erased = never>(\n  ${name}${more}\n): string extends Name ? any : ${found};`;
  const onDocuments = settings.mongooseMajor > 6 ? ["$model", "model"] : ["$model"];
  const overloads = [
    ...instanceTypeOverloads(generatedModels(output), registry, output),
    byName("model", `, ${MODEL_PARAMETERS}`),
    ...copyOverloads(output),
    `model<Doc extends mtgen.Generated, Named, Erased = never>(\n  name: unknown extends Erased ? string : mtgen.Generated extends Doc ? never : keyof ${registry}, ${MODEL_PARAMETERS}\n): Named;`,
  ];
  return [
    ...overloads.map((overload) => `function ${overload}`),
    { head: "interface Connection", members: overloads },
    { head: "interface Document", members: onDocuments.map((method) => byName(method)) },
  ];
}

/**
 * Types `connection.model(User.modelName, User.schema)`, for the models that the project makes again in that way.
 * The schema is known by its keys, as comparing whole schemas takes tsc past its limits.
 */
function copyOverloads(output: Output): string[] {
  const keysOf = ({ schema }: Model): string =>
    JSON.stringify(
      output
        .schema(schema)
        .fields.map(({ name }) => name)
        .sort(),
    );
  const isOnlyOne = (model: Model): boolean =>
    output.model.models.every((other) => other === model || keysOf(other) !== keysOf(model));
  return generatedModels(output)
    .filter((model) => model.isCopied && isOnlyOne(model))
    .map(({ schema }) => {
      const { model, raw } = output.family(output.schema(schema));
      return `model<Paths, _1, _2, _3>(
  name: [keyof Paths, keyof ${raw}] extends [keyof ${raw}, keyof Paths] ? string : never,
  schema: { obj: Paths }, collection?: string, options?: CompileModelOptions
): ${model};`;
    });
}

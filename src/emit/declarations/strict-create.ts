import { CODES } from "../../diagnostics/index.js";
import type { Model } from "../../model/index.js";
import type { Output } from "../output.js";
import { generic, literal, printType, type Support, type Type } from "../../dts/index.js";
import { augmentedModels, MODEL_PARAMETERS, statedTypeOf } from "./registry.js";

/** A model's type, with what creates documents held to the Input type under `--strict-create`. */
export function withStrictCreation(model: Type, input: string, document: string, output: Output): Type {
  return output.settings.strictCreate ? generic("mtgen.StrictModel", [model, input, document]) : model;
}

/** A model that states its interface keeps it, and is still held to its schema. Type arguments hide the name from inference. */
export function statedStrictOverloads(output: Output): Support[] {
  if (!output.settings.strictCreate) return [];
  const overloads = augmentedModels(output)
    .filter(({ stated }) => stated)
    .flatMap((model) => {
      const stated = statedTypeOf(model, output);
      if (!stated || model.stated?.some(({ of, on }) => of === "model" && on !== "model")) {
        warnUnchecked(model, output);
        return [];
      }
      const { input } = output.family(output.schema(model.schema));
      const document = `${output.scope.global("InstanceType")}<${stated}>`;
      const parameters = `name: ${literal(model.name)}, ${MODEL_PARAMETERS}`;
      return [
        `model<_1 = any, _2 = any, _3 = any>(${parameters}): ${printType(withStrictCreation(stated, input, document, output))};`,
      ];
    });
  if (overloads.length === 0) return [];
  return [
    ...overloads.map((each) => `function ${each}`),
    { head: "interface Connection", members: overloads },
  ];
}

function warnUnchecked({ name, location }: Model, output: Output): void {
  output.diagnostics.push({
    severity: "warning",
    code: CODES.uncheckedCreation,
    message: `--strict-create cannot check ${literal(name)}, whose own type stands in the place of what model() returns.`,
    location,
    hint: "State the interface as a type argument of Schema or model(), and leave the result without an annotation or a cast.",
  });
}

export function strictCreationTypes({ settings, scope }: Output): Support[] {
  if (!settings.strictCreate) return [];
  const Promise = scope.global("Promise");
  return [
    `type StrictModel<Model, Input, Doc> = StrictCreation<Input, Doc> &
      ${scope.global("Omit")}<Model, "create" | "insertMany" | "insertOne">;`,
    // No call can match `never`: those overloads keep the model assignable to Mongoose's looser Model. A rejected
    // call is reported by the last overload, which is why the one for a single document comes twice.
    {
      head: "interface StrictCreation<Input, Doc>",
      members: [
        "new (): Doc;",
        "new (doc: Input, fields?: unknown, options?: mongoose.AnyObject): Doc;",
        `create(): ${Promise}<null>;`,
        "create(...none: never[]): any;",
        `create(doc: Input): ${Promise}<Doc>;`,
        `create(docs: readonly Input[], options?: mongoose.SaveOptions & { ordered?: boolean }): ${Promise}<Doc[]>;`,
        `create(first: Input, second: Input, ...rest: Input[]): ${Promise}<Doc[]>;`,
        `create(doc: Input): ${Promise}<Doc>;`,
        "exists(none: never): any;",
        "insertOne(none: never): any;",
        "insertMany(none: never): any;",
        `insertOne(doc: Input, options?: mongoose.SaveOptions): ${Promise}<Doc>;`,
        `insertMany(
          docs: Input | readonly Input[],
          options: mongoose.InsertManyOptions & { rawResult: true }
        ): ${Promise}<mongoose.InsertManyResult<any>>;`,
        `insertMany(
          docs: Input | readonly Input[],
          options: mongoose.InsertManyOptions & { lean: true }
        ): ${Promise}<Input[]>;`,
        `insertMany(docs: Input | readonly Input[], options?: mongoose.InsertManyOptions): ${Promise}<Doc[]>;`,
      ],
    },
  ];
}

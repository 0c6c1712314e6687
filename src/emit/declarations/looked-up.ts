import { union, type Support } from "../../dts/index.js";
import type { Model } from "../../model/index.js";
import { holdsRef, schemasInside } from "../fields/reach.js";
import type { Output } from "../output.js";
import { constant, MODEL_HEAD, narrowsQueries, queryHead } from "../queries/index.js";
import { augmentedModels, statedTypeOf } from "./registry.js";

/**
 * `models.Post || model<IPost>(…)` is a `Model<any>` to Mongoose, and the output gives it its stated interface. That
 * says that a ref holds an id, so `populate()` on such a model makes the populated paths `any` again.
 */
export function lookedUpOverloads(output: Output): Support[] {
  if (documentsOf(output).length === 0) return [];
  const argument = constant("Argument extends mtgen.PopulateArgument", output);
  const paths = "mtgen.PathOf<mtgen.PathsOf<Argument>>";
  const loosened = (type: string): string => `mtgen.Loosened<${type}, ${paths}>`;
  const gate = (doc: string): string => `this: mtgen.IfLookedUp<${doc}, ${paths}, Erased>`;
  const { head, parameters } = queryHead(output);
  // The result, the raw type and the lean type change. The document type stays, to be recognised by the next call.
  const query = parameters.map((_, index) =>
    [0, 3, 6].includes(index) ? loosened(`Q[${index}]`) : `Q[${index}]`,
  );
  return [
    {
      head,
      members: [
        `populate<_, ${argument}, Q extends unknown[] = [${parameters.join(", ")}], Erased = never>(
          ${gate("Q[1]")}, path: Argument, ...more: unknown[]
        ): QueryWithHelpers<${query.join(", ")}>;`,
      ],
    },
    {
      head: MODEL_HEAD,
      members: [
        `populate<Docs, ${argument}, Doc = THydratedDocumentType, Erased = never>(
          ${gate("Doc")}, docs: Docs, options: Argument
        ): globalThis.Promise<${loosened("Docs")}>;`,
      ],
    },
    {
      head: "interface Document",
      members: [
        `populate<Self, ${argument}, Erased = never>(
          this: Self & mtgen.IfLookedUp<Self, ${paths}, Erased>, path: Argument, ...more: unknown[]
        ): globalThis.Promise<unknown extends Self ? any : ${loosened("Self")}>;`,
      ],
    },
  ];
}

export function lookedUpTypes(output: Output): string[] {
  const documents = documentsOf(output);
  if (documents.length === 0) return [];
  const [Exclude, Extract, Pick] = ["Exclude", "Extract", "Pick"].map((name) => output.scope.global(name));
  return [
    `type IfLookedUp<Doc, Paths, Erased> = unknown extends Erased
      ? {} | void
      : true extends IsAmong<Doc, ${union(documents)}> ? IfConcrete<Paths> : never;`,
    "type IsAmong<Doc, Listed> = Listed extends unknown ? IfSame<Doc, Listed, true, false> : never;",
    // The loose members come first, so that a callback on an array gets the loose element.
    `type Loosened<Data, Paths, Keys = "*" extends Paths ? ${Exclude}<keyof Data, "_id"> : Head<Paths>> = unknown extends Data
      ? Data
      : Data extends Scalar
        ? Data
        : Data extends readonly unknown[]
          ? Loosened<Data[number], Paths>[]
          : { [Key in keyof ${Pick}<Data, Keys & keyof Data>]: LoosenedField<Data[Key], Key, Paths> } &
              { [Key in ${Exclude}<Keys, keyof Data> & string]?: any } &
              Data;`,
    `type LoosenedField<Value, Key, Paths> = [${Extract}<mongoose.Unpacked<Value>, StatedId>] extends [never]
      ? [Tail<Paths, Key>] extends [never] ? Value : Loosened<Value, Tail<Paths, Key>>
      : any;`,
    "type StatedId = string | number | { _bsontype: string } | mongoose.Schema.Types.ObjectId | MapOf<any>;",
  ];
}

function documentsOf(output: Output): string[] {
  if (!narrowsQueries(output) || !output.settings.sharedOverloads) return [];
  const canPopulate = (model: Model): boolean => {
    const root = output.schema(model.schema);
    const schemas = [root, ...schemasInside(root, output)];
    return (
      holdsRef(schemas, () => true) ||
      schemas.some(({ virtuals }) => virtuals.some(({ populate }) => populate))
    );
  };
  // Under an annotation or a cast, it never was `any`.
  const wasAny = ({ isLookedUp, stated = [] }: Model): boolean =>
    !!isLookedUp && stated.every(({ of, on }) => of === "schema" || on === "model");
  return augmentedModels(output)
    .filter((model) => wasAny(model) && model.statedModelType && !model.isDeleted && canPopulate(model))
    .map((model) => `${output.scope.global("InstanceType")}<${statedTypeOf(model, output)}>`);
}

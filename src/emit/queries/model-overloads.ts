import type { Output } from "../output.js";
import { literal, type Support } from "../../dts/index.js";
import { hasLeanSchema } from "./facts.js";
import { shortOverloads } from "./fast-queries.js";
import { narrowsByObjects } from "./projections.js";
import { constant, globalsOf, narrowsQueries } from "./spelling.js";

const [FILTER, ID, UPDATE] = ["filter?: Filter", "id?: any", "update?: UpdateQuery<TRawDocType>"];
const PROJECTION = "projection?: Fields";

/** The methods that find documents: each one's parameters before the options, and Mongoose's name for what it does. */
const FINDERS: [method: string, parameters: string[], operation: string][] = [
  ["find", [FILTER, PROJECTION], "find"],
  ["findOne", [FILTER, PROJECTION], "findOne"],
  ["findById", [ID, PROJECTION], "findOne"],
  ["findOneAndUpdate", [FILTER, UPDATE], "findOneAndUpdate"],
  ["findByIdAndUpdate", [ID, UPDATE], "findOneAndUpdate"],
  ["findOneAndReplace", [FILTER, "replacement?: object"], "findOneAndReplace"],
  ["findOneAndDelete", [FILTER], "findOneAndDelete"],
  ["findByIdAndDelete", [ID], "findOneAndDelete"],
];

/**
 * Gives a true type to the calls whose projection or options change what is found, and leaves all others to Mongoose.
 *
 * These become each method's last overload, from which TypeScript takes `Parameters<…>`, `bind()` and the type of a
 * mock, for every model. There it reads `Erased` as `unknown`, and so finds a method that takes any `this` and gives
 * what Mongoose's last overload does. In a call `Erased` is its default, and `this` turns other models away.
 * Nothing infers `M`, so it is its constraint: the model's types, where they leave Model's variance as it is.
 */
export function modelOverloads(output: Output): Support[] {
  const { mongooseMajor } = output.settings;
  if (mongooseMajor < 7) return [];
  const hasLean = output.arity("Model") > 6;
  const filter = `${mongooseMajor >= 9 ? "QueryFilter" : "FilterQuery"}<TRawDocType>`;
  const lean = hasLean ? "TLeanResultType" : "TRawDocType";
  const types = `M extends [THydratedDocumentType, TRawDocType, TQueryHelpers, ${lean}, TInstanceMethods & TVirtuals]`;
  const finders = FINDERS.map(([method, parameters, operation]) => {
    const projects = parameters.includes(PROJECTION);
    const own = [
      "Wanted",
      types,
      ...(projects ? [constant("Fields extends mtgen.Projection = never", output)] : []),
      constant("Given extends mtgen.Options | null = never", output),
      "Erased = never",
    ];
    const call = `M, ${projects ? "Fields" : "never"}, Given, Erased`;
    const all = [`this: mtgen.IfDecided<${call}>`, ...parameters, "options?: Given"].join(", ");
    return `${method}<${own.join(", ")}>(${all.replace("Filter", filter)}): mtgen.Queried<Wanted, ${call}, ${literal(operation)}>;`;
  });
  const where = `where<Wanted, ${types}, Erased = never>(this: mtgen.IfDecided<M, never, never, Erased>, path?: string | object, value?: any): mtgen.Queried<Wanted, M, never, never, Erased, "find">;`;
  const populate = `populate<Docs, ${constant("Argument extends mtgen.PopulateArgument", output)}, M extends unknown[] = [THydratedDocumentType]>(this: mtgen.IfFills<M, Docs, Argument>, docs: Docs, options: Argument): ${globalsOf(output).Promise}<mtgen.Filled<M[0], Docs, Argument>>;`;
  const theirs = "TRawDocType, TQueryHelpers, TInstanceMethods, TVirtuals, THydratedDocumentType";
  const members = [
    ...shortOverloads(output),
    ...finders,
    ...(hasLeanSchema(output) ? [where] : []),
    ...(narrowsQueries(output) ? [populate] : []),
  ];
  return [{ head: `interface Model<${theirs}${hasLean ? ", TSchema, TLeanResultType" : ""}>`, members }];
}

export function modelTypes(output: Output): string[] {
  const { settings } = output;
  if (settings.mongooseMajor < 7) return [];
  const { Extract } = globalsOf(output);
  // From 9.10, Mongoose would make another kind of document for any projection.
  const matters = narrowsByObjects(output) ? `${Extract}<Fields, {}>` : "Selection<Fields>";
  const isLean = hasLeanSchema(output) && 'Having<ShapeOf<M[0]>["facts"], "lean">';
  const metadata = `{ includeResultMetadata: true }${settings.mongooseMajor < 8 ? " | { rawResult: true }" : ""}`;
  // Mongoose infers the type of a hydrated result from where it goes, unless it narrows that itself.
  const anyOr = narrowsByObjects(output) ? "[Fields] extends [string] ? any : M[0]" : "any";
  const rest = "[M[2], M[3], Operation, M[4], M[3]]";
  return [
    "type Projection = string | object | null | undefined;",
    `type IfDecided<M extends unknown[], Fields, Given, Erased> = unknown extends Erased
      ? unknown
      : [${[matters, `${Extract}<Given, Decisive>`, isLean].filter(Boolean).join(" | ")}] extends [never]
        ? never
        : [Fields] extends [null | undefined]
          ? IfKnown<M[0], IfConcrete<PathsOfFind<Fields, Given>>>
          : [Fields] extends [mongoose.ProjectionType<M[1]> | null | undefined]
            ? IfKnown<M[0], IfConcrete<PathsOfFind<Fields, Given>>>
            : never;`,
    `type Queried<Wanted, M extends unknown[], Fields, Given, Erased, Operation> = unknown extends Erased
      ? ${settings.mongooseMajor < 9 ? "any" : `QueryOf<Operation extends "find" ? M[0][] : M[0] | null, M[0], ${rest}>`}
      : Configured<
          Wanted,
          [Operation extends "find" ? [] : Single<Merged<{}, ${Extract}<Given, object>>>, M[0], ${rest}],
          ${Extract}<Fields, {}> | (Operation extends "find" | "findOne" ? never : At<Given, "fields">),
          Merged<{}, ${Extract}<Given, object>>,
          ${isLean ? `[${isLean}] extends [never] ? "document" : "lean"` : '"document"'},
          ${settings.strictSelect ? "M[0]" : anyOr}
        >;`,
    `type Single<Given> = Given extends ${metadata}
      ? { ok: 1; value: 0 }
      : Given extends { upsert: true } & mongoose.ReturnsNewDoc
        ? 0
        : 0 | null;`,
    `type IfFills<M extends unknown[], Docs, Argument> = unknown extends M[0]
      ? IfErased<M>
      : IfKnown<M[0], Understood<Argument, PathsOf<Argument> | IfKnown<mongoose.Unpacked<Docs>>>>;`,
    `type Filled<Doc, Docs, Argument> = unknown extends Doc | Docs
      ? any
      : Docs extends readonly (infer Each)[]
        ? Filled<Doc, unknown extends Each ? Doc : Each, Argument>[]
        : Docs extends Generated
          ? Repopulated<Docs, PathsOf<Argument>>
          : Changed<Docs, ShapeOf<Doc>["refs"], never, PathsOf<Argument>, "plain">;`,
  ];
}

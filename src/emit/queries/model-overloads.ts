import type { Output } from "../output.js";
import type { Support } from "../../dts/index.js";
import { castOverloads } from "./cast-data.js";
import { watchOverload } from "./change-streams.js";
import { hasLeanSchema } from "./facts.js";
import { shortOverloads } from "./fast-queries.js";
import { finderOverloads } from "./finders.js";
import { foreignIdOverloads } from "./foreign-ids.js";
import { narrowsByObjects } from "./projections.js";
import { constant, globalsOf, narrowsQueries } from "./spelling.js";

/** What the output adds to the methods of a model that find, cast or watch documents. */
export function modelOverloads(output: Output): Support[] {
  if (output.settings.mongooseMajor < 7) return [];
  const hasLean = output.arity("Model") > 6;
  const lean = hasLean ? "TLeanResultType" : "TRawDocType";
  const own = ["THydratedDocumentType", "TRawDocType", "TQueryHelpers", lean, "TInstanceMethods & TVirtuals"];
  const open = ["findById", "findByIdAndUpdate", "findByIdAndDelete", "findOneAndUpdate"];
  const finders = finderOverloads({ raw: "TRawDocType", types: own, gate: "IfDecided", open }, output);
  const types = `M extends [${own.join(", ")}]`;
  const where = `where<Wanted, ${types}, Erased = never>(this: mtgen.IfDecided<M, never, never, Erased>, path?: string | object, value?: any): mtgen.Queried<Wanted, M, never, never, Erased, "find">;`;
  const populate = `populate<Docs, ${constant("Argument extends mtgen.PopulateArgument", output)}, M extends unknown[] = [THydratedDocumentType]>(this: mtgen.IfFills<M, Docs, Argument>, docs: Docs, options: Argument): ${globalsOf(output).Promise}<mtgen.Filled<M[0], Docs, Argument>>;`;
  const theirs = "TRawDocType, TQueryHelpers, TInstanceMethods, TVirtuals, THydratedDocumentType";
  const members = [
    ...foreignIdOverloads(output),
    ...shortOverloads(output),
    ...finders,
    ...(hasLeanSchema(output) ? [where] : []),
    ...(narrowsQueries(output) ? [populate] : []),
    ...castOverloads(),
    watchOverload(output),
  ];
  return [{ head: `interface Model<${theirs}${hasLean ? ", TSchema, TLeanResultType" : ""}>`, members }];
}

export function modelTypes(output: Output): string[] {
  const { settings } = output;
  if (settings.mongooseMajor < 7) return [];
  const { Exclude, Extract } = globalsOf(output);
  // From 9.10, Mongoose would make another kind of document for any projection.
  const matters = narrowsByObjects(output) ? `${Extract}<Fields, {}>` : "Selection<Fields>";
  const ofSchema = hasLeanSchema(output)
    ? '[Having<ShapeOf<M[0]>["facts"], "lean">] extends [never] ? "document" : "lean"'
    : '"document"';
  const metadata = `{ includeResultMetadata: true }${settings.mongooseMajor < 8 ? " | { rawResult: true }" : ""}`;
  // Mongoose infers the type of a hydrated result from where it goes, unless it narrows that itself.
  const anyOr = narrowsByObjects(output) ? "[Fields] extends [string] ? any : M[0]" : "any";
  const rest = "[M[2], M[3], Operation, M[4], M[3]]";
  return [
    "type Projection = string | object | null | undefined;",
    // The form of what is found, unless the call says otherwise: that of the query so far, or else the schema's.
    `type ViewBefore<M extends unknown[]> = M extends { 5: infer Result } ? ViewOf<Result, M[0]> : ${ofSchema};`,
    `type IfChained<M extends unknown[], Fields, Given, Erased> = unknown extends Erased
      ? unknown
      : unknown extends M[0] | M[5]
        ? never
        : M[0] extends Generated
          ? M[5] extends infer _ ? (ViewBefore<M> extends string ? IfDecided<M, Fields, Given, Erased> : never) : never
          : never;`,
    `type IfDecided<M extends unknown[], Fields, Given, Erased> = unknown extends Erased
      ? unknown
      : [${matters} | AnyProjection<Fields> | Deciding<Given> | ${Exclude}<ViewBefore<M>, "document">] extends [never]
        ? never
        : [Fields] extends [null | undefined]
          ? IfKnown<M[0], IfConcrete<PathsOfFind<Fields, Given> | LeanOption<Given>>>
          : [Fields] extends [mongoose.ProjectionType<M[1]> | AnyProjection<Fields> | null | undefined]
            ? IfKnown<M[0], IfConcrete<PathsOfFind<Fields, Given> | LeanOption<Given>>>
            : never;`,
    `type Queried<Wanted, M extends unknown[], Fields, Given, Erased, Operation, IsOpen = false> = unknown extends Erased
      ? ${settings.mongooseMajor < 9 ? "any" : `IsOpen extends true ? any : QueryOf<Operation extends "find" ? M[0][] : M[0] | null, M[0], ${rest}>`}
      : Configured<
          Wanted,
          [Operation extends "find" ? [] : Single<Merged<{}, ${Extract}<Given, object>>>, M[0], ${rest}],
          ${Extract}<Fields, {}> | (Operation extends "find" | "findOne" ? never : At<Given, "fields">),
          Merged<{}, ${Extract}<Given, object>>,
          ViewBefore<M>,
          ${settings.strictSelect ? "M[0]" : anyOr}
        >;`,
    `type CursorOf<M extends unknown[], Given, Erased> = mongoose.Cursor<
      mongoose.Unpacked<unknown extends Erased ? M[5] : ResultOf<Configured<unknown, [M[5], M[0], [{}, M[1], "find", {}, M[3]]], never, Merged<{}, ${Extract}<Given, object>>, ViewBefore<M>, M[0]>>>,
      mongoose.QueryOptions<M[1]>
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
        : Docs extends Ours<Docs>
          ? Repopulated<Docs, PathsOf<Argument>>
          : Changed<Docs, ShapeOf<Doc>["refs"], never, PathsOf<Argument>, "plain">;`,
  ];
}

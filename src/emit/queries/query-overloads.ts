import { hasMongoose } from "../../model/index.js";
import type { Output } from "../output.js";
import type { Support } from "../../dts/index.js";
import { finderOverloads } from "./finders.js";
import { hasDocumentArrays } from "./inferred-data.js";
import { narrowsByObjects, selectMatters } from "./projections.js";
import { constant, globalsOf, narrowsQueries } from "./spelling.js";

/** The type parameters of Mongoose's Query after its result. A declaration that adds to it has to use the same names. */
function parametersOf(output: Output): string[] {
  // It was renamed in a patch release of 8.9.
  const isRenamed =
    output.typeParameters("Query")?.includes("TDocOverrides") ?? hasMongoose(output.settings, 8, 9);
  const overrides = isRenamed ? "TDocOverrides" : "TInstanceMethods";
  const all = ["DocType", "THelpers", "RawDocType", "QueryOp", overrides, "TLeanResultType"];
  return all.slice(0, output.arity("Query") - 1);
}

export function queryHead(output: Output): { head: string; parameters: string[] } {
  const parameters = ["ResultType", ...parametersOf(output)];
  return { head: `interface Query<${parameters.join(", ")}>`, parameters };
}

/**
 * Makes `lean()`, `populate()` and `select()` give true types, on the queries of generated models alone.
 *
 * As query helpers these would make every query an intersection, from which tsc cannot infer the `T` of a
 * `Query<T, …>` parameter. The query's own types come in as the default of `Q`, where they leave Query's variance as
 * it is. Each overload has two type parameters without a default, so that a call which states a type is Mongoose's.
 */
export function queryOverloads(output: Output): Support {
  const [doc, ...rest] = parametersOf(output);
  const types = `Q extends mtgen.QueryTypes = [ResultType, ${doc}, [${rest.join(", ")}]]`;
  const literal = (parameter: string): string => constant(parameter, output);
  const overload = (
    method: string,
    own: string[],
    gate: string,
    parameters: string,
    result: string,
  ): string =>
    `${method}<${["Wanted", ...own, types].join(", ")}>(this: mtgen.${gate}, ${parameters}): mtgen.${result};`;
  const paths = "mtgen.PathsOfCall<Argument, Select, From>";
  const selection = "mtgen.Selecting<mtgen.Selection<Fields>>";
  const lean = overload(
    "lean",
    ["_", literal("Lean extends boolean | mtgen.LeanOptions = true")],
    "IfOurs<Q, mtgen.IfConcrete<Lean>>",
    "options?: Lean",
    "Leaned<Wanted, Q, Lean>",
  );
  const hiddenAgain = output.settings.strictSelect ? [] : ["mtgen.HiddenAgain<Fields>"];
  // A call that changes nothing is passed on, since another output in the program may know its paths.
  const changes = [selection, ...hiddenAgain, "mtgen.AnyProjection<Fields>"].join(" | ");
  const select = overload(
    "select",
    [literal("Fields extends string | object")],
    `IfOurs<Q, [${changes}] extends [never] ? never : mtgen.IfConcrete<${selection}>>`,
    "fields: Fields",
    `Narrowed<Wanted, Q, ${[selection, ...hiddenAgain].join(", ")}>`,
  );
  const populating = [
    overload(
      "populate",
      [
        literal("Argument extends mtgen.PopulateArgument"),
        literal("Select = never"),
        "From extends mtgen.ModelOrName = never",
      ],
      `IfOurs<Q, mtgen.Understood<Argument, ${paths}>>`,
      "path: Argument, select?: Select, model?: From, match?: unknown",
      `Narrowed<Wanted, Q, mtgen.Loaded<${paths}, Q[1], true>>`,
    ),
    // For an argument of a generic type.
    overload(
      "populate",
      ["_"],
      "IfOurs<Q>",
      "path: mtgen.PopulateArgument, ...more: unknown[]",
      'Narrowed<Wanted, Q, "*">',
    ),
    overload(
      "setOptions",
      [literal("Given extends mtgen.Options")],
      "IfOurs<Q, [mtgen.Deciding<Given>] extends [never] ? never : mtgen.IfConcrete<mtgen.PathsOfFind<never, Given> | mtgen.LeanOption<Given>>>",
      "options: Given",
      "Configured<Wanted, Q, never, Given, mtgen.ViewOf<Q[0], Q[1]>, Q[1]>",
    ),
  ];
  // Mongoose's own takes null out by an intersection, which loses the name that a hover shows. `fastQueries` gives
  // that up, as every call would pay for it.
  const orFail = `orFail<Q extends unknown[] = [ResultType, ${doc}]>(this: mtgen.IfChanged<Q>, error?: NativeError | (() => NativeError)): QueryWithHelpers<mtgen.Sure<Q[0]>, ${[doc, ...rest].join(", ")}>;`;
  // The everyday calls again, by a shorter way to the same types.
  const shortLean = `lean<_1, _2, Q extends unknown[] = [ResultType, ${doc}]>(this: mtgen.IfUnchanged<Q[0], Q[1]>): QueryWithHelpers<mtgen.LeanOf<Q[0], Q[1]>, ${[doc, ...rest].join(", ")}>;`;
  const shortPopulate = overload(
    "populate",
    ["Path extends string"],
    "IfOurs<Q, mtgen.IfOneWord<Path>>",
    "path: Path",
    "Narrowed<Wanted, Q, Path, Path>",
  );
  const short = output.settings.fastQueries
    ? [shortLean, ...(narrowsQueries(output) ? [shortPopulate] : [])]
    : [];
  const members = [
    ...short,
    lean,
    ...(selectMatters(output) && output.settings.mongooseMajor > 6 ? [select] : []),
    ...(narrowsQueries(output) ? populating : []),
    ...(output.settings.fastQueries ? [] : [orFail]),
    ...chainedOverloads(output),
  ];
  return { head: queryHead(output).head, members };
}

/** Mongoose's finders and `cursor()` forget that the query is lean, and take no notice of their own options. */
function chainedOverloads(output: Output): string[] {
  if (output.settings.mongooseMajor < 7) return [];
  const [doc, helpers, raw, , overrides = "{}", lean = raw] = parametersOf(output);
  const types = [doc!, raw!, helpers!, lean!, overrides, "ResultType"];
  const given = constant("Given extends mtgen.Options = never", output);
  return [
    ...finderOverloads({ raw: raw!, types, gate: "IfChained", lacks: ["findOneAndReplace"] }, output),
    `cursor<_, M extends [${types.join(", ")}], ${given}, Erased = never>(
  this: mtgen.IfChained<M, never, Given, Erased>, options?: Given
): mtgen.CursorOf<M, Given, Erased>;`,
  ];
}

export function queryTypes(output: Output): Support[] {
  const { Extract } = globalsOf(output);
  const rest = parametersOf(output)
    .slice(1)
    .map((_, index) => `Rest[${index}]`);
  const views = ["lean", ...(output.hasLeanVirtuals ? ["leanWithVirtuals"] : []), "either"];
  const viewOf = views.reduceRight(
    (otherwise, view) => `Finds<Result, Viewed<Doc, "${view}">> extends true ? "${view}" : ${otherwise}`,
    "undefined",
  );
  const leanView = output.hasLeanVirtuals
    ? '[Lean] extends [{ virtuals: true }] ? "leanWithVirtuals" : "lean"'
    : '"lean"';
  const selection = narrowsByObjects(output)
    ? "[Given] extends [string | readonly string[]] ? Selection<Given> : Projected<Given>"
    : "Selection<Given>";
  return [
    // A query's result, its document, and the type arguments that are only passed on.
    "type QueryTypes = [unknown, unknown, unknown[]];",
    // A `this` for a query that finds a generated model's documents, and whose type its caller has not stated.
    `type IfOurs<Q extends QueryTypes, Then = unknown> = unknown extends Q[0] | Q[1]
      ? IfErased<Q[2]>
      : Q[1] extends Generated
        ? Q[0] extends infer _ ? (ViewOf<Q[0], Q[1]> extends string ? Then : never) : never
        : never;`,
    // Any `this` outside a call, where type parameters are their constraints. A real `any` or `unknown` is Mongoose's.
    'type IfErased<Types extends unknown[]> = number extends Types["length"] ? unknown : never;',
    'type IfChanged<Q extends unknown[]> = "~paths" extends keyof Q[1] ? IfKnown<Q[1], IfConcrete<Q[0]>> : IfErased<Q>;',
    `type ViewOf<Result, Doc> = Finds<Result, Doc> extends true ? "document" : ${viewOf};`,
    // While the types are generic, the outer condition puts off a comparison that would be costly and in vain.
    "type Finds<Result, Item> = Result | Item extends unknown ? IfSame<Result, Holding<Result, Item>, true, false> : never;",
    `type Holding<Result, Item> = Result extends unknown[]
      ? Item[]
      : Result extends null
        ? null
        : Result extends { ok: 0 | 1; lastErrorObject?: object; value: unknown }
          ? mongoose.ModifyResult<Item>
          : Item;`,
    `type QueryOf<Result, Doc, Rest extends unknown[]> = mongoose.QueryWithHelpers<Result, Doc, ${rest.join(", ")}>;`,
    "type Sure<Result> = unknown extends Result ? any : Result extends null | undefined ? never : Result;",
    "type Finding<Q extends QueryTypes, Doc, V> = QueryOf<Holding<Q[0], Viewed<Doc, V>>, Doc, Q[2]>;",
    // Where only the running program knows whether a query is lean, the members of a document are `any`.
    `type Viewed<Doc, V> = V extends "document"
      ? Doc
      : V extends "either" ? Doc | (Populated<Doc, never, "lean"> & mongoose.AnyObject) : Populated<Doc, never, V>;`,
    "type ResultOf<Query> = Query extends { then(fulfil: (result: infer Result) => any): any } ? Result : never;",
    // `Wanted` is inferred from where the query goes. Where that takes the query only as it was before, as in
    // `query = query.populate(…)`, it stays so.
    `type Fitted<Wanted, Q extends QueryTypes, Doc, V, Before> = unknown extends Q[1]
      ? any
      : unknown extends Wanted
        ? Finding<Q, Doc, V>
        : [Wanted] extends [never]
          ? Wanted
          : Finding<Q, Doc, V> extends Wanted
            ? Finding<Q, Doc, V>
            : Finding<Q, Before, V> extends Wanted
              ? Finding<Q, Before, V>
              : V extends "either"
                ? Finding<Q, Doc, Finding<Q, Doc, "document"> extends Wanted ? "document" : Finding<Q, Doc, "lean"> extends Wanted ? "lean" : V>
                : ${hasDocumentArrays(output) ? "FindingAsInferred<Wanted, Q, Doc, V>" : "Finding<Q, Doc, V>"};`,
    `type Narrowed<Wanted, Q extends QueryTypes, Paths, Gone = Replaced<PathOf<Paths>>> = unknown extends Q[1]
      ? any
      : Fitted<Wanted, Q, Populated<Q[1], Paths, "document", Gone>, ViewOf<Q[0], Q[1]>, Q[1]>;`,
    // A query keeps the last options for a path, but what is populated inside it adds up.
    "type Replaced<Path, All = Path> = Path extends string ? ([All] extends [Path] ? Path : [Tail<All, Path>] extends [never] ? Path : never) : never;",
    "type LeanOptions = { transform?: (doc: any) => unknown; [option: string]: any };",
    `type Leaned<Wanted, Q extends QueryTypes, Lean, Doc = Q[1]> = [Lean] extends [{ transform: {} }]
      ? QueryOf<Holding<Q[0], LooseData<Populated<Doc, never, "lean">>>, Doc, Q[2]>
      : Fitted<
          Wanted,
          Q,
          [Lean] extends [Unversioned] ? Populated<Doc, Unversioned, "document"> : Doc,
          [Lean] extends [true | object] ? (${leanView}) : [Lean] extends [false | undefined] ? "document" : "either",
          ShapeOf<Doc>["document"]
        >;`,
    "type Options = Populating<mongoose.QueryOptions<any>>;",
    // Options that change the type of what is found.
    "type Decisive = { lean: {} } | { populate: {} } | { projection: {} } | { fields: {} } | { select: {} };",
    // `Options` itself comes from `Parameters<…>`, and Mongoose would refuse its read-only arrays.
    `type Deciding<Given> = ${Extract}<Given, Decisive> | LeanOption<Given> | IfSame<Given & {}, Options, Given, never>;`,
    // Options that are only known to be Mongoose's `QueryOptions` say nothing of it.
    'type LeanOption<Given> = Given extends { lean: infer Lean } ? Lean : string extends keyof Given ? never : At<Given, "lean">;',
    // This too comes from `Parameters<…>`, and is wider than what Mongoose takes.
    "type AnyProjection<Fields> = Fields extends object ? IfSame<Fields, object, Fields, never> : never;",
    `type FindSelection<Given> = ${selection};`,
    `type PathsOfFind<Fields, Given> =
      ${narrowsQueries(output) ? "| (Given extends { populate: infer Argument } ? PathsOf<Argument> : never)" : ""}
      | Selecting<FindSelection<Fields | (Given extends Decisive ? At<Given, "projection" | "select"> : never)>>;`,
    `type Configured<Wanted, Q extends QueryTypes, Fields, Given, V, Before> = [LeanOption<Given>] extends [false | undefined]
      ? Fitted<Wanted, Q, Populated<Q[1], PathsOfFind<Fields, Given>, "document">, Given extends { lean: false } ? "document" : V, Before>
      : Leaned<Wanted, Q, LeanOption<Given>, Populated<Q[1], PathsOfFind<Fields, Given>, "document">>;`,
  ];
}

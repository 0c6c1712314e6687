import type { Support } from "../../dts/index.js";
import type { Output } from "../output.js";
import { hasDocumentArrays } from "./inferred-data.js";
import { narrowsByObjects } from "./projections.js";
import { globalsOf, narrowsQueries, queryParameters } from "./spelling.js";

/** The types that recognise a generated model's query, and work out what it finds after each call. */
export function queryTypes(output: Output): Support[] {
  const { Extract } = globalsOf(output);
  const rest = queryParameters(output)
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

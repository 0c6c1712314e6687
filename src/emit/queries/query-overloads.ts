import type { Output } from "../output.js";
import { block } from "../text/syntax.js";

/** The type parameters of Mongoose's Query after its document, as it names them, and as the overloads do. */
const PASSED_ON = [
  ["THelpers", "Helpers"],
  ["RawDocType", "Raw"],
  ["QueryOp", "Operation"],
  ["TDocOverrides", "Overrides"],
] as const;

function passedOn(output: Output): { theirs: string; ours: string[] } {
  const present = PASSED_ON.slice(0, output.arity("Query") - 2);
  return { theirs: present.map(([name]) => name).join(", "), ours: present.map(([, name]) => name) };
}

/**
 * Gives `lean()` its true type and makes `populate()` narrow, on the queries of generated models alone.
 *
 * As query helpers these would make every query an intersection, from which tsc cannot infer the `T` of a
 * `Query<T, …>` parameter. They read the query's types from `this`, so that Query's variance stays as it is.
 * tsc instantiates each type parameter many times for a call, so those that are only passed on travel as one.
 */
export function queryOverloads(output: Output): string {
  const { theirs } = passedOn(output);
  const inferred = "Doc extends mtgen.Generated, Result, Rest";
  const self = "mtgen.QueryOf<Result, Doc, Rest>";
  const lean = (parameter: string, view: string): string =>
    `lean<${inferred}>(\n  this: ${self},\n  ${parameter}\n): mtgen.Narrowed<Result, "${view}", never, Doc, Rest>;`;
  const populate = `populate<const Argument extends mtgen.PopulateArgument, Wanted, ${inferred}>(
  this: ${self},
  path: Argument,
  select?: unknown
): mtgen.PopulatedQuery<this, Wanted, Argument, Result, Doc, Rest>;`;
  return `interface Query<ResultType, DocType, ${theirs}> ${block([
    // With `object` beside them, the types can be inferred and yet never make two queries incompatible.
    `/** For the compiler only: there is no such property at run time. */
readonly "~types"?: mtgen.QueryTypes<DocType, mtgen.PassedOn<${theirs}>> | object;`,
    lean("lean?: true", "lean"),
    ...(output.hasLeanVirtuals
      ? [lean("options: { virtuals: true; [option: string]: unknown }", "leanWithVirtuals")]
      : []),
    // Mongoose 6 wraps each document in a type that a populated one is not assignable to.
    ...(output.settings.populateOverload && output.settings.mongooseMajor > 6 ? [populate] : []),
  ])}`;
}

export function queryTypes(output: Output): string {
  const { ours } = passedOn(output);
  const rest = ours.join(", ");
  const lean = output.arity("Query") > PASSED_ON.length + 2 ? ',\n      Populated<Doc, Paths, "lean">' : "";
  const leanView = output.hasLeanVirtuals
    ? '[Result] extends [Some<Populated<Doc, never, "leanWithVirtuals">>] ? "leanWithVirtuals" : "lean"'
    : '"lean"';
  const populated = "Narrowed<Result, ViewOf<Result, Doc>, PathsOf<Argument>, Doc, Rest>";
  return `interface Generated {
  "~shape": unknown;
}

type Some<Item> = Item | Item[] | null;

interface QueryTypes<Doc, Rest> {
  all: [Doc, Rest];
}

interface PassedOn<${rest}> {
  all: [${rest}];
}

interface TypedQuery<Result, Doc, Rest> {
  exec(): ${output.scope.global("Promise")}<Result>;
  readonly "~types"?: QueryTypes<Doc, Rest> | object;
}

/** A query that finds whole documents, hydrated or lean. */
type QueryOf<Result, Doc, Rest> = TypedQuery<Result, Doc, Rest> &
  ${output.scope.global("NoInfer")}<unknown extends Result | Doc ? never : true extends IsStray<Result, Doc> ? never : unknown>;

type IsStray<Result, Doc> = Result extends Some<Doc>
  ? never
  : Result extends Some<Doc | Populated<Doc, never, "lean">>
    ? never
    : true;

type ViewOf<Result, Doc> = [Result] extends [Some<Generated>] ? "document" : ${leanView};

type Holding<Result, Item> = Result extends readonly unknown[] ? Item[] : Result extends null ? null : Item;

type Narrowed<Result, V extends View, Paths, Doc, Rest> = Rest extends PassedOn<${ours.map((name) => `infer ${name}`).join(", ")}>
  ? mongoose.QueryWithHelpers<
      Holding<Result, Populated<Doc, Paths, V>>,
      Populated<Doc, Paths, "document">,
      ${rest}${lean}
    >
  : never;

/** \`Wanted\` is inferred from the variable in \`query = query.populate(…)\`, which thus keeps its type. */
type PopulatedQuery<Self, Wanted, Argument, Result, Doc, Rest> = unknown extends Wanted
  ? ${populated}
  : [Wanted, Self] extends [Self, Wanted]
    ? Wanted
    : ${populated};`;
}

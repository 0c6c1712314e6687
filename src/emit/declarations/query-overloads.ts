import type { Output } from "../output.js";
import { block } from "../text/syntax.js";
import { hasLeanVirtuals } from "./lean-virtuals.js";

/** The type parameters of Mongoose's Query after its result, as it names them, and as the overloads do. */
const PARAMETERS = [
  ["DocType", "Doc"],
  ["THelpers", "Helpers"],
  ["RawDocType", "Raw"],
  ["QueryOp", "Operation"],
  ["TDocOverrides", "Overrides"],
] as const;

function parametersOf(output: Output): { theirs: string; ours: string; rest: string } {
  const present = PARAMETERS.slice(0, output.arity("Query") - 1);
  const ours = present.map(([, name]) => name);
  return {
    theirs: present.map(([name]) => name).join(", "),
    ours: ours.join(", "),
    rest: ours.slice(1).join(", "),
  };
}

/**
 * Gives `lean()` its true type and makes `populate()` narrow, on the queries of generated models alone.
 *
 * As query helpers these would make every query an intersection, from which tsc cannot infer the `T` of a
 * `Query<T, …>` parameter. They read the query's types from `this`, so that Query's variance stays as it is.
 */
export function queryOverloads(output: Output): string {
  const { theirs, ours, rest } = parametersOf(output);
  const inferred = `Doc extends mtgen.Generated, Result extends mtgen.Found<Doc>, ${rest}`;
  const self = `mtgen.QueryOf<Result, ${ours}>`;
  const lean = (parameter: string, view: string): string =>
    `lean<${inferred}>(\n  this: ${self},\n  ${parameter}\n): mtgen.Narrowed<Result, "${view}", never, ${ours}>;`;
  const populate = `populate<const Argument extends mtgen.PopulateArgument, Wanted, ${inferred}>(
  this: ${self},
  path: Argument,
  select?: unknown
): mtgen.Keeping<this, Wanted, mtgen.Narrowed<Result, mtgen.ViewOf<Result, Doc>, mtgen.PathsOf<Argument>, ${ours}>>;`;
  return `interface Query<ResultType, ${theirs}> ${block([
    // With `object` beside them, the types can be inferred and yet never make two queries incompatible.
    `/** For the compiler only: there is no such property at run time. */\nreadonly "~types"?: [${theirs}] | object;`,
    lean("lean?: true", "lean"),
    ...(hasLeanVirtuals(output)
      ? [lean("options: { virtuals: true; [option: string]: unknown }", "leanWithVirtuals")]
      : []),
    // Mongoose 6 wraps each document in a type that a populated one is not assignable to.
    ...(output.settings.populateOverload && output.settings.mongooseMajor > 6 ? [populate] : []),
  ])}`;
}

export function queryTypes(output: Output): string {
  const { ours, rest } = parametersOf(output);
  const lean = output.arity("Query") > PARAMETERS.length + 1 ? ',\n  Populated<Doc, Paths, "lean">' : "";
  const leanView = hasLeanVirtuals(output)
    ? '[Result] extends [Some<Populated<Doc, never, "leanWithVirtuals">>] ? "leanWithVirtuals" : "lean"'
    : '"lean"';
  return `interface Generated {
  "~shape": unknown;
}

type Some<Item> = Item | Item[] | null;

type Found<Doc> = Some<Doc | Populated<Doc, never, "lean">>;

type QueryOf<Result, ${ours}> = {
  exec(): ${output.scope.global("Promise")}<Result>;
  readonly "~types"?: [${ours}] | object;
} & (0 extends 1 & (Result | Doc) ? never : unknown);

type ViewOf<Result, Doc> = [Result] extends [Some<Generated>] ? "document" : ${leanView};

type Holding<Result, Item> = Result extends readonly unknown[] ? Item[] : Result extends null ? null : Item;

type Narrowed<Result, V extends View, Paths, ${ours}> = mongoose.QueryWithHelpers<
  Holding<Result, Populated<Doc, Paths, V>>,
  Populated<Doc, Paths, "document">,
  ${rest}${lean}
>;

/** \`Wanted\` is inferred from the variable in \`query = query.populate(…)\`, which thus keeps its type. */
type Keeping<Self, Wanted, Otherwise> = unknown extends Wanted
  ? Otherwise
  : [Wanted, Self] extends [Self, Wanted]
    ? Wanted
    : Otherwise;`;
}

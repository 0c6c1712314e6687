import type { Output } from "../output.js";
import type { Support } from "../../dts/index.js";
import { finderOverloads } from "./finders.js";
import { selectMatters } from "./projections.js";
import { constant, narrowsQueries, queryHead, queryParameters } from "./spelling.js";

/**
 * Makes `lean()`, `populate()` and `select()` give true types, on the queries of generated models alone.
 *
 * As query helpers these would make every query an intersection, from which tsc cannot infer the `T` of a
 * `Query<T, …>` parameter. The query's own types come in as the default of `Q`, where they leave Query's variance as
 * it is. Each overload has two type parameters without a default, so that a call which states a type is Mongoose's.
 */
export function queryOverloads(output: Output): Support {
  const [doc, ...rest] = queryParameters(output);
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
  const [doc, helpers, raw, , overrides = "{}", lean = raw] = queryParameters(output);
  const types = [doc!, raw!, helpers!, lean!, overrides, "ResultType"];
  const given = constant("Given extends mtgen.Options = never", output);
  return [
    ...finderOverloads({ raw: raw!, types, gate: "IfChained", lacks: ["findOneAndReplace"] }, output),
    `cursor<_, M extends [${types.join(", ")}], ${given}, Erased = never>(
  this: mtgen.IfChained<M, never, Given, Erased>, options?: Given
): mtgen.CursorOf<M, Given, Erased>;`,
  ];
}

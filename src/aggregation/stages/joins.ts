import { entryOf, isWholeObject, textOf, type Data } from "../data.js";
import { evaluate } from "../expressions.js";
import { withPath } from "../reshaping.js";
import { checkPath, within, withVariables, type Finding, type Scope } from "../scope.js";
import { ANY, arrayOf, NUMBER, objectOf, type Shape } from "../shape.js";
import { union } from "../unions.js";
import { asObject } from "./projection.js";

/** Gives the rows of a pipeline that a stage holds. */
export type Run = (pipeline: Data, scope: Scope) => Shape;

function checkOption(argument: Data, name: string, scope: Scope, kind?: Finding["kind"]): void {
  const data = entryOf(argument, name);
  const path = textOf(data);
  if (path !== undefined) checkPath(path, data!.location, scope, kind);
}

/** Puts a value at the path that an option names. */
function withOption(row: Shape, argument: Data, name: string, value: Shape, { catalog }: Scope): Shape {
  const data = entryOf(argument, name);
  const path = textOf(data);
  if (!data) return row;
  return path === undefined ? ANY : withPath(asObject(row), path.split("."), value, catalog, "replaced");
}

function scopeOfCollection(name: Data | undefined, scope: Scope): Scope {
  return within(scope.catalog.documentsIn(textOf(name)), scope);
}

export function lookup(argument: Data, scope: Scope, run: Run): Shape {
  if (!isWholeObject(argument)) return ANY;
  const foreign = scopeOfCollection(entryOf(argument, "from"), scope);
  checkOption(argument, "localField", scope);
  checkOption(argument, "foreignField", foreign, "foreignField");
  const [given, pipeline] = [entryOf(argument, "let"), entryOf(argument, "pipeline")];
  const variables = isWholeObject(given)
    ? given.entries.map(({ key, value }) => [key, evaluate(value, scope)] as const)
    : [];
  // Variables that are not known may hide those of an outer `$lookup`.
  const inner =
    given && !isWholeObject(given) ? { ...foreign, variables: new Map() } : withVariables(variables, foreign);
  return withOption(scope.row, argument, "as", arrayOf(pipeline ? run(pipeline, inner) : foreign.row), scope);
}

export function graphLookup(argument: Data, scope: Scope): Shape {
  if (!isWholeObject(argument)) return ANY;
  const foreign = scopeOfCollection(entryOf(argument, "from"), scope);
  const [start, filter] = [entryOf(argument, "startWith"), entryOf(argument, "restrictSearchWithMatch")];
  if (start) evaluate(start, scope);
  if (filter) scope.filters.push({ filter, shape: foreign.row, model: scope.catalog.modelOf(foreign.row) });
  checkOption(argument, "connectFromField", foreign, "foreignField");
  checkOption(argument, "connectToField", foreign, "foreignField");
  return withOption(
    scope.row,
    argument,
    "as",
    arrayOf(withOption(foreign.row, argument, "depthField", NUMBER, scope)),
    scope,
  );
}

export function unionWith(argument: Data, scope: Scope, run: Run): Shape {
  const foreign = scopeOfCollection(isWholeObject(argument) ? entryOf(argument, "coll") : argument, scope);
  const pipeline = isWholeObject(argument) ? entryOf(argument, "pipeline") : undefined;
  return union([scope.row, pipeline ? run(pipeline, foreign) : foreign.row]);
}

export function facet(argument: Data, scope: Scope, run: Run): Shape {
  if (argument.kind !== "object") return ANY;
  const fields = argument.entries.map(({ key, value }) => [key, arrayOf(run(value, scope))] as const);
  return isWholeObject(argument) ? objectOf(fields) : ANY;
}

export function geoNear(argument: Data, scope: Scope): Shape {
  if (!isWholeObject(argument)) return ANY;
  return withOption(
    withOption(scope.row, argument, "distanceField", NUMBER, scope),
    argument,
    "includeLocs",
    ANY,
    scope,
  );
}

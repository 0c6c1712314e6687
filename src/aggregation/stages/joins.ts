import { entryOf, isWholeObject, textOf, type Data } from "../data.js";
import { evaluate } from "../expressions.js";
import { withPath } from "../reshaping.js";
import { checkPath, within, withVariables, type Finding, type StageContext } from "../context.js";
import { ANY, arrayOf, NUMBER, objectOf, type Shape } from "../shape.js";
import { union } from "../unions.js";
import { asObject } from "./projection.js";

/** Gives the rows of a pipeline that a stage holds. */
export type PipelineReader = (pipeline: Data, context: StageContext) => Shape;

function checkOption(argument: Data, name: string, context: StageContext, kind?: Finding["kind"]): void {
  const data = entryOf(argument, name);
  const path = textOf(data);
  if (path !== undefined) checkPath(path, data!.location, context, kind);
}

/** Puts a value at the path that an option such as `as` names, if that option is given. */
function withValueAt(row: Shape, option: Data | undefined, value: Shape, { catalog }: StageContext): Shape {
  if (!option) return row;
  const path = textOf(option);
  return path === undefined ? ANY : withPath(asObject(row), path.split("."), value, catalog, "replaced");
}

function scopeOfCollection(name: Data | undefined, context: StageContext): StageContext {
  return within(context.catalog.documentsIn(textOf(name)), context);
}

export function lookup(argument: Data, context: StageContext, run: PipelineReader): Shape {
  if (!isWholeObject(argument)) return ANY;
  const foreign = scopeOfCollection(entryOf(argument, "from"), context);
  checkOption(argument, "localField", context);
  checkOption(argument, "foreignField", foreign, "foreignField");
  const [given, pipeline] = [entryOf(argument, "let"), entryOf(argument, "pipeline")];
  const variables = isWholeObject(given)
    ? given.entries.map(({ key, value }) => [key, evaluate(value, context)] as const)
    : [];
  // Variables that are not known may hide those of an outer `$lookup`.
  const inner =
    given && !isWholeObject(given) ? { ...foreign, variables: new Map() } : withVariables(variables, foreign);
  const joined = pipeline ? run(pipeline, inner) : foreign.row;
  return withValueAt(context.row, entryOf(argument, "as"), arrayOf(joined), context);
}

export function graphLookup(argument: Data, context: StageContext): Shape {
  if (!isWholeObject(argument)) return ANY;
  const foreign = scopeOfCollection(entryOf(argument, "from"), context);
  const [start, filter] = [entryOf(argument, "startWith"), entryOf(argument, "restrictSearchWithMatch")];
  if (start) evaluate(start, context);
  if (filter)
    context.filters.push({ filter, shape: foreign.row, model: context.catalog.modelOf(foreign.row) });
  checkOption(argument, "connectFromField", foreign, "foreignField");
  checkOption(argument, "connectToField", foreign, "foreignField");
  const joined = withValueAt(foreign.row, entryOf(argument, "depthField"), NUMBER, context);
  return withValueAt(context.row, entryOf(argument, "as"), arrayOf(joined), context);
}

export function unionWith(argument: Data, context: StageContext, run: PipelineReader): Shape {
  const foreign = scopeOfCollection(isWholeObject(argument) ? entryOf(argument, "coll") : argument, context);
  const pipeline = isWholeObject(argument) ? entryOf(argument, "pipeline") : undefined;
  return union([context.row, pipeline ? run(pipeline, foreign) : foreign.row]);
}

export function facet(argument: Data, context: StageContext, run: PipelineReader): Shape {
  if (argument.kind !== "object") return ANY;
  const fields = argument.entries.map(({ key, value }) => [key, arrayOf(run(value, context))] as const);
  return isWholeObject(argument) ? objectOf(fields) : ANY;
}

export function geoNear(argument: Data, context: StageContext): Shape {
  if (!isWholeObject(argument)) return ANY;
  const row = withValueAt(context.row, entryOf(argument, "distanceField"), NUMBER, context);
  return withValueAt(row, entryOf(argument, "includeLocs"), ANY, context);
}

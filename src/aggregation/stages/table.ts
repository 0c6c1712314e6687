import { entryOf, isWholeObject, type Data } from "../data.js";
import { evaluate } from "../expressions.js";
import { withPath } from "../reshaping.js";
import type { StageContext } from "../context.js";
import { ANY, NUMBER, type Shape } from "../shape.js";
import { isBlind, isNever, optionsOf, union } from "../unions.js";
import { match, sort } from "./filtering.js";
import { bucket, count, group, sortByCount } from "./grouping.js";
import { facet, geoNear, graphLookup, lookup, unionWith, type PipelineReader } from "./joins.js";
import { addFields, asObject, project, unset } from "./projection.js";
import { unwind } from "./unwind.js";

type Stage = (argument: Data, context: StageContext, run: PipelineReader) => Shape;

const unchanged: Stage = (_, { row }) => row;

/** The stages that only choose rows or order them. */
export const SELECTING_STAGES: ReadonlyMap<string, Stage> = new Map([
  ["$match", match],
  ["$sort", sort],
  ["$limit", unchanged],
  ["$skip", unchanged],
  ["$sample", unchanged],
]);

/** After any other stage, nothing is known of the rows. */
export const STAGES: ReadonlyMap<string, Stage> = new Map([
  ...SELECTING_STAGES,
  ["$project", project],
  ["$addFields", addFields],
  ["$set", addFields],
  ["$unset", unset],
  ["$replaceRoot", replaceRoot],
  ["$replaceWith", replaceWith],
  ["$unwind", unwind],
  ["$group", group],
  ["$count", count],
  ["$sortByCount", sortByCount],
  ["$bucket", bucket],
  ["$bucketAuto", bucket],
  ["$setWindowFields", setWindowFields],
  ["$lookup", lookup],
  ["$graphLookup", graphLookup],
  ["$unionWith", unionWith],
  ["$facet", facet],
  ["$geoNear", geoNear],
  ["$search", search],
  ["$vectorSearch", search],
]);

function replaceRoot(argument: Data, context: StageContext): Shape {
  const root = isWholeObject(argument) ? entryOf(argument, "newRoot") : undefined;
  return root ? replaceWith(root, context) : ANY;
}

/** A root that is no object is an error, and so gives no row. */
function replaceWith(root: Data, context: StageContext): Shape {
  const options = optionsOf(evaluate(root, context));
  const row = union(options.filter(({ kind }) => ["object", "document", "map"].includes(kind)));
  return options.some(isBlind) || isNever(row) ? ANY : row;
}

const RANKS = ["$rank", "$denseRank", "$documentNumber", "$count"];

/** A window may be empty, so only the ranks are certain. */
function setWindowFields(argument: Data, { row, catalog }: StageContext): Shape {
  const output = entryOf(argument, "output");
  if (!isWholeObject(argument) || !isWholeObject(output)) return ANY;
  return output.entries.reduce((result, { key, value }) => {
    const isRank = RANKS.some((name) => entryOf(value, name));
    return withPath(result, key.split("."), isRank ? NUMBER : ANY, catalog, "entered");
  }, asObject(row));
}

/** Under `returnStoredSource`, a search gives only the fields that its index stores. */
function search(argument: Data, { row }: StageContext): Shape {
  return isWholeObject(argument) && !entryOf(argument, "returnStoredSource") ? row : ANY;
}

import { Aggregator } from "mingo/aggregator";
import { Context } from "mingo/core";
import * as accumulator from "mingo/operators/accumulator";
import * as expression from "mingo/operators/expression";
import * as pipeline from "mingo/operators/pipeline";
import * as projection from "mingo/operators/projection";
import * as query from "mingo/operators/query";

/** mingo takes a missing value for null, where a server passes over it. The operand is null outside a group. */
const withoutMissing = (operator) => (rows, operand, options) =>
  operator(
    operand === null
      ? rows.filter((each) => each !== undefined)
      : rows.filter((row) => accumulator.$first([row], { $type: operand }, options) !== "missing"),
    operand,
    options,
  );

/** mingo gives null for null, where the manual has an empty string. */
const orEmpty = (operator) => (row, operand, options) => operator(row, operand, options) ?? "";

/** mingo lists the fields that are missing too. */
const $objectToArray = (...args) =>
  expression.$objectToArray(...args)?.filter(({ v }) => v !== undefined) ?? null;

/** mingo gives NaN for a missing date, where the manual has null. */
function $dateDiff(...args) {
  const difference = expression.$dateDiff(...args);
  return Number.isNaN(difference) ? null : difference;
}

/** mingo's facets share their rows, so that one changes another's. */
function facets(rows, pipelines, collections) {
  const results = Object.entries(pipelines).map(([name, stages]) => [name, run(collections, stages, rows)]);
  return [Object.fromEntries(results)];
}

const context = Context.init({
  accumulator: {
    ...accumulator,
    ...Object.fromEntries(
      ["$push", "$addToSet", "$min", "$max"].map((name) => [name, withoutMissing(accumulator[name])]),
    ),
  },
  expression: {
    ...expression,
    $toLower: orEmpty(expression.$toLower),
    $toUpper: orEmpty(expression.$toUpper),
    $objectToArray,
    $dateDiff,
  },
  pipeline,
  projection,
  query,
});

/** BSON has no undefined: a field is left out, and an element is null. */
function asBson(value) {
  if (Array.isArray(value)) return Array.from(value, (each) => asBson(each) ?? null);
  if (value === null || typeof value !== "object" || value instanceof Date) return value;
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return Object.fromEntries(entries.map(([key, each]) => [key, asBson(each)]));
}

/** The rows that mingo gives for a pipeline on the parcels, mended where it departs from MongoDB's manual. */
export function run(collections, stages, start = collections.parcels) {
  const options = { context, collectionResolver: (name) => asBson(collections[name]) };
  const next = (rows, stage) =>
    stage.$facet
      ? facets(rows, stage.$facet, collections)
      : asBson(new Aggregator([stage], options).run(rows));
  return stages.reduce(next, asBson(start));
}

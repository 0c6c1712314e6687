import {
  missingPath,
  objectWith,
  readPipeline,
  type Data,
  type Filter,
  type Finding,
} from "../../aggregation/index.js";
import type { Step } from "../../calls/index.js";
import { CODES } from "../../diagnostics/index.js";
import { entriesOf, itemsOf } from "../data.js";
import { schemaOf, type Check } from "../findings.js";
import { topOf } from "../paths.js";
import { looksForOldField } from "./filter-paths.js";
import { checkFilter, checkMatch } from "./filters.js";
import { LOGICAL_OPERATORS } from "./operators.js";

/** The methods of an Aggregate that add the stage of their name, with their argument as it is. */
const STAGE_METHODS = new Set([
  "match",
  "group",
  "project",
  "addFields",
  "lookup",
  "graphLookup",
  "facet",
  "sort",
]);

export function checkPipeline(check: Check, [first, ...rest]: [Step, ...Step[]]): void {
  const { location } = first;
  const [given = { kind: "array", items: [], location }] = first.args;
  const end = rest.findIndex(
    ({ method, args }) => method !== "append" && !(STAGE_METHODS.has(method) && args[0]?.kind === "object"),
  );
  const added = rest.slice(0, end < 0 ? undefined : end).flatMap(stagesOf);
  const pipeline = given.kind === "array" ? { ...given, items: [...given.items, ...added] } : given;
  const { filters, findings } = readPipeline(pipeline, check.model, check.catalog);
  for (const finding of findings) reportField(check, finding);
  for (const filter of filters) checkStageFilter(check, filter);
}

function stagesOf({ method, args, location }: Step): Data[] {
  if (method === "append") return args.flatMap((each) => (each.kind === "array" ? each.items : [each]));
  return [objectWith(`$${method}`, location, args[0]!)];
}

function reportField(
  check: Check,
  { kind, path, location, stage, model, droppedBy, nearest, isGuarded }: Finding,
): void {
  const lack = model
    ? `${model} has no path "${path}"`
    : `In this pipeline on ${check.model.name}, the rows have no "${path}"${droppedBy ? ` after ${droppedBy}` : ""}`;
  const effects: Record<string, string> = {
    $lookup: "$lookup takes it for null, and joins the wrong documents or none",
    $match: "$match finds it missing in every row",
    $sort: "sorting by it does nothing",
    $unwind: "$unwind has nothing to unwind",
  };
  check.report(location, {
    code: kind === "foreignField" ? CODES.unknownForeignField : CODES.unknownStageField,
    message: `${lack}: ${effects[stage] ?? `${stage} finds no value there`}`,
    isNote: isGuarded,
    written: path,
    meant: nearest,
  });
}

function checkStageFilter(check: Check, { filter, shape, model }: Filter): void {
  if (model) {
    const places = [topOf(schemaOf({ ...check, model }))];
    return checkFilter({ ...check, model }, { places, prefix: "", isCast: false }, filter);
  }
  for (const entry of entriesOf(filter)) {
    const { key: path, value, location } = entry;
    if (LOGICAL_OPERATORS.has(path))
      for (const item of itemsOf(value)) checkStageFilter(check, { filter: item, shape });
    if (path.startsWith("$")) continue;
    const missing = missingPath(shape, path, check.catalog);
    const isGuarded = looksForOldField(entry);
    if (missing)
      reportField(check, { kind: "field", path, location, stage: "$match", ...missing, isGuarded });
    else checkMatch(check, { places: [], prefix: path, isCast: false }, value);
  }
}

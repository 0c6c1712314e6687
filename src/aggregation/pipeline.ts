import type { Model } from "../model/index.js";
import type { Catalog } from "./catalog.js";
import { isWholeObject, type Data } from "./data.js";
import type { Filter, Finding, Scope } from "./scope.js";
import { ANY, type Shape } from "./shape.js";
import { STAGES } from "./stages/table.js";
import { union } from "./unions.js";

interface Reading {
  /** The rows after each stage. */
  stages: Shape[];
  /** The rows that the call gives. */
  row: Shape;
  /** Every `$match`, in the pipelines of other stages too. Their `$expr` has been checked, and their keys have not. */
  filters: Filter[];
  findings: Finding[];
}

export function readPipeline(pipeline: Data, model: Model, catalog: Catalog): Reading {
  const [filters, findings]: [Filter[], Finding[]] = [[], []];
  const start = catalog.rowsOf(model);
  const scope = { catalog, row: start, stage: "", earlier: [], variables: new Map(), isGuarded: false };
  const stages = readStages(pipeline, { ...scope, filters, findings });
  // An operand that an operator reads twice is found twice.
  const distinct = new Map(findings.map((each) => [JSON.stringify([each.location, each.path]), each]));
  const row = catalog.isReshaped(model) ? ANY : (stages.at(-1) ?? start);
  return { stages, row, filters, findings: [...distinct.values()] };
}

function rowsOf(pipeline: Data, scope: Scope): Shape {
  return readStages(pipeline, scope).at(-1) ?? scope.row;
}

function readStages(pipeline: Data, start: Scope): Shape[] {
  if (pipeline.kind !== "array") return [ANY];
  let scope = start;
  return pipeline.items.map((item) => {
    const { row: before, earlier } = scope;
    const entry = isWholeObject(item) && item.entries.length === 1 ? item.entries[0] : undefined;
    const stage = entry?.key ?? "";
    const after = (entry && STAGES.get(stage)?.(entry.value, { ...scope, stage }, rowsOf)) ?? ANY;
    const row = item.isConditional ? union([before, after]) : after;
    // Rows that are not known may seem to have had any path.
    scope = { ...scope, row, earlier: before.kind === "any" ? [] : [...earlier, { stage, row: before }] };
    return row;
  });
}

import type { Model } from "../model/index.js";
import type { Catalog } from "./catalog.js";
import { isWholeObject, type Data } from "./data.js";
import type { Filter, Finding, StageContext } from "./context.js";
import { ANY, type Shape } from "./shape.js";
import { STAGES } from "./stages/table.js";
import { union } from "./unions.js";

interface PipelineReport {
  /** The rows that the call gives. */
  row: Shape;
  /** Every `$match`, in the pipelines of other stages too. Their `$expr` has been checked, and their keys have not. */
  filters: Filter[];
  findings: Finding[];
}

export function readPipeline(pipeline: Data, model: Model, catalog: Catalog): PipelineReport {
  const [filters, findings]: [Filter[], Finding[]] = [[], []];
  const start = catalog.rowsOf(model);
  const context = { catalog, row: start, stage: "", earlier: [], variables: new Map(), isGuarded: false };
  const row = rowsAfter(pipeline, { ...context, filters, findings });
  // An operand that an operator reads twice is found twice.
  const distinct = new Map(findings.map((each) => [JSON.stringify([each.location, each.path]), each]));
  return { row: catalog.isReshaped(model) ? ANY : row, filters, findings: [...distinct.values()] };
}

function rowsAfter(pipeline: Data, start: StageContext): Shape {
  if (pipeline.kind !== "array") return ANY;
  let context = start;
  for (const item of pipeline.items) {
    const { row: before, earlier } = context;
    const entry = isWholeObject(item) && item.entries.length === 1 ? item.entries[0] : undefined;
    const stage = entry?.key ?? "";
    const after = (entry && STAGES.get(stage)?.(entry.value, { ...context, stage }, rowsAfter)) ?? ANY;
    const row = item.isConditional ? union([before, after]) : after;
    // Unknown rows pass for having any path, so no stage up to here can be blamed for dropping one.
    context = { ...context, row, earlier: before.kind === "any" ? [] : [...earlier, { stage, row: before }] };
  }
  return context.row;
}

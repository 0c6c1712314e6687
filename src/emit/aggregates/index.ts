import type { Settings } from "../../config/index.js";
import { CODES } from "../../diagnostics/index.js";
import { block, comment, declareType, indent, literal, union, type Statement } from "../../dts/index.js";
import type { Model, SchemaModel } from "../../model/index.js";
import type { Project } from "../../project/index.js";
import type { Output } from "../output.js";
import { hasTypeScript } from "../toolchain.js";
import { findAggregates, type AggregateCall } from "./calls.js";
import { declareMachinery } from "./machinery.js";
import { marksOf } from "./model-keys.js";
import { printPattern } from "./print-pattern.js";
import { RowPrinter } from "./rows.js";
import { tableOf, type TypedPipeline } from "./table.js";

/** What `--typed-aggregates` adds: each model's pipelines with their rows, and the overload that looks them up. */
export function declareAggregates(model: SchemaModel, project: Project, output: Output): Statement[] {
  const obstacle = obstacleIn(output.settings);
  if (obstacle) {
    const message = `--typed-aggregates has no effect ${obstacle}.`;
    output.diagnostics.push({ severity: "note", code: CODES.obsoleteOption, message });
    return [];
  }
  const calls = findAggregates(model, output.settings, project);
  for (const call of calls)
    if (!call.model) noteUntyped(call, "the call could not be tied to one model", output);
  const rows = new RowPrinter(output);
  const tables: Statement[] = [];
  const entries: string[] = [];
  // A discriminator comes before its base, whose keys it has too.
  for (const each of model.models.toSorted((a, b) => Number(!a.base) - Number(!b.base))) {
    const own = calls.filter((call) => call.model?.name === each.name);
    const marks = own.length > 0 ? marksOf(each, output) : [];
    const table = marks.length > 0 ? tableOf(each, own, rows.catalog, output) : [];
    for (const call of own.filter((call) => !table.some(({ calls }) => calls.includes(call))))
      noteUntyped(call, reasonFor(call, each, marks, rows), output);
    if (table.length === 0) continue;
    const name = output.claim(`${output.family(output.schema(each.schema)).lean}Aggregates`);
    tables.push(declareType(name, tuple(table.map((typed) => printEntry(typed, rows, output)))));
    entries.push(block([`model: ${union(marks)};`, `aggregates: ${name};`]));
  }
  if (entries.length === 0) return [];
  const registry = output.claim("GeneratedAggregates");
  return [
    comment(
      "---- Aggregations ----",
      "Each pipeline with its row. `unknown` stands for a part that the row does not depend on.",
    ),
    ...tables,
    ...rows.declarations(),
    declareType(
      registry,
      tuple(entries),
      "Each model's pipelines, and how to tell the model by the T of its Model<T>.",
    ),
    ...declareMachinery(registry, output),
  ];
}

function obstacleIn(settings: Settings): string | undefined {
  if (settings.compat) return "under --compat";
  if (!settings.importMongoose) return "under --no-mongoose";
  return hasTypeScript(settings, 4, 9) ? undefined : "before TypeScript 4.9";
}

function printEntry({ pattern, row }: TypedPipeline, rows: RowPrinter, output: Output): string {
  return block([`pipeline: ${printPattern(pattern, output)};`, `row: ${rows.print(row)};`]);
}

function tuple(items: readonly string[]): string {
  return `[\n${indent(items.map((each) => `${each},`).join("\n"))}\n]`;
}

function reasonFor(call: AggregateCall, model: Model, marks: string[], { catalog }: RowPrinter): string {
  if (marks.length === 0) return `the type of ${literal(model.name)} cannot be told from another model's`;
  if (catalog.isReshaped(model)) return `a hook of ${literal(model.name)} may change them`;
  return call.isExtended
    ? "a later statement adds a stage"
    : "they depend on something that is not written in the call";
}

function noteUntyped({ location }: AggregateCall, reason: string, output: Output): void {
  output.diagnostics.push({
    severity: "note",
    code: CODES.untypedAggregate,
    message: `The rows of this aggregation stay any, since ${reason}.`,
    location,
    hint: "State their type, as in aggregate<Row>(…).",
  });
}

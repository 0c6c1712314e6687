import { keyOf, readPipeline, type Catalog, type Data, type Shape } from "../../aggregation/index.js";
import { compareText } from "../../diagnostics/index.js";
import type { Model } from "../../model/index.js";
import type { Output } from "../output.js";
import type { AggregateCall } from "./calls.js";
import { patternOf, sizeOf, type Detail } from "./patterns.js";
import { printPattern } from "./print-pattern.js";

export interface TypedPipeline {
  pattern: Data;
  row: Shape;
  /** The calls that it was made from. */
  calls: AggregateCall[];
}

/** One model's pipelines, in the order in which tsc is to try them. Where the calls stand has no bearing on it. */
export function tableOf(
  model: Model,
  calls: readonly AggregateCall[],
  catalog: Catalog,
  output: Output,
): TypedPipeline[] {
  const textOf = (pattern: Data): string => printPattern(pattern, output, "sorted");
  const table = new Map<string, TypedPipeline>();
  const misleading = new Set<string>();
  for (const call of calls) {
    const read = (detail: Detail): { text: string; pattern: Data; row: Shape } => {
      const pattern = patternOf(call.pipeline, detail);
      // To tsc, `{ a: 1, ...more }` may look just like the `{ a: 1 }` of another call.
      const [text, apparent] = [textOf(pattern), textOf(patternOf(withoutSpreads(call.pipeline), detail))];
      if (apparent !== text) misleading.add(apparent);
      return { text, pattern, row: readPipeline(pattern, model, catalog).row };
    };
    const [written, likely] = [read("written"), read("likely")];
    const useful = keyOf(written.row) === keyOf(likely.row) ? [written] : [written, likely];
    for (const { text, pattern, row } of useful) {
      if (call.isExtended) misleading.add(text);
      else if (isKnown(row))
        table.set(text, { pattern, row, calls: [...(table.get(text)?.calls ?? []), call] });
    }
  }
  return [...table]
    .filter(([text]) => !misleading.has(text))
    .sort(([a, first], [b, second]) => sizeOf(second.pattern) - sizeOf(first.pattern) || compareText(a, b))
    .map(([, each]) => each);
}

function isKnown(row: Shape): boolean {
  return row.kind === "object" ? !row.isOpen || row.fields.size > 0 : row.kind !== "any";
}

/** As tsc sees it, where each object's spreads are of a type with an index signature. */
function withoutSpreads(data: Data): Data {
  if (data.kind === "array") return { ...data, items: data.items.map(withoutSpreads) };
  if (data.kind !== "object") return data;
  return {
    ...data,
    isOpen: false,
    entries: data.entries.map((each) => ({ ...each, value: withoutSpreads(each.value) })),
  };
}

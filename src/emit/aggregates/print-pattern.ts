import type { Data } from "../../aggregation/index.js";
import { compareText } from "../../diagnostics/index.js";
import { key, literal } from "../../dts/index.js";
import type { Output } from "../output.js";

/** The key that lets an object have more keys than its pattern. */
export const MORE = literal("...");

/** A pattern as the type that `mtgen.Fits` compares a pipeline with. The order of keys means nothing to tsc. */
export function printPattern(pattern: Data, output: Output, order: "written" | "sorted" = "written"): string {
  const print = (each: Data): string => printPattern(each, output, order);
  switch (pattern.kind) {
    case "literal":
      return typeof pattern.value === "number" && !Number.isFinite(pattern.value)
        ? "never"
        : literal(pattern.value);
    case "array":
      return `[${pattern.items.map(print).join(", ")}]`;
    case "object": {
      if (pattern.isConditional) return "...mtgen.SelectingStage[]";
      const last = new Map(pattern.entries.map((each) => [each.key, each.value]));
      const members = [...last].map(([name, value]) => `${key(name)}: ${print(value)}`);
      if (order === "sorted") members.sort(compareText);
      if (pattern.isOpen) members.push(`${MORE}: unknown`);
      return members.length > 0 ? `{ ${members.join("; ")} }` : "{}";
    }
    case "unknown":
      if (pattern.isSpread) return "...unknown[]";
      if (pattern.instanceOf === "ObjectId") return "mongoose.Types.ObjectId";
      if (pattern.instanceOf === "Date") return output.scope.global("Date");
      return pattern.instanceOf?.toLowerCase() ?? "unknown";
  }
}

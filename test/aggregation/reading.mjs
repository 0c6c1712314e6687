import { Catalog, readPipeline } from "../../dist/aggregation/index.js";
import { readProgram } from "../support/read-program.mjs";

/** Stands for a part of a pipeline that is not known. */
export const UNKNOWN = Symbol("unknown");

/** A value as the reader takes it. Each part is on a line of its own. */
function dataOf(value, lines = { last: 0 }) {
  const next = () => ({ file: "/app/uses.ts", line: ++lines.last, column: 1 });
  const location = next();
  if (value === UNKNOWN) return { kind: "unknown", location };
  if (Array.isArray(value))
    return { kind: "array", location, items: value.map((each) => dataOf(each, lines)) };
  if (value === null || typeof value !== "object") return { kind: "literal", location, value };
  const entries = Object.entries(value).map(([key, each]) => ({
    key,
    location: next(),
    value: dataOf(each, lines),
  }));
  return { kind: "object", location, entries };
}

/** Reads pipelines, given as plain values, on the models that a source registers. */
export function readerOf(source) {
  const { model, settings } = readProgram({ "models.ts": source }, { typedAggregates: true });
  const catalog = new Catalog(model, settings);
  const named = (name) => model.models.find((each) => each.name === name);
  return { catalog, read: (name, pipeline) => readPipeline(dataOf(pipeline), named(name), catalog) };
}

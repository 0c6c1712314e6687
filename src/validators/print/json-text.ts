import { HEADER, indent } from "../../dts/index.js";
import type { Keywords } from "./keywords.js";

const LINE_WIDTH = 72;

/** JSON has no comments, so the mark of a generated file is its first key. */
export function printJsonFile(content: Keywords): string {
  const entries = [["$comment", HEADER] as const, ...Object.entries(content)];
  return `${block("{", entries.map(printEntry), "}")}\n`;
}

function printEntry([name, value]: readonly [string, unknown]): string {
  return `${JSON.stringify(name)}: ${printJson(value)}`;
}

/** What is short stands on one line. */
function printJson(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const items = isList
    ? value.map(printJson)
    : Object.entries(value)
        .filter(([, each]) => each !== undefined)
        .map(printEntry);
  if (items.length === 0) return isList ? "[]" : "{}";
  const flat = isList ? `[${items.join(", ")}]` : `{ ${items.join(", ")} }`;
  if (flat.length <= LINE_WIDTH && !flat.includes("\n")) return flat;
  return isList ? block("[", items, "]") : block("{", items, "}");
}

function block(open: string, items: string[], close: string): string {
  return `${open}\n${indent(items.join(",\n"))}\n${close}`;
}

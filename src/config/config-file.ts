import type { ParseError } from "jsonc-parser";
import { CODES, Failure, type Diagnostic, type Location } from "../diagnostics/index.js";
import { libraries } from "../files/index.js";
import type { AllOptions } from "./options.js";
import { isRecord, validateOptions } from "./validate.js";

export const CONFIG_NAME = "mtgen.config.json";

export function readConfigFile(file: string, text: string): { options: AllOptions; notes: Diagnostic[] } {
  const locate = (keys: string[]): Location => {
    const { parseTree, findNodeAtLocation } = libraries.jsonc();
    const tree = parseTree(text);
    return locationAt(file, text, (tree && findNodeAtLocation(tree, keys))?.parent?.offset ?? 0);
  };
  return validateOptions(parseJsonObject(file, text), { kind: "key", locate });
}

/** Takes comments and trailing commas, and an empty file for an empty object. */
export function parseJsonObject(file: string, text: string): Record<string, unknown> {
  const value = parseJson(file, text) ?? {};
  if (isRecord(value)) return value;
  throw new Failure(CODES.badConfig, "This file must hold a JSON object.", {
    location: locationAt(file, text, 0),
  });
}

function parseJson(file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const { parse, printParseErrorCode } = libraries.jsonc();
    const errors: ParseError[] = [];
    const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    const [first] = errors;
    if (!first) return value;
    const reason = printParseErrorCode(first.error).replace(/(?<=.)[A-Z]/g, " $&");
    throw new Failure(CODES.badConfig, `This file is not valid JSON: ${reason.toLowerCase()}.`, {
      location: locationAt(file, text, first.offset),
      hint: reason.includes("Escape")
        ? "Write a path with forward slashes, or double each backslash."
        : undefined,
    });
  }
}

function locationAt(file: string, text: string, offset: number): Location {
  const lines = text.slice(0, offset).split("\n");
  return { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

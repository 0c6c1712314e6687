import type { Code } from "./codes.js";

/** A place in a file. The path is absolute, with forward slashes; line and column count from 1. */
export interface Location {
  file: string;
  line: number;
  column: number;
}

export interface Diagnostic {
  /** An error stops the run, a warning fails it only under `strict`, and a note never does. */
  severity: "error" | "warning" | "note";
  code: Code;
  message: string;
  location?: Location;
  /** The field or member concerned, as `overrides` spells it: `User.address.city`. */
  path?: string;
  /** How to mend it. */
  hint?: string;
}

/** An expected reason why mtgen cannot run. It is reported as its diagnostic, without a stack trace. */
export class Failure extends Error {
  readonly diagnostic: Diagnostic;

  constructor(code: Code, message: string, details: Pick<Diagnostic, "location" | "path" | "hint"> = {}) {
    super(message);
    this.diagnostic = { severity: "error", code, message, ...details };
  }
}

/** Orders by code unit, so that no result depends on the locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** In file order, each once. */
export function sortDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map(
    diagnostics.map((each) => [JSON.stringify([each.code, each.location, each.path, each.message]), each]),
  );
  return [...distinct.values()].sort(
    (a, b) =>
      compareText(a.location?.file ?? "", b.location?.file ?? "") ||
      (a.location?.line ?? 0) - (b.location?.line ?? 0) ||
      (a.location?.column ?? 0) - (b.location?.column ?? 0) ||
      compareText(a.path ?? "", b.path ?? "") ||
      compareText(a.message, b.message),
  );
}

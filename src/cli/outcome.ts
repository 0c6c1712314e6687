import { CODES, Failure, type Diagnostic } from "../diagnostics/index.js";
import type { Result } from "../pipeline/index.js";

/** What came of a run, for a reporter to tell. */
export interface Outcome {
  status: "written" | "unchanged" | "printed" | "checked" | "stale" | "failed";
  exitCode: 0 | 1 | 2;
  diagnostics: Diagnostic[];
  milliseconds: number;
  /** The file that was written or compared. */
  output?: string;
  /** The types were written where there were none, and a first-time user needs the next step. */
  isFirstRun?: boolean;
  result?: Result;
  diff?: string;
}

/** Only a fault in mtgen itself shows its stack. */
export function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof Failure) return error.diagnostic;
  return {
    severity: "error",
    code: CODES.internalError,
    message: `mtgen met a fault of its own: ${error instanceof Error ? error.stack : String(error)}`,
    hint: "Please report this, with the schema that causes it if you can.",
  };
}

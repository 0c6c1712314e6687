import { outputsOf, type Settings } from "../config/index.js";
import { Failure, type Diagnostic } from "../diagnostics/index.js";
import { withoutOutput, type StampedFiles } from "../files/index.js";
import type { Memo } from "../memo/index.js";
import type { SchemaModel } from "../model/index.js";
import { analyze, type Analysis, type OutputFile } from "../pipeline/index.js";

export type Generated = Analysis & { text: string; model: SchemaModel; outputs: OutputFile[] };

/** Gives the same types, without the formatting, validators and map that the compiler has no use for. */
export function forDraft(settings: Settings): Settings {
  return { ...settings, format: false, emit: {}, declarationMap: false };
}

/** Runs the pipeline in memory, and throws its first error. */
export async function generate(settings: Settings, files: StampedFiles, memo: Memo): Promise<Generated> {
  const task = { kind: "declarations" } as const;
  const analysis = await analyze({ settings, task, memo, files: withoutOutput(files, outputsOf(settings)) });
  const { text, model, diagnostics } = analysis;
  if (text !== undefined && model)
    return { ...analysis, text, model, outputs: [{ path: settings.output, text }, ...analysis.files] };
  const { code, message, ...details } = diagnostics.find(
    ({ severity }) => severity === "error",
  ) as Diagnostic;
  throw new Failure(code, message, details);
}

import { Failure } from "../diagnostics/index.js";
import { lintProject } from "../lint/index.js";
import type { Job, Result } from "../pipeline/index.js";
import { openProject } from "../project/index.js";

/** Lint in the place of a build, so that the cache, the watcher and the reporters serve both. */
export function lint({ settings, files, memo, onStage }: Job, paths: string[]): Result {
  const nothing = { text: undefined, files: [], standalone: 0, statedModels: [] };
  const project = openProject(settings, files, memo);
  onStage?.("checking queries");
  try {
    const report = lintProject(project, settings, paths);
    if (report.queries) project.memo.sweep();
    return { ...nothing, ...report };
  } catch (error) {
    // As a result, it keeps what was read, and a watcher notices when that is mended.
    if (!(error instanceof Failure)) throw error;
    return { ...nothing, models: 0, diagnostics: [error.diagnostic] };
  }
}

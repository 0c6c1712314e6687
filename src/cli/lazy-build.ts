/* eslint-disable @typescript-eslint/no-require-imports -- a cached run must load none of these */
import type { Job, Result } from "../pipeline/index.js";

/** Loads the stages and the compiler, and builds. On a first build, another thread loads Prettier meanwhile. */
export function lazyBuild(job: Job): Promise<Result> {
  const { settings, task, files, memo } = job;
  if (task.kind === "lint")
    return Promise.resolve((require("./lint.js") as typeof import("./lint.js")).lint(job, task.paths));
  // After an earlier build, Prettier has little or nothing left to do.
  if (memo?.isEmpty && settings.format && task.kind !== "diagram") {
    const { startPrettierThread } =
      // eslint-disable-next-line no-restricted-syntax -- the index would load the compiler before the thread starts
      require("../format/prettier-thread.js") as typeof import("../format/prettier-thread.js");
    startPrettierThread(files, settings.output);
  }
  return (require("../pipeline/index.js") as typeof import("../pipeline/index.js")).build(job);
}

import { Memo, NO_SOURCE, type Read } from "../../memo/index.js";
import type { Project } from "../../project/index.js";
import { unlessTooDeep } from "../nesting.js";
import { readProbes } from "./read-probes.js";
import { ResultCache } from "./result-cache.js";
import { loadProgram } from "./loading/program.js";
import type { ProbeResults, CheckerInput } from "./checker-input.js";

const TREES = "checker's trees";

/** Infers the type of each probe that has no valid cached result. If all have one, the checker is not loaded. */
export function infer(input: CheckerInput, { memo, files }: Project): ProbeResults {
  // Parsed files have their own memo, so that a build that needs no checker does not sweep them away.
  const trees = (): Memo =>
    memo.get(TREES, NO_SOURCE, () => (memo.isLasting ? new Memo() : Memo.forOneBuild()));
  trees();
  const kept = memo.isLasting ? new ResultCache(input, memo, files) : undefined;
  const results: ProbeResults = new Map(input.probes.map(({ id }) => [id, kept?.recall(id)]));
  const open = (): CheckerInput["probes"] => input.probes.filter(({ id }) => !results.get(id));

  // A stack overflow leaves the checker unusable, so the remaining probes get a new one.
  while (open().length > 0) {
    const reads = new Set<Read>();
    const loaded = unlessTooDeep(() => loadProgram(input, files, reads, trees()));
    if (loaded) kept?.prepare(loaded);
    const fresh = loaded && readProbes(open(), input, loaded);
    // The overflow may have left a tree half bound.
    if (!fresh || fresh.hasOverflowed) memo.forget(TREES);
    if (!loaded || !fresh) return new Map();
    trees().sweep();
    kept?.keep(fresh.results, loaded, reads);
    for (const [id, found] of fresh.results) results.set(id, found);
  }
  return results;
}

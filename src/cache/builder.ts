import { statSync } from "node:fs";
import { outputsOf, type Settings } from "../config/index.js";
import { withoutOutput, type StampedFiles } from "../files/index.js";
import { Inputs, Memo, type Read } from "../memo/index.js";
import type { Job, Result, Task } from "../pipeline/index.js";
import { saveBytecode } from "./bytecode.js";
import type { DiskCache } from "./disk-cache.js";

interface BuildRequest {
  settings: Settings;
  task: Task;
  files: StampedFiles;
  /** Undefined under `--no-cache`. */
  store: DiskCache | undefined;
  onStage(stage: string, detail?: string): void;
  /** Called on a cache miss. */
  build(job: Job): Promise<Result>;
}

/** Builds only when an input has changed since the last build, whether in this process or in an earlier one. */
export class Builder {
  private readonly installation = identifyInstallation();
  /** By cache key. The final result has a memo to itself, so that a cache hit decodes nothing else. */
  private memos = new Map<string, Memo>();
  private inputs: Inputs<StampedFiles> | undefined;
  private hasBuilt = false;

  /** A watcher ignores a final result on disk and builds once, so that the first save finds the compiler loaded. */
  constructor(private readonly isWatching: boolean) {}

  async build(request: BuildRequest): Promise<{ result: Result; inputs: Read[] }> {
    const { settings, task, store, onStage } = request;
    const key = JSON.stringify([this.installation, settings, task]);
    if (!this.memos.has(key)) this.memos.clear();
    const visible = withoutOutput(request.files, outputsOf(settings));
    // Only a later build has a use for the files' stamps, which cost a stat each.
    const source = store || this.isWatching ? visible : { ...visible, stamp: () => undefined };
    const inputs = (this.inputs = new Inputs(source, this.inputs));
    const files = inputs.tracked;

    onStage("checking the cache");
    const resultMemo = this.memoAt(key, this.isWatching ? undefined : store);
    let reason: string | undefined;
    let result = resultMemo.recall<Result>("result", files, ({ argument }) => {
      reason = `${argument} has changed`;
    });
    if (!result) {
      onStage(this.hasBuilt ? "rebuilding" : "loading the compiler", reason);
      const memo = this.memoAt(`parts ${key}`, store);
      this.hasBuilt = true;
      result = await request.build({ settings, task, files, memo, onStage });
      resultMemo.keep("result", result, inputs.reads);
    }
    onStage("comparing and writing");
    return { result, inputs: [...inputs.reads] };
  }

  /** Separate from `build`, so that the output is written first. */
  save(store: DiskCache): void {
    for (const [key, memo] of this.memos) if (memo.isChanged) store.set(key, memo.serialize());
    if (this.hasBuilt) saveBytecode(store);
  }

  private memoAt(key: string, store: DiskCache | undefined): Memo {
    let memo = this.memos.get(key);
    if (!memo) {
      memo = store || this.isWatching ? new Memo(store?.get(key)) : Memo.forOneBuild();
      this.memos.set(key, memo);
    }
    return memo;
  }
}

/**
 * Part of the cache key. It changes with every install or build of mtgen, as the version number of an install from
 * git does not, and with an update of the compiler or Prettier.
 */
function identifyInstallation(): unknown[] {
  const changed = (path: string): string | undefined => {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && `${path}:${stats.ctimeMs}`;
  };
  // `require.resolve` takes milliseconds to start, so it is only the fallback for Yarn's Plug'n'Play.
  const installed = (manifest: string): string | undefined => {
    for (const folder of require.resolve.paths(manifest) ?? []) {
      const found = changed(`${folder}/${manifest}`);
      if (found) return found;
    }
    return changed(require.resolve(manifest));
  };
  const libraries = ["@ts-morph/common", "prettier"].map((name) => installed(`${name}/package.json`));
  // A V8 cannot read what a later one has serialized.
  return [process.versions.v8, changed(__filename), ...libraries];
}

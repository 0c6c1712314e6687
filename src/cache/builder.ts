import { statSync } from "node:fs";
import { outputsOf, type Settings } from "../config/index.js";
import { withoutOutput, type StampedFiles } from "../files/index.js";
import { Inputs, Memo, type Read } from "../memo/index.js";
import type * as Pipeline from "../pipeline/index.js";
import { saveBytecode } from "./bytecode.js";
import { hurryOptimizer } from "./jit.js";
import type { Store } from "./store.js";

export interface Order {
  settings: Settings;
  task: Pipeline.Task;
  files: StampedFiles;
  /** Undefined under `--no-cache`. */
  store: Store | undefined;
  onStage(stage: string, detail?: string): void;
}

export interface Built {
  result: Pipeline.Result;
  inputs: Read[];
}

/** Builds only when an input has changed since the last build, be that its own or one in the store. */
export class Builder {
  private readonly installation = identifyInstallation();
  /** By their keys in the store. The result has a memo to itself, so that a cached run decodes nothing else. */
  private memos = new Map<string, Memo>();
  private inputs: Inputs<StampedFiles> | undefined;
  private hasBuilt = false;

  /** A builder that is `warm` takes no result from the store, so that its second build is already a quick one. */
  constructor(private readonly warm: boolean) {}

  async build(order: Order): Promise<Built> {
    const { settings, task, store, onStage } = order;
    const key = JSON.stringify([this.installation, settings, task]);
    if (!this.memos.has(key)) this.memos.clear();
    const visible = withoutOutput(order.files, outputsOf(settings));
    // Stamps are for the builds to come.
    const source = store || this.warm ? visible : { ...visible, stamp: () => undefined };
    const inputs = (this.inputs = new Inputs(source, this.inputs));
    const files = inputs.tracked;

    onStage("checking the cache");
    const whole = this.memoAt(key, this.warm ? undefined : store);
    let reason: string | undefined;
    let result = whole.recall<Pipeline.Result>("result", files, ({ argument }) => {
      reason = `${argument} has changed`;
    });
    if (!result) {
      onStage(this.hasBuilt ? "rebuilding" : "loading the compiler", reason);
      const memo = this.memoAt(`parts ${key}`, store);
      /* eslint-disable @typescript-eslint/no-require-imports -- a cached run must load none of these */
      // After an earlier build, Prettier has little or nothing left to do.
      if (memo.isEmpty && settings.format && task.kind !== "diagram") {
        const { startPrettierThread } =
          require("../format/prettier-thread.js") as typeof import("../format/prettier-thread.js");
        startPrettierThread(files, settings.output);
      }
      const { build } = require("../pipeline/index.js") as typeof Pipeline;
      const onLongWork = (): void => {
        if (!this.warm)
          (require("./thread-priority.js") as typeof import("./thread-priority.js")).favourMainThread();
        hurryOptimizer(true);
      };
      /* eslint-enable @typescript-eslint/no-require-imports */
      this.hasBuilt = true;
      result = await build({ settings, task, files, memo, onStage, onLongWork }).finally(() =>
        hurryOptimizer(false),
      );
      whole.keep("result", result, inputs.reads);
    }
    onStage("comparing and writing");
    return { result, inputs: [...inputs.reads] };
  }

  /** Apart from `build`, so that the output need not wait for it. */
  save(store: Store): void {
    for (const [key, memo] of this.memos) if (memo.isChanged) store.set(key, memo.serialize());
    if (this.hasBuilt) saveBytecode(store);
  }

  private memoAt(key: string, store: Store | undefined): Memo {
    let memo = this.memos.get(key);
    if (!memo)
      this.memos.set(key, (memo = store || this.warm ? new Memo(store?.get(key)) : Memo.forOneBuild()));
    return memo;
  }
}

/**
 * Changes with every install or build of mtgen, which a version number does not when it comes from git, and with an
 * update of the libraries that shape the output.
 */
function identifyInstallation(): unknown[] {
  const changed = (path: string): string | undefined => {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && `${path}:${stats.ctimeMs}`;
  };
  // Node's resolver takes milliseconds to start, so it is asked only where there is no node_modules, as under Yarn.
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

import { cacheDirectory, DiskCache, type Builder } from "../cache/index.js";
import {
  loadConfiguration,
  type CommandOptions,
  type Configuration,
  type ValidatorFormat,
} from "../config/index.js";
import { applyLevels, CODES, type Diagnostic } from "../diagnostics/index.js";
import { absolutePath, diskFiles, GitIndex, parentOf, type Files } from "../files/index.js";
import { Inputs, type Read } from "../memo/index.js";
import type { Result, Task } from "../pipeline/index.js";
import type { Invocation } from "./arguments.js";
import { deliver } from "./deliver.js";
import { lazyBuild } from "./lazy-build.js";
import { diagnosticOf, type Outcome } from "./outcome.js";
import { Progress } from "./progress.js";

/** For validators that are only printed, the name that decides how they are formatted. */
const USUAL_NAMES: Record<ValidatorFormat, string> = {
  zod: "mongoose.zod.ts",
  "json-schema": "mongoose.schema.json",
  "mongo-validator": "mongoose.validator.json",
};

export interface Run {
  outcome: Outcome;
  /** The flags, with the config's options where it could be read. */
  command: CommandOptions;
  /** All that the outcome depends on, apart from the output itself. */
  inputs: Set<Read>;
  /** Undefined under `--no-cache`. */
  store: DiskCache | undefined;
}

/** One pass from the config to the output. Never throws. */
export async function runOnce(invocation: Invocation, builder: Builder, started: number): Promise<Run> {
  const { request } = invocation;
  const outcome: Outcome = {
    status: "failed",
    diagnostics: [...invocation.notes],
    exitCode: 2,
    milliseconds: 0,
  };
  const run: Run = { outcome, command: request.options, inputs: new Set(), store: undefined };
  let progress: Progress | undefined;
  try {
    const index = invocation.staged ? new GitIndex(request.cwd) : undefined;
    const files = index?.files ?? diskFiles;
    const configFiles = invocation.watch ? new Inputs(files).recordingIn(run.inputs) : files;
    const { settings, command, notes, task, target } = plan(invocation, configFiles);
    run.command = command;
    outcome.output = target;

    const directory = command.cache === false ? undefined : cacheDirectory();
    run.store = directory ? new DiskCache(directory) : undefined;
    progress = new Progress(command, started, { settings, cache: directory });
    const onStage = progress.enter.bind(progress);
    const { result, inputs } = await builder.build({
      settings,
      task,
      files,
      store: run.store,
      onStage,
      build: lazyBuild,
    });
    for (const read of inputs) run.inputs.add(read);
    outcome.result = result;
    const leveled = (own: Diagnostic[]): Diagnostic[] => applyLevels(own, settings.diagnostics, files.read);
    outcome.diagnostics = leveled([...invocation.notes, ...notes]).concat(result.diagnostics);

    const hasWarning = (): boolean => outcome.diagnostics.some(({ severity }) => severity === "warning");
    if (result.queries) {
      outcome.status = "checked";
      outcome.exitCode = hasWarning() ? 1 : 0;
    } else if (result.text !== undefined) {
      if (target) {
        outcome.isFirstRun = task.kind === "declarations" && !invocation.watch && !diskFiles.kind(target);
        const outputs = [{ path: target, text: result.text }, ...result.files];
        const { status, diagnostics, diff } = await deliver(invocation, { outputs, settings, index });
        outcome.status = status;
        outcome.diff = diff;
        outcome.diagnostics.push(...leveled(diagnostics));
      } else {
        outcome.status = "printed";
      }
      outcome.exitCode = outcome.status === "stale" || (settings.strict && hasWarning()) ? 1 : 0;
    } else if (index && (task.kind === "lint" || (target && !files.kind(target))) && hasNoSchema(result)) {
      // A commit may come before the first model does, and then there are no types to keep fresh.
      outcome.diagnostics = outcome.diagnostics.map((each) =>
        each.severity === "error" ? { ...each, severity: "note" } : each,
      );
      outcome.status = "unchanged";
      outcome.exitCode = 0;
    }
  } catch (error) {
    outcome.status = "failed";
    outcome.diagnostics.push(diagnosticOf(error));
  }
  progress?.end();
  outcome.milliseconds = Math.round(process.uptime() * 1000 - started);
  return run;
}

function hasNoSchema({ diagnostics }: Result): boolean {
  return diagnostics.every(({ severity, code }) => severity !== "error" || code === CODES.noSchema);
}

/** Without a target, the text goes to stdout. */
function plan(
  invocation: Invocation,
  files: Files,
): Configuration & { task: Task; target: string | undefined } {
  const { request, check, watch, models, emit, paths } = invocation;
  if (invocation.command === "lint")
    return { ...loadConfiguration(request, files), task: { kind: "lint", paths }, target: undefined };
  if (invocation.command !== "diagram" && !emit) {
    const configuration = loadConfiguration(request, files);
    const prints = configuration.command.dryRun && !check && !watch;
    return {
      ...configuration,
      task: { kind: "declarations" },
      target: prints ? undefined : configuration.settings.output,
    };
  }
  // Here --output names the diagram or the validators, while the config's output remains the types.
  const { output, ...options } = request.options;
  if (emit) {
    const configuration = loadConfiguration(
      { ...request, options: { ...options, ...(output && { emit: { [emit]: output } }) } },
      files,
    );
    const { settings } = configuration;
    settings.emit[emit] ??= `${parentOf(settings.output)}/${USUAL_NAMES[emit]}`;
    const target = output && !options.dryRun ? settings.emit[emit] : undefined;
    return { ...configuration, task: { kind: "validators", format: emit }, target };
  }
  return {
    ...loadConfiguration({ ...request, options }, files),
    task: { kind: "diagram", model: models.at(-1), fenced: /\.(mdx?|markdown)$/i.test(output ?? "") },
    target: output && !options.dryRun ? absolutePath(request.cwd, output) : undefined,
  };
}

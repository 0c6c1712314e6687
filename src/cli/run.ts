import { cacheDirectory, Recorder, Store, type Builder, type Input } from "../cache/index.js";
import {
  loadConfiguration,
  type CommandOptions,
  type Configuration,
  type Settings,
} from "../config/index.js";
import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { absolutePath, diskFiles, generatorOf, stagedFiles, type Files } from "../files/index.js";
import type { Task } from "../pipeline/index.js";
import type { Invocation } from "./arguments.js";
import { diagnosticOf, type Outcome } from "./outcome.js";
import { isSameCode, isSameText, stageOutput, writeOutput } from "./output.js";
import { Progress } from "./progress.js";
import { describeStale } from "./stale.js";

export interface Run {
  outcome: Outcome;
  /** The flags, with the config's options where it could be read. */
  command: CommandOptions;
  /** All that the outcome depends on, apart from the output itself. */
  inputs: Input[];
  /** Undefined under `--no-cache`. */
  store: Store | undefined;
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
  const run: Run = { outcome, command: request.options, inputs: [], store: undefined };
  let progress: Progress | undefined;
  try {
    const files = invocation.staged ? stagedFiles(request.cwd) : diskFiles;
    const recorder = invocation.watch ? new Recorder(files) : undefined;
    run.inputs = recorder?.inputs ?? [];
    const { settings, command, notes, task, target } = plan(invocation, recorder ?? files);
    run.command = command;
    outcome.output = target;

    const directory = command.cache === false ? undefined : cacheDirectory();
    run.store = directory ? new Store(directory) : undefined;
    progress = new Progress(command, started, { settings, cache: directory });
    const onStage = progress.enter.bind(progress);
    const { result, inputs } = await builder.build({ settings, task, files, store: run.store, onStage });
    run.inputs = run.inputs.concat(inputs);
    outcome.result = result;
    outcome.diagnostics = outcome.diagnostics.concat(notes, result.diagnostics);

    if (result.text !== undefined) {
      await deliver(invocation, { settings, files, text: result.text }, outcome);
      const hasWarning = outcome.diagnostics.some(({ severity }) => severity === "warning");
      outcome.exitCode = outcome.status === "stale" || (settings.strict && hasWarning) ? 1 : 0;
    }
  } catch (error) {
    outcome.status = "failed";
    outcome.diagnostics.push(diagnosticOf(error));
  }
  progress?.end();
  outcome.milliseconds = Math.round(process.uptime() * 1000 - started);
  return run;
}

/** Without a target, the text goes to stdout. */
function plan(
  invocation: Invocation,
  files: Files,
): Configuration & { task: Task; target: string | undefined } {
  const { request, check, watch, models } = invocation;
  if (invocation.command !== "diagram") {
    const configuration = loadConfiguration(request, files);
    const prints = configuration.command.dryRun && !check && !watch;
    return {
      ...configuration,
      task: { kind: "declarations" },
      target: prints ? undefined : configuration.settings.output,
    };
  }
  // Here --output names the diagram, while the config's output remains the types.
  const { output, ...options } = request.options;
  return {
    ...loadConfiguration({ ...request, options }, files),
    task: { kind: "diagram", model: models.at(-1), fenced: /\.(mdx?|markdown)$/i.test(output ?? "") },
    target: output && !options.dryRun ? absolutePath(request.cwd, output) : undefined,
  };
}

async function deliver(
  invocation: Invocation,
  { settings, files, text }: { settings: Settings; files: Files; text: string },
  outcome: Outcome,
): Promise<void> {
  const target = outcome.output;
  if (!target) {
    outcome.status = "printed";
    return;
  }
  const existing = files.read(target);
  if (existing && generatorOf(existing) === "mongoose-tsgen" && !settings.compat) {
    outcome.diagnostics.push(switchingNote(target));
  }
  if (!invocation.check) {
    const isWritten = writeOutput(target, text, invocation.staged ? diskFiles.read(target) : existing);
    if (invocation.staged) stageOutput(target);
    outcome.status = isWritten || !isSameText(existing, text) ? "written" : "unchanged";
  } else if (isSameText(existing, text) || (existing && (await isSameCode(existing, text)))) {
    outcome.status = "unchanged";
  } else {
    const { diagnostic, diff } = describeStale(invocation, target, existing, text);
    outcome.diagnostics.push(diagnostic);
    outcome.diff = diff;
    outcome.status = "stale";
  }
}

function switchingNote(file: string): Diagnostic {
  return {
    severity: "note",
    code: CODES.replacedOutput,
    message: "mongoose-tsgen wrote this file, and mtgen's own types differ from that tool's.",
    location: { file, line: 1, column: 1 },
    hint: "To keep code written against them compiling, run mtgen init, or pass --compat mongoose-tsgen.",
  };
}

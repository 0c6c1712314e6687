import { rmSync } from "node:fs";
import { planInit, type InitPlan } from "../adopt/index.js";
import { loadConfiguration } from "../config/index.js";
import { Failure } from "../diagnostics/index.js";
import { diskFiles } from "../files/index.js";
import type { Invocation } from "./arguments.js";
import { reportInit } from "./init-report.js";
import { outdatedOnDisk } from "./output.js";
import { planSetup } from "./setup.js";
import { trialProgress } from "./trial-progress.js";

/** Runs `mtgen init`, and gives its exit code. */
export async function init(invocation: Invocation): Promise<number> {
  const { cwd, options } = invocation.request;
  const { edits, remarks, request, configPath, formerOutput } = planSetup(invocation);
  const files = edits.files();
  const command = { ...loadConfiguration(request, files).command, ...options };
  const progress = trialProgress("init", command);
  const { verify } = invocation;
  const plan = await planInit({
    request,
    files,
    configFile: configPath,
    formerOutput,
    verify,
    onProgress: progress.show,
  })
    .catch(withoutTypes)
    .finally(progress.end);

  if (plan.proof?.config !== undefined) {
    const keys = [...(plan.proof.untyped.length > 0 ? ["untyped"] : []), ...Object.keys(plan.proof.options)];
    edits.add(configPath, { text: plan.proof.config, summary: `set ${keys.join(", ")}` });
  }
  const stale = outdatedOnDisk(plan.outputs);
  const replaced = formerOutput && plan.outputs.length > 0 ? [formerOutput, `${formerOutput}.map`] : [];
  const deleted = replaced.filter((path) => diskFiles.kind(path));
  const summaries = [
    ...edits.summaries(),
    ...plan.outputs.map(
      (output) => [output.path, stale.includes(output) ? "written" : "up to date"] as const,
    ),
    ...deleted.map((path) => [path, "deleted, since the output has moved"] as const),
  ];
  if (!command.dryRun) {
    edits.write(stale);
    for (const path of deleted) rmSync(path);
  }
  reportInit({ plan, summaries, remarks, configPath }, command, cwd);
  return plan.proof?.outputErrors.length ? 1 : 0;
}

/** A project can be set up before it has a model, or while its schemas cannot be read. */
function withoutTypes(error: unknown): InitPlan {
  if (!(error instanceof Failure)) throw error;
  const diagnostics = [{ ...error.diagnostic, severity: "warning" as const }];
  return { outputs: [], diagnostics, models: { total: 0, retyped: [], adoptable: [] } };
}

import { loadConfiguration, type Request } from "../config/index.js";
import { CODES, Failure, type Diagnostic } from "../diagnostics/index.js";
import type { StampedFiles } from "../files/index.js";
import { Memo } from "../memo/index.js";
import type { OutputFile } from "../pipeline/index.js";
import { includes } from "../project/index.js";
import { leaveOutBreaking } from "./candidates.js";
import { generate, type Generated } from "./generate.js";
import { firstPlan, type Plan } from "./moves/choice.js";
import { namesIn } from "./moves/move.js";
import { reportErrors, type ErrorReport } from "./report.js";
import { cannotCheck, surveyProject, type SurveySource } from "./survey-project.js";
import type { OnProgress } from "./trials/trial.js";

interface InitRequest {
  /** As the package's script will run mtgen. */
  request: Request;
  /** With the config that `init` is about to write. */
  files: StampedFiles;
  configFile: string;
  /** An older output that the new one replaces. */
  formerOutput: string | undefined;
  verify: boolean;
  onProgress: OnProgress;
}

/** What the compiler found, and what the config needs so that the output adds no error. */
export interface Proof {
  /** The tsconfigs that were compiled. */
  tsconfigs: string[];
  /** The tsconfigs that compile the models without the output. */
  unreached: string[];
  /** The config's new text. Undefined where it needs no change. */
  config: string | undefined;
  /** The models that stay untyped, with the errors that their types would add. */
  untyped: { names: string[]; errors: ErrorReport[] }[];
  options: Plan["options"];
  /** The errors that the overloads would add, which `options` turns off. */
  sharedErrors: ErrorReport[];
  /** The errors that nothing in the config takes away. Where there are any, there are no outputs to write. */
  outputErrors: ErrorReport[];
}

export interface InitPlan {
  outputs: OutputFile[];
  diagnostics: Diagnostic[];
  /** How many models there are, and the names of those that the output types, and of those that need `adopt`. */
  models: { total: number; retyped: string[]; adoptable: string[] };
  proof?: Proof;
  /** Why there is no proof although one was asked for. */
  unchecked?: Diagnostic;
}

/** Generates the types, and compiles the project without them and with them. Writes nothing. */
export async function planInit(init: InitRequest): Promise<InitPlan> {
  const { request, files, onProgress } = init;
  const { settings } = loadConfiguration(request, files);
  const memo = new Memo();
  onProgress("reading schemas");
  const generated = await generate(settings, files, memo);
  if (!init.verify) return planOf(generated);
  try {
    return await prove({ ...init, settings, memo, generated });
  } catch (error) {
    if (!(error instanceof Failure) || error.diagnostic.code !== CODES.cannotAdopt) throw error;
    return { ...planOf(generated), unchecked: error.diagnostic };
  }
}

async function prove(source: SurveySource): Promise<InitPlan> {
  const { settings, files } = source;
  const { survey, trials } = surveyProject(source);
  const { codebase } = trials;
  const tsconfigs = codebase.targets.map(({ compilation }) => compilation.tsconfig);
  if (!codebase.importsOutput && !tsconfigs.some((each) => includes(each, settings.output)))
    throw cannotCheck(
      "No tsconfig includes the output, so it has no effect yet.",
      "Include it, and run mtgen init again.",
    );
  const found = await leaveOutBreaking(survey, trials);
  const isClean = found.outputErrors.length === 0;
  const plan = isClean ? found.plan : firstPlan([]);
  const { texts, generated } = await trials.finish(plan);
  const proof: Proof = {
    tsconfigs: tsconfigs.map(({ path }) => path),
    unreached: codebase.unreached.map(({ tsconfig }) => tsconfig.path),
    config: texts.get(survey.config.file),
    untyped: plan.untyped.map((move) => ({
      names: namesIn([move]),
      errors: reportErrors(found.reasons.get(move) ?? [], files.read),
    })),
    options: plan.options,
    sharedErrors: reportErrors(found.sharedErrors, files.read),
    outputErrors: reportErrors(found.outputErrors, files.read),
  };
  return { ...planOf(generated), proof, ...(!isClean && { outputs: [] }) };
}

function planOf(generated: Generated): InitPlan {
  const { outputs, diagnostics, models, statedModels, classModels = [], retypedModels = [] } = generated;
  const adoptable = [...statedModels, ...classModels];
  return { outputs, diagnostics, models: { total: models, retyped: retypedModels, adoptable } };
}

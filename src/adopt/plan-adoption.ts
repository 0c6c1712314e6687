import { loadConfiguration, type Request } from "../config/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import { relativePath, type StampedFiles } from "../files/index.js";
import { Memo } from "../memo/index.js";
import type { OutputFile } from "../pipeline/index.js";
import { findObstacles, leaveOutBreaking, retypable, selectMoves } from "./candidates.js";
import { forDraft, generate } from "./generate.js";
import { firstPlan, type Plan } from "./moves/choice.js";
import type { Move } from "./moves/move.js";
import { describeMoves, type Survey } from "./moves/survey.js";
import { placeOutput } from "./output-place.js";
import { reportErrors, reportOn, type ErrorReport, type ModelReport } from "./report.js";
import { newConfig, openOptions, withJsonValue } from "./rewriting/config.js";
import { rewriteSources } from "./rewriting/rewrite.js";
import { cannotCheck, surveyProject } from "./survey-project.js";
import { overlay } from "./trials/overlay.js";
import { Search, type SearchResult } from "./trials/search.js";
import type { OnProgress, Trials } from "./trials/trial.js";

interface AdoptionRequest {
  request: Request;
  files: StampedFiles;
  /** The models to move. Empty means all. */
  models: string[];
  force: boolean;
  /** Called before the trials begin, with the source files that may be edited. */
  onFiles?(paths: string[]): void;
  onProgress?: OnProgress;
}

export interface Adoption {
  /** The user's files, with `\n` line ends. The config is among them. */
  edits: (OutputFile & { before: string | undefined })[];
  configFile: string;
  /** What mtgen generates once they are written. Empty where there is no edit. */
  outputs: OutputFile[];
  models: ModelReport[];
  options: Plan["options"];
  diagnostics: Diagnostic[];
  /** The errors that the output would add even if no model moved. */
  outputErrors: ErrorReport[];
}

/** Works out how to move a project's models to the generated types. Writes nothing. */
export async function planAdoption(given: AdoptionRequest): Promise<Adoption> {
  const { files, onProgress = () => {} } = given;
  const { survey, trials } = await loadProject(given, onProgress);
  describeMoves(survey);
  const picked = selectMoves(survey, given.models);
  await findObstacles(picked, survey, trials);
  const wanted = picked.filter(({ obstacle }) => !obstacle);
  given.onFiles?.([...rewriteSources(firstPlan(wanted), survey).keys()]);

  const isForced = (move: Move): boolean => given.force && wanted.includes(move);
  const { plan, errors, reasons, outputErrors } = await findPlan(wanted, isForced, survey, trials);
  for (const move of outputErrors.length > 0 ? wanted : [])
    move.obstacle = "the generated file adds errors of its own";
  const adoption: Adoption = {
    edits: [],
    configFile: survey.config.file,
    outputs: [],
    models: [],
    options: plan.options,
    diagnostics: [],
    outputErrors: reportErrors(outputErrors, files.read),
  };
  if (plan.choices.size > 0 || plan.untyped.length > 0 || Object.keys(plan.options).length > 0) {
    onProgress("generating the types");
    const { texts, generated } = await trials.finish(plan);
    const { file, text } = survey.config;
    // A config that `withOutputPlaced` has made is written even if the plan adds nothing to it.
    if (text !== undefined && text !== files.read(file) && !texts.has(file)) texts.set(file, text);
    adoption.edits = [...texts].map(([path, text]) => {
      const before = path === file ? files.read(file) : survey.program.getSourceFile(path)?.text;
      return { path, text, before };
    });
    adoption.outputs = generated.outputs;
    adoption.diagnostics = generated.diagnostics;
  }
  const read = (file: string): string | undefined =>
    [...adoption.edits, ...adoption.outputs].find(({ path }) => path === file)?.text ?? files.read(file);
  adoption.models = [
    ...picked.map((move) => reportOn(move, plan, errors.get(move) ?? [], read, survey)),
    ...plan.untyped
      .filter((move) => !picked.includes(move))
      .map((move) => reportOn(move, plan, reasons.get(move) ?? [], read, survey)),
  ];
  return adoption;
}

async function loadProject(
  { request, files: onDisk }: AdoptionRequest,
  onProgress: OnProgress,
): Promise<{ survey: Survey; trials: Trials }> {
  onProgress("reading schemas");
  const files = withOutputPlaced(request, onDisk);
  const { settings, configFile } = loadConfiguration(request, files);
  if (!settings.importMongoose) throw cannotCheck("Under --no-mongoose there are no model types to move to.");
  if (!configFile)
    throw cannotCheck("mtgen adopt may add to the config, which has to be JSON.", "Run it without --config.");
  const memo = new Memo();
  const generated = await generate(forDraft(settings), files, memo);
  return surveyProject({ request, files, settings, configFile, memo, generated, onProgress });
}

/** In a project that has neither a config nor an output yet, the output goes where `init` would put it. */
function withOutputPlaced(request: Request, files: StampedFiles): StampedFiles {
  const { settings, configFile } = loadConfiguration(request, files);
  const isChosen = request.options.output !== undefined || settings.compat || files.kind(settings.output);
  if (!configFile || files.kind(configFile) || isChosen) return files;
  const output = placeOutput(settings, files)?.output;
  const text =
    output && withJsonValue(newConfig(files, configFile), ["output"], relativePath(settings.root, output));
  return text ? overlay(files, new Map([[configFile, text]])) : files;
}

async function findPlan(
  wanted: Move[],
  isForced: (move: Move) => boolean,
  survey: Survey,
  trials: Trials,
): Promise<SearchResult> {
  const rules = { isOpen: openOptions(survey), assumes: !survey.settings.strict, isForced };
  const found = await new Search(wanted, retypable(survey), trials, rules).run();
  if (found.plan.choices.size > 0) return found;
  // No model moves, but an output from an earlier run may be breaking the build.
  const unchanged = { ...found, plan: firstPlan([]) };
  if (!survey.files.kind(survey.settings.output) || trials.codebase.importsOutput) return unchanged;
  const { plan, reasons, outputErrors } = await leaveOutBreaking(survey, trials);
  return outputErrors.length > 0 ? { ...unchanged, outputErrors } : { ...found, plan, reasons };
}

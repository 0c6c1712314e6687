import type { Request, Settings } from "../config/index.js";
import { CODES, Failure } from "../diagnostics/index.js";
import { nameSchemas } from "../emit/index.js";
import { relativePath, type StampedFiles } from "../files/index.js";
import type { Memo } from "../memo/index.js";
import { References } from "../names/index.js";
import type { Generated } from "./generate.js";
import { groupModels, type Survey } from "./moves/survey.js";
import { homeOf } from "./output-place.js";
import { Codebase } from "./trials/codebase.js";
import { Trials, type OnProgress } from "./trials/trial.js";
import { affectedTsconfigs } from "./trials/tsconfigs.js";

export interface SurveySource {
  request: Request;
  files: StampedFiles;
  settings: Settings;
  configFile: string;
  memo: Memo;
  /** What mtgen generates for the project as it is. */
  generated: Generated;
  /** An older output that the new one replaces. */
  formerOutput?: string;
  onProgress: OnProgress;
}

/** Loads the project into the compiler. Fails with MT7002 where the compiler could check nothing. */
export function surveyProject(source: SurveySource): { survey: Survey; trials: Trials } {
  const { request, files, settings, configFile, memo, formerOutput, onProgress } = source;
  onProgress("loading the project");
  const { project, model, text: draft } = source.generated;
  const tsconfigs = affectedTsconfigs(model, project, settings);
  if (tsconfigs.length === 0)
    throw cannotCheck(
      "There is no tsconfig.json or jsconfig.json to check with.",
      "Name one with --project.",
    );
  const modelFiles = model.models.map(({ location }) => location.file);
  const codebase = new Codebase({ tsconfigs, settings, project, files, modelFiles, formerOutput, draft });
  const program = codebase.main.baseline;
  const { path } = codebase.main.compilation.tsconfig;
  const checker = program.getTypeChecker();
  if (!checker.getAmbientModules().some(({ name }) => name === '"mongoose"')) {
    const message = `The compiler finds no types for Mongoose under ${relativePath(request.cwd, path)}.`;
    throw cannotCheck(message, "Install the project's dependencies, or name another config with --project.");
  }
  const names = nameSchemas(model, settings);
  const references = new References(project, settings);
  const home = homeOf(path, project, settings);
  const context = { settings, project, model, names, references, program, checker, home };
  const config = { file: configFile, text: files.read(configFile) };
  const moves = groupModels(context);
  const survey: Survey = { ...context, request, files, memo, config, moves, rewritten: new Map() };
  return { survey, trials: new Trials(survey, codebase, onProgress) };
}

export function cannotCheck(message: string, hint?: string): Failure {
  return new Failure(CODES.cannotAdopt, message, { hint });
}

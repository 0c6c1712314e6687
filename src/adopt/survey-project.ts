import type { Request, Settings } from "../config/index.js";
import { CODES, Failure } from "../diagnostics/index.js";
import { nameSchemas } from "../emit/index.js";
import { isWithin, parentOf, relativePath, type StampedFiles } from "../files/index.js";
import type { Memo } from "../memo/index.js";
import type { Generated } from "./generate.js";
import { groupModels, type Survey } from "./moves/survey.js";
import { Codebase } from "./trials/codebase.js";
import { affectedTsconfigs } from "./trials/tsconfigs.js";

export interface SurveySource {
  request: Request;
  files: StampedFiles;
  settings: Settings;
  configFile: string;
  memo: Memo;
  /** What mtgen generates for the project as it is. */
  generated: Generated;
  formerOutput?: string;
}

/** Loads the project into the compiler. Fails with MT7002 where the compiler could check nothing. */
export function surveyProject(source: SurveySource): { survey: Survey; codebase: Codebase } {
  const { request, files, settings, configFile, memo, formerOutput } = source;
  const { project, model, text: draft } = source.generated;
  const tsconfigs = affectedTsconfigs(model, project, settings);
  if (tsconfigs.length === 0)
    throw cannotCheck(
      "There is no tsconfig.json or jsconfig.json to check with.",
      "Name one with --project.",
    );
  const modelFiles = model.models.map(({ location }) => location.file);
  const codebase = new Codebase({ tsconfigs, settings, project, files, modelFiles, formerOutput, draft });
  const { program } = codebase.main.baseline;
  const { path } = codebase.main.compilation.tsconfig;
  const checker = program.getTypeChecker();
  if (!checker.getAmbientModules().some(({ name }) => name === '"mongoose"')) {
    const message = `The compiler finds no types for Mongoose under ${relativePath(request.cwd, path)}.`;
    throw cannotCheck(message, "Install the project's dependencies, or name another config with --project.");
  }
  const owner = project.packages.enclosing(parentOf(path))?.directory;
  const home = owner && isWithin(settings.root, owner) ? owner : settings.root;
  const context = { settings, project, model, names: nameSchemas(model, settings), program, checker, home };
  const config = { file: configFile, text: files.read(configFile) };
  return {
    survey: { ...context, request, files, memo, config, rewritten: new Map(), moves: groupModels(context) },
    codebase,
  };
}

export function cannotCheck(message: string, hint?: string): Failure {
  return new Failure(CODES.cannotAdopt, message, { hint });
}

import { loadConfiguration, type Request } from "../config/index.js";
import { CODES, Failure } from "../diagnostics/index.js";
import { nameSchemas } from "../emit/index.js";
import { parentOf, type StampedFiles } from "../files/index.js";
import { Memo } from "../memo/index.js";
import type { SchemaModel } from "../model/index.js";
import { includes, type Project, type Tsconfig } from "../project/index.js";
import { findMoves, type Survey } from "./moves/survey.js";
import { Compilation } from "./trials/compilation.js";
import { forDraft, generate } from "./trials/trial.js";

/** Reads the project's schemas and loads it into the compiler. */
export async function surveyProject(
  request: Request,
  files: StampedFiles,
  onProgress: (text: string) => void,
): Promise<{ survey: Survey; compilation: Compilation }> {
  const { settings, configFile } = loadConfiguration(request, files);
  if (!settings.importMongoose) throw cannotAdopt("Under --no-mongoose there are no model types to move to.");
  if (!configFile)
    throw cannotAdopt("mtgen adopt may add to the config, which has to be JSON.", "Run it without --config.");
  onProgress("reading schemas");
  const memo = new Memo();
  const { project, ...generated } = await generate(forDraft(settings), files, memo);
  const model = generated.model as SchemaModel;

  onProgress("loading the project");
  const compilation = new Compilation(tsconfigOf(model, project, settings.root), settings, files);
  const program = compilation.program(new Map());
  const checker = program.getTypeChecker();
  if (!checker.getAmbientModules().some(({ name }) => name === '"mongoose"')) {
    const message = `The compiler finds no types for Mongoose under ${compilation.tsconfig.path}, so no move could be checked.`;
    throw cannotAdopt(message, "Install the project's dependencies first.");
  }
  const context = { settings, project, model, names: nameSchemas(model, settings), program, checker };
  const config = { file: configFile, text: files.read(configFile) };
  return { survey: { ...context, memo, config, moves: findMoves(context) }, compilation };
}

/** The one that includes the most models. */
function tsconfigOf({ models }: SchemaModel, { tsconfigs }: Project, root: string): Tsconfig {
  const files = models.map(({ location }) => location.file);
  const count = (config: Tsconfig): number => files.filter((file) => includes(config, file)).length;
  const candidates = new Set([...files.map(parentOf), root].flatMap((folder) => tsconfigs.governing(folder)));
  const [best] = [...candidates].sort((a, b) => count(b) - count(a));
  if (best) return best;
  throw cannotAdopt("There is no tsconfig.json to check the moves with.", "Name one with --project.");
}

function cannotAdopt(message: string, hint?: string): Failure {
  return new Failure(CODES.cannotAdopt, message, { hint });
}

import { loadConfiguration, type Request } from "../config/index.js";
import { CODES, Failure, nearestName, type Diagnostic } from "../diagnostics/index.js";
import { nameSchemas } from "../emit/index.js";
import { parentOf, type StampedFiles } from "../files/index.js";
import { Memo } from "../memo/index.js";
import type { SchemaModel } from "../model/index.js";
import type { OutputFile } from "../pipeline/index.js";
import { includes, type Project, type Tsconfig } from "../project/index.js";
import { firstChoice, type Plan } from "./moves/choice.js";
import type { Move } from "./moves/move.js";
import { findMoves, type Survey } from "./moves/survey.js";
import { reportOn, type ModelReport } from "./report.js";
import { isConfigured } from "./rewriting/config.js";
import { rewrite } from "./rewriting/rewrite.js";
import { isSameJavaScript } from "./rewriting/same-javascript.js";
import { Compilation } from "./trials/compilation.js";
import { Search } from "./trials/search.js";
import { generate, Trials } from "./trials/trial.js";

export interface Order {
  request: Request;
  files: StampedFiles;
  /** The models to move. Empty means all. */
  models: string[];
  force: boolean;
  /** Is told which of the user's files may be edited, before the long part. */
  onFiles?(paths: string[]): void;
  onProgress?(text: string): void;
}

export interface Adoption {
  /** The user's files, with `\n` line ends. The config is among them. */
  edits: (OutputFile & { before: string | undefined })[];
  /** What mtgen generates once they are written. Empty where there is no edit. */
  outputs: OutputFile[];
  models: ModelReport[];
  options: Plan["options"];
  diagnostics: Diagnostic[];
  /** How many times the project was compiled. */
  trials: number;
}

/** Works out how to move a project's models to the generated types. Writes nothing. */
export async function planAdoption(order: Order): Promise<Adoption> {
  const { request, files, onProgress } = order;
  const { survey, compilation } = await surveyProject(order);
  const picked = pick(survey, order.models);
  for (const move of picked) move.obstacle ??= javaScriptChange(move, survey);
  const wanted = picked.filter(({ obstacle }) => !obstacle);
  const adoption: Adoption = { edits: [], outputs: [], models: [], options: {}, diagnostics: [], trials: 0 };
  if (wanted.length === 0)
    return { ...adoption, models: picked.map((move) => reportOn(move, undefined, [], files.read)) };

  // The output gives its types to the models that have none of their own, so those are on trial too.
  const { augment } = survey.settings;
  const bystanders = survey.moves
    .filter(({ models }) =>
      models.every(
        ({ name, stated }) => !stated && (augment === true || (augment && augment.includes(name))),
      ),
    )
    .filter((move) => !wanted.includes(move))
    .map(withoutEdits);
  const moves = [...wanted, ...bystanders];
  survey.moves = [
    ...moves,
    ...survey.moves.filter(({ models }) => !moves.some((move) => move.models === models)),
  ];
  const all: Plan = { choices: new Map(wanted.map((move) => [move, firstChoice(move)])), options: {} };
  order.onFiles?.([...rewrite(all, survey).keys()]);

  const trials: Trials = new Trials(survey, compilation, request, files, (done, total) =>
    onProgress?.(`trial ${trials.count}: checking file ${done + 1} of ${total}`),
  );
  const isOpen = (option: string): boolean =>
    !(option in request.options) && !isConfigured(option, survey) && !survey.settings.compat;
  const { plan, errors } = await new Search(moves, trials, {
    options: ([{ nullable: false }, { refs: "union" }] as const).filter((each) =>
      Object.keys(each).every(isOpen),
    ),
    assumes: !survey.settings.strict,
    isForced: (move) => order.force && wanted.includes(move),
  }).run();

  const isWorthIt = wanted.some((move) => plan.choices.has(move));
  if (isWorthIt) {
    onProgress?.("generating the types");
    const { texts, generated } = await trials.apply(plan, { format: true });
    adoption.edits = [...texts].map(([path, text]) => {
      const before =
        path === survey.config.file ? survey.config.text : survey.program.getSourceFile(path)?.text;
      return { path, text, before };
    });
    adoption.outputs = [{ path: survey.settings.output, text: generated.text }, ...generated.files];
    adoption.options = plan.options;
    adoption.diagnostics = generated.diagnostics;
  }
  const read = (file: string): string | undefined =>
    [...adoption.edits, ...adoption.outputs].find(({ path }) => path === file)?.text ?? files.read(file);
  const told = [...picked, ...bystanders.filter((move) => isWorthIt && !plan.choices.has(move))];
  const models = told.map((move) => reportOn(move, plan.choices.get(move), errors.get(move) ?? [], read));
  return { ...adoption, models, trials: trials.count };
}

async function surveyProject({
  request,
  files,
  onProgress,
}: Order): Promise<{ survey: Survey; compilation: Compilation }> {
  const { settings, configFile } = loadConfiguration(request, files);
  if (!settings.importMongoose) throw cannotAdopt("Under --no-mongoose there are no model types to move to.");
  if (!configFile)
    throw cannotAdopt("mtgen adopt may add to the config, which has to be JSON.", "Run it without --config.");
  onProgress?.("reading schemas");
  const memo = new Memo();
  const { project, ...generated } = await generate({ ...settings, format: false }, files, memo);
  const model = generated.model as SchemaModel;

  onProgress?.("loading the project");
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

function pick({ moves, model }: Survey, names: string[]): Move[] {
  const known = model.models.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const nearest = nearestName(unknown, known);
    const hint = nearest && `Did you mean "${nearest}"?`;
    throw new Failure(CODES.badFlag, `There is no model called "${unknown}".`, { hint });
  }
  const isNamed = ({ models }: Move): boolean =>
    names.length === 0 || models.some(({ name }) => names.includes(name));
  return moves.filter((move) => move.hasEdits && isNamed(move));
}

function withoutEdits(move: Move): Move {
  const schemaEdits = { annotated: [], inferred: [], any: [] };
  return {
    ...move,
    hasEdits: false,
    modelEdits: [],
    schemaEdits,
    signatureEdits: { filled: [], replaced: [] },
    usageEdits: [],
    interfaces: [],
    facts: [],
  };
}

function javaScriptChange(move: Move, survey: Survey): string | undefined {
  const texts = rewrite({ choices: new Map([[move, firstChoice(move)]]), options: {} }, survey);
  const changes = [...texts].some(([file, text]) => {
    const tree = survey.program.getSourceFile(file);
    return (
      tree &&
      file !== survey.config.file &&
      !isSameJavaScript(file, tree.text, text, survey.program.getCompilerOptions())
    );
  });
  return changes ? "the edits would change the JavaScript that it compiles to" : undefined;
}

function cannotAdopt(message: string, hint?: string): Failure {
  return new Failure(CODES.cannotAdopt, message, { hint });
}

import type { Request } from "../config/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import type { StampedFiles } from "../files/index.js";
import type { OutputFile } from "../pipeline/index.js";
import { bystanders, findObstacles, pick } from "./candidates.js";
import { firstPlan, type Plan } from "./moves/choice.js";
import { reportError, reportOn, type ErrorReport, type ModelReport } from "./report.js";
import { isConfigured } from "./rewriting/config.js";
import { rewrite } from "./rewriting/rewrite.js";
import { surveyProject } from "./survey-project.js";
import { Search } from "./trials/search.js";
import { Trials } from "./trials/trial.js";

interface Order {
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
  /** The errors that the output would add even if no model moved. */
  outputErrors: ErrorReport[];
}

/** Works out how to move a project's models to the generated types. Writes nothing. */
export async function planAdoption(order: Order): Promise<Adoption> {
  const { request, files, onProgress = () => {} } = order;
  const { survey, compilation } = await surveyProject(request, files, onProgress);
  const trials: Trials = new Trials(survey, compilation, request, files, (done, total) =>
    onProgress(`trial ${trials.count}: checking file ${done + 1} of ${total}`),
  );
  const picked = pick(survey, order.models);
  await findObstacles(picked, survey, trials);
  const wanted = picked.filter(({ obstacle }) => !obstacle);
  const others = wanted.length > 0 ? bystanders(survey, wanted) : [];
  order.onFiles?.([...rewrite(firstPlan(wanted), survey).keys()]);

  const isOpen = (option: string): boolean =>
    !(option in request.options) && !isConfigured(option, survey) && !survey.settings.compat;
  const { plan, errors, outputErrors } = await new Search([...wanted, ...others], trials, {
    isOpen,
    assumes: !survey.settings.strict,
    isForced: (move) => order.force && wanted.includes(move),
  }).run();

  const adoption: Adoption = {
    edits: [],
    outputs: [],
    models: [],
    options: {},
    diagnostics: [],
    outputErrors: outputErrors.map((error) => reportError(error, files.read)),
  };
  for (const move of outputErrors.length > 0 ? wanted : [])
    move.obstacle = "the generated file adds errors of its own";
  if (wanted.some((move) => plan.choices.has(move))) {
    onProgress("generating the types");
    const { texts, generated } = await trials.finish(plan);
    adoption.edits = [...texts].map(([path, text]) => {
      const before =
        path === survey.config.file ? survey.config.text : survey.program.getSourceFile(path)?.text;
      return { path, text, before };
    });
    adoption.outputs = [{ path: survey.settings.output, text: generated.text }, ...generated.files];
    adoption.options = plan.options;
    adoption.diagnostics = generated.diagnostics;
    picked.push(...others.filter((move) => !plan.choices.has(move)));
  }
  const read = (file: string): string | undefined =>
    [...adoption.edits, ...adoption.outputs].find(({ path }) => path === file)?.text ?? files.read(file);
  adoption.models = picked.map((move) =>
    reportOn(move, plan.choices.get(move), errors.get(move) ?? [], read),
  );
  return adoption;
}

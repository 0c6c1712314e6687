import { outOfPackages, retypedModels, runChecks, withWorkspaceHint } from "../checks/index.js";
import { VALIDATOR_FORMATS, type ValidatorFormat } from "../config/index.js";
import {
  applyLevels,
  CODES,
  Failure,
  nearestName,
  sortDiagnostics,
  type Diagnostic,
} from "../diagnostics/index.js";
import { joinBlocks, printBlocks, type Block } from "../dts/index.js";
import { declarationMap, emitDeclarations, emitDiagram, withInterfaces } from "../emit/index.js";
import { formatOutput } from "../format/index.js";
import type { SchemaModel } from "../model/index.js";
import { readSchemas } from "../mongoose/index.js";
import { References } from "../names/index.js";
import { openProject, type Project } from "../project/index.js";
import { resolveSignatures, StatedTypeFinder, withStatedTypes } from "../signatures/index.js";
import type { Analysis, Job, OutputFile, Result, Task } from "./job.js";

/** One build under way. Each stage adds to its diagnostics. */
interface BuildState extends Job {
  project: Project;
  diagnostics: Diagnostic[];
}

interface Printed {
  model?: SchemaModel;
  text?: string;
  files?: OutputFile[];
}

/** As `analyze`, less all that is not plain data. */
export async function build(job: Job): Promise<Result> {
  const { project, model, ...result } = await analyze(job);
  return result;
}

/** Runs the stages in order. An expected failure comes back as a diagnostic. */
export async function analyze(job: Job): Promise<Analysis> {
  const { settings } = job;
  const project = openProject(settings, job.files, job.memo);
  const state: BuildState = { ...job, project, diagnostics: [] };
  let printed: Printed = {};
  try {
    const model = read(state);
    printed = { model };
    if (!hasError(state)) printed = await print(model, state);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    state.diagnostics.push(error.diagnostic);
  }
  // A build that fails halfway has not used all that the next will need.
  if (!hasError(state)) project.memo.sweep();
  const { model } = printed;
  const { text, files = [] } = hasError(state) ? {} : printed;
  const diagnostics = sortDiagnostics(
    outOfPackages([...project.tsconfigs.diagnostics, ...state.diagnostics], model, project),
  );
  return {
    text,
    files,
    diagnostics: applyLevels(
      withWorkspaceHint(diagnostics, project, settings),
      settings.diagnostics,
      project.text,
    ),
    models: model?.models.length ?? 0,
    standalone: model?.standalone.length ?? 0,
    statedModels: model?.models.filter(({ stated }) => stated).map(({ name }) => name) ?? [],
    retypedModels: model ? retypedModels(model, settings) : [],
    classModels: model?.models.filter(({ fromClass }) => fromClass).map(({ name }) => name) ?? [],
    project,
    model,
  };
}

function read(state: BuildState): SchemaModel {
  const { settings, project, onStage } = state;
  onStage?.("finding sources");
  const sources = project.sources(settings.include);
  onStage?.("reading schemas");
  return collect(readSchemas(project, sources, settings), state).model;
}

async function print(untyped: SchemaModel, state: BuildState): Promise<Printed> {
  const { settings, task, project, onStage } = state;
  if (task.kind === "diagram") return { model: untyped, text: diagram(untyped, task) };
  const model = withSignatures(untyped, state);
  if (task.kind === "validators") return { model, text: (await validators(task.format, model, state)).text };

  onStage?.("printing types");
  const { file: plain } = collect(emitDeclarations(model, settings, project), state);
  const file = withInterfaces(plain, untyped.mergedInterfaces ?? []);
  const text = await formatted(printBlocks(file), settings.output, state);
  const files: OutputFile[] = [];
  for (const format of VALIDATOR_FORMATS)
    if (settings.emit[format]) files.push(await validators(format, model, state));
  if (settings.declarationMap) {
    onStage?.("mapping declarations");
    files.push({ path: `${settings.output}.map`, text: declarationMap(file, text, settings.output) });
  }
  return { model, text, files };
}

function withSignatures(untyped: SchemaModel, state: BuildState): SchemaModel {
  const { settings, project, onStage } = state;
  onStage?.("working out signatures");
  const references = new References(project, settings);
  const statedTypes = new StatedTypeFinder(references);
  const model = withStatedTypes(untyped, statedTypes);
  const resolved = resolveSignatures(model, references, {
    settings,
    // Inference needs the document types, whether or not the output has them.
    draft: (partial) => emitDeclarations(partial, { ...settings, importMongoose: true }, project, "draft"),
  });
  if (state.task.kind === "declarations") collect({ diagnostics: runChecks(model, statedTypes) }, state);
  return collect(resolved, state).model;
}

async function validators(
  format: ValidatorFormat,
  model: SchemaModel,
  state: BuildState,
): Promise<OutputFile> {
  const { settings, project, onStage } = state;
  onStage?.(`printing ${format}`);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few projects ask for validators
  const { emitValidators } = require("../validators/index.js") as typeof import("../validators/index.js");
  const path = settings.emit[format]!;
  return { path, text: await formatted(emitValidators(format, model, settings, project), path, state) };
}

async function formatted(code: string | Block[], path: string, state: BuildState): Promise<string> {
  if (!state.settings.format) return typeof code === "string" ? code : joinBlocks(code);
  state.onStage?.("formatting");
  return collect(await formatOutput(code, path, state.project), state).text;
}

function diagram(model: SchemaModel, { model: focus, fenced }: Extract<Task, { kind: "diagram" }>): string {
  const names = model.models.map(({ name }) => name);
  if (focus !== undefined && !names.includes(focus)) {
    const nearest = nearestName(focus, names);
    const hint = nearest && `Did you mean "${nearest}"?`;
    throw new Failure(CODES.badFlag, `There is no model called "${focus}".`, { hint });
  }
  return emitDiagram(model, { model: focus, fenced });
}

function collect<T extends { diagnostics: Diagnostic[] }>(result: T, state: BuildState): T {
  for (const diagnostic of result.diagnostics) state.diagnostics.push(diagnostic);
  return result;
}

function hasError({ diagnostics }: BuildState): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

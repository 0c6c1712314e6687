import { runChecks } from "../checks/index.js";
import type { Settings } from "../config/index.js";
import { CODES, Failure, nearestName, sortDiagnostics, type Diagnostic } from "../diagnostics/index.js";
import { emitDeclarations, emitDiagram, typeNames } from "../emit/index.js";
import { findSources, type Files } from "../files/index.js";
import { formatOutput } from "../format/index.js";
import type { SchemaModel } from "../model/index.js";
import { readSchemas } from "../mongoose/index.js";
import { openProject, type Project } from "../project/index.js";
import { resolveSignatures } from "../signatures/index.js";
import { Memory } from "./memory.js";

export type Task = { kind: "declarations" } | { kind: "diagram"; model: string | undefined; fenced: boolean };

export interface OutputFile {
  path: string;
  text: string;
}

export interface Result {
  /** Undefined where there is an error among the diagnostics. */
  text: string | undefined;
  /** What is to be written beside the text. */
  files: OutputFile[];
  diagnostics: Diagnostic[];
  /** How many models were found, and how many schemas outside any model. */
  models: number;
  standalone: number;
  /** The models whose schemas state a type of their own. */
  statedModels: string[];
}

/** A result, with what it was printed from. */
export interface Analysis extends Result {
  project: Project;
  /** With the types of its members. Undefined unless declarations were printed. */
  model: SchemaModel | undefined;
}

export interface Job {
  settings: Settings;
  task: Task;
  /** Must not show the output, so that no result depends on an earlier one. */
  files: Files;
  memory?: Memory;
  onStage?: (stage: string) => void;
}

/** As `analyze`, less all that is not plain data. */
export async function build(job: Job): Promise<Result> {
  const { project: _project, model: _model, ...result } = await analyze(job);
  return result;
}

/** Runs the stages in order. An expected failure comes back as a diagnostic. */
export async function analyze(job: Job): Promise<Analysis> {
  const { settings, task, files, memory = new Memory(), onStage } = job;
  const project = openProject(settings, files, memory.trees);
  const diagnostics: Diagnostic[] = [];
  const counts = { models: 0, standalone: 0, statedModels: [] as string[] };
  let typed: SchemaModel | undefined;
  let text: string | undefined;
  try {
    onStage?.("finding sources");
    const sources = findSources(files, settings);
    onStage?.("reading schemas");
    const { model } = collect(readSchemas(project, sources, settings, memory.schemas), diagnostics);
    counts.models = model.models.length;
    counts.standalone = model.standalone.length;
    counts.statedModels = model.models
      .filter(({ schema }) => model.schemas.get(schema)?.statedType)
      .map(({ name }) => name);
    if (!hasError(diagnostics)) {
      if (task.kind === "diagram") text = diagram(model, task);
      else ({ text, model: typed } = await declarations(model, project, { ...job, memory }, diagnostics));
    }
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    diagnostics.push(error.diagnostic);
  }
  return {
    text: hasError(diagnostics) ? undefined : text,
    files: [],
    project,
    model: typed,
    diagnostics: sortDiagnostics([...project.tsconfigs.diagnostics, ...diagnostics]),
    ...counts,
  };
}

async function declarations(
  read: SchemaModel,
  project: Project,
  { settings, memory, onStage }: Job & { memory: Memory },
  diagnostics: Diagnostic[],
): Promise<{ text: string; model: SchemaModel }> {
  memory.declarations?.startBuild();
  onStage?.("working out signatures");
  const { model } = collect(
    resolveSignatures(read, project, {
      settings,
      memory: memory.signatures,
      // Inference needs the document types, whether or not the output has them.
      draft: (partial) => ({
        text: emitDeclarations(partial, { ...settings, importMongoose: true }, project, memory.declarations)
          .text,
        names: typeNames(partial, settings),
      }),
    }),
    diagnostics,
  );
  diagnostics.push(...runChecks(read, project, settings));
  onStage?.("printing types");
  const { text } = collect(emitDeclarations(model, settings, project, memory.declarations), diagnostics);
  if (!settings.format) return { text, model };
  onStage?.("formatting");
  const formatted = await formatOutput(text, settings.output, project, memory.formatter);
  return { text: collect(formatted, diagnostics).text, model };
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

function collect<T extends { diagnostics: Diagnostic[] }>(outcome: T, all: Diagnostic[]): T {
  for (const diagnostic of outcome.diagnostics) all.push(diagnostic);
  return outcome;
}

function hasError(diagnostics: Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

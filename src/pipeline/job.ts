import type { Settings, ValidatorFormat } from "../config/index.js";
import type { Diagnostic, Location } from "../diagnostics/index.js";
import type { Files } from "../files/index.js";
import type { Memo } from "../memo/index.js";
import type { SchemaModel } from "../model/index.js";
import type { Project } from "../project/index.js";

export type Task =
  | { kind: "declarations" }
  | { kind: "validators"; format: ValidatorFormat }
  | { kind: "diagram"; model: string | undefined; fenced: boolean }
  /** Without `paths`, every file is checked. */
  | { kind: "lint"; paths: string[] };

export interface Job {
  settings: Settings;
  task: Task;
  /** Must not show the outputs, so that no result depends on an earlier one. */
  files: Files;
  /** What earlier builds with these settings have left. */
  memo?: Memo;
  onStage?: (stage: string) => void;
}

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
  /** The models that state a type of their own. */
  statedModels: string[];
  /** The models whose type the output changes with no edit. */
  retypedModels?: string[];
  /** The models that are made from decorated classes, which take the generated types only through an edit. */
  classModels?: string[];
  /** For lint: how many queries were checked, and where those are that could not be tied to a model. */
  queries?: { checked: number; untied: Location[] };
}

/** A result, with what it was printed from. */
export interface Analysis extends Result {
  project: Project;
  /** Undefined where the schemas could not be read. Its members have their types unless the text is a diagram. */
  model: SchemaModel | undefined;
}

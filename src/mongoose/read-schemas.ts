import type { Settings } from "../config/index.js";
import { CODES, sortDiagnostics, type Diagnostic } from "../diagnostics/index.js";
import { Machine, Module, optionsOf, type Obj, type Value } from "../evaluate/index.js";
import type { Project } from "../project/index.js";
import { describeAll } from "./describe/models.js";
import { enterUncalled } from "./entering.js";
import { withImportedModels } from "./imported.js";
import { Library } from "./library/library.js";
import { isSchema } from "./library/schema.js";
import type { SchemaModel } from "./schema-model.js";
import { Survey } from "./survey.js";
import { reportUnreached } from "./unreached.js";

/** Works out what Mongoose would build from these sources and what they import. None of their code is run. */
export function readSchemas(
  project: Project,
  sources: string[],
  settings: Settings,
): { model: SchemaModel; diagnostics: Diagnostic[] } {
  const survey = new Survey(project, withImportedModels(project, sources, settings));
  const library = new Library(survey, settings, (environment) => new Machine(project, environment));
  const { m } = library;

  const modules = [...survey.entries]
    .map((file) => m.modules.load(file))
    .filter((each) => each instanceof Module);
  for (const module of modules) module.run();
  const returned = enterUncalled(m, survey);

  const offered = new Map<Obj, string>();
  const offer = (value: Value, name: string): void => {
    for (const option of optionsOf(value))
      if (isSchema(m, option) && !offered.has(option)) offered.set(option, name);
  };
  for (const module of modules) for (const [name, value] of module.loadedExports()) offer(value, name);
  for (const value of [...returned, ...library.bareSchemas]) offer(value, "default");

  const { model, diagnostics } = describeAll(library, offered);
  diagnostics.push(...survey.problems, ...reportUnreached(m, survey));
  if (model.schemas.size === 0 && !diagnostics.some(({ severity }) => severity === "error")) {
    diagnostics.push({
      severity: "error",
      code: CODES.noSchema,
      message: `No Mongoose model or exported schema was found in ${sources.length} ${sources.length === 1 ? "file" : "files"}.`,
      hint: 'Name the folder or files that hold your models, as an argument or under "include" in the config.',
    });
  }
  return { model, diagnostics: sortDiagnostics(diagnostics) };
}

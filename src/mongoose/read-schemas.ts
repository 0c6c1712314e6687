import type { Settings } from "../config/index.js";
import { CODES, sortDiagnostics, type Diagnostic } from "../diagnostics/index.js";
import type { Project } from "../project/index.js";
import { assemble } from "./describe/findings.js";
import { withImportedModels } from "./imported.js";
import type { SchemaModel } from "../model/index.js";
import { findingsFor } from "./reevaluation.js";
import { surveySources } from "./survey.js";
import { withUsage } from "./usage/with-usage.js";

/** Works out what Mongoose would build from these sources and what they import. None of their code is run. */
export function readSchemas(
  project: Project,
  sources: string[],
  settings: Settings,
): { model: SchemaModel; diagnostics: Diagnostic[] } {
  const survey = surveySources(project, withImportedModels(project, sources, settings));
  const findings = findingsFor(project, survey, settings);
  const { model, diagnostics } = assemble(findings, settings);
  diagnostics.push(...survey.problems);
  if (model.schemas.size === 0 && !diagnostics.some(({ severity }) => severity === "error")) {
    diagnostics.push({
      severity: "error",
      code: CODES.noSchema,
      message: `No Mongoose model or exported schema was found in ${sources.length} ${sources.length === 1 ? "file" : "files"}.`,
      hint: 'Name the folder or files that hold your models, as an argument or under "include" in the config.',
    });
  }
  const augmenting = survey.augmenting.filter((file) => sources.includes(file));
  return {
    model: withUsage(model, { augmenting, inferring: survey.inferring }, project, settings),
    diagnostics: sortDiagnostics(diagnostics),
  };
}

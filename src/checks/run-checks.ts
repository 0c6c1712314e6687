import type { Settings } from "../config/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import type { SchemaModel } from "../model/index.js";
import type { Project } from "../project/index.js";
import { References } from "../names/index.js";
import { checkAugment } from "./augment.js";
import { checkDrift } from "./drift/drift.js";
import { checkEncoding } from "./encoding.js";
import { checkInclusion } from "./inclusion.js";
import { checkTypeScriptVersion } from "./typescript-version.js";
import { checkUnusedTypes } from "./unused-types.js";

/** Compares the schemas with the project around them. No check changes the output. */
export function runChecks(model: SchemaModel, project: Project, settings: Settings): Diagnostic[] {
  return [
    ...checkDrift(model, new References(project, settings)),
    ...checkEncoding(model),
    ...checkUnusedTypes(model, settings),
    ...checkAugment(model, settings),
    ...checkTypeScriptVersion(settings),
    ...checkInclusion(model, project, settings),
  ];
}

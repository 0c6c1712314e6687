import type { Diagnostic } from "../diagnostics/index.js";
import type { SchemaModel } from "../model/index.js";
import type { Statements } from "../signatures/index.js";
import { checkAugment } from "./augment.js";
import { checkDrift } from "./drift/drift.js";
import { checkEncoding } from "./encoding.js";
import { checkInclusion } from "./inclusion.js";
import { checkTypeScriptVersion } from "./typescript-version.js";
import { checkUnusedTypes } from "./unused-types.js";

/** Compares the schemas with the project around them. No check changes the output. */
export function runChecks(model: SchemaModel, statements: Statements): Diagnostic[] {
  const { project, settings } = statements.references;
  return [
    ...checkDrift(model, statements),
    ...checkEncoding(model),
    ...checkUnusedTypes(model, settings),
    ...checkAugment(model, settings),
    ...checkTypeScriptVersion(settings),
    ...checkInclusion(model, project, settings),
  ];
}

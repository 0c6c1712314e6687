import type { Diagnostic } from "../diagnostics/index.js";
import type { SchemaModel } from "../model/index.js";
import type { StatedTypeFinder } from "../signatures/index.js";
import { checkBuiltDeclarations } from "./built-declarations.js";
import { checkDrift } from "./drift/drift.js";
import { checkEncoding } from "./encoding.js";
import { checkInclusion } from "./inclusion.js";
import { checkModelLists } from "./model-lists.js";
import { checkTypeScriptVersion } from "./typescript-version.js";
import { checkUnusedTypes } from "./unused-types.js";

/** Compares the schemas with the project around them. No check changes the output. */
export function runChecks(model: SchemaModel, statedTypes: StatedTypeFinder): Diagnostic[] {
  const { project, settings } = statedTypes.references;
  return [
    ...checkDrift(model, statedTypes),
    ...checkEncoding(model),
    ...checkUnusedTypes(model, settings),
    ...checkModelLists(model, settings),
    ...checkTypeScriptVersion(settings),
    ...checkInclusion(model, project, settings),
    ...checkBuiltDeclarations(model, project, settings),
  ];
}

export { declarationBuildOf, emitsDeclarations, tsconfigsFor } from "./built-declarations.js";
export { outOfPackages } from "./relocation.js";
export { retypedModels } from "./retyped-models.js";
export { runChecks } from "./run-checks.js";
export { dependenciesOf, withWorkspaceHint } from "./workspaces.js";

import type { Settings } from "../config/index.js";
import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { isDeclarationFile, parentOf, relativePath } from "../files/index.js";
import { isAugmented, keepsOwnTypes, type SchemaModel } from "../model/index.js";
import { includes, type Project, type Tsconfig } from "../project/index.js";

/** The configs that are commonly kept beside a `tsconfig.json`, for a build or for its tests. */
const COMPANION = /^tsconfig\.(build|lib|app|server|node|cjs|esm|types|spec|test)\.json$/;

/** The configs that may compile a folder's files: those that govern it, and companions such as `tsconfig.build.json`. */
export function tsconfigsFor(folder: string, { tsconfigs, files }: Project): Tsconfig[] {
  const governing = tsconfigs.governing(folder);
  const companions = [...new Set(governing.map(({ path }) => parentOf(path)))].flatMap((home) =>
    files.list(home).flatMap(({ name }) => (COMPANION.test(name) && tsconfigs.read(`${home}/${name}`)) || []),
  );
  return [...new Set([...governing, ...companions])];
}

export function emitsDeclarations({ options }: Tsconfig): boolean {
  return Boolean(options.declaration || options.composite) && !options.noEmit;
}

/** The config under which tsc writes a `.d.ts` for this source file. */
export function declarationBuildOf(file: string, project: Project): Tsconfig | undefined {
  return tsconfigsFor(parentOf(file), project).find(
    (each) => emitsDeclarations(each) && includes(each, file),
  );
}

/** tsc copies no `.d.ts` to `outDir`, so built declarations that import the output would import a missing file. */
export function checkBuiltDeclarations(
  { models }: SchemaModel,
  project: Project,
  settings: Settings,
): Diagnostic[] {
  if (!isDeclarationFile(settings.output) || !settings.importMongoose) return [];
  const typed = models.filter((model) => isAugmented(model, settings) && !keepsOwnTypes(model));
  const onePerFolder = new Map(typed.map(({ location: { file } }) => [parentOf(file), file]));
  const config = [...onePerFolder.values()]
    .flatMap((file) => declarationBuildOf(file, project) ?? [])
    .find(
      ({ options, path }) => (options.declarationDir ?? options.outDir) && mayHaveConsumers(path, project),
    );
  if (!config) return [];
  const source = relativePath(settings.root, settings.output).replace(/\.d(\.[cm]?ts)$/, "$1");
  return [
    {
      severity: "warning",
      code: CODES.outputNotBuilt,
      message:
        "This config builds declarations, but tsc does not copy a .d.ts output to outDir, so code that uses the built package gets any for its models.",
      location: { file: config.path, line: 1, column: 1 },
      hint: `Run mtgen init, or set "output": ${JSON.stringify(source)} in the config.`,
    },
  ];
}

/** Application templates turn `declaration` on too. A private package without an entry point cannot be imported. */
function mayHaveConsumers(tsconfig: string, { packages }: Project): boolean {
  const manifest = packages.enclosing(parentOf(tsconfig))?.manifest ?? {};
  return manifest.private !== true || ["main", "types", "typings", "exports"].some((key) => key in manifest);
}

import { posix } from "node:path";
import { declarationBuildOf } from "../checks/index.js";
import type { Settings } from "../config/index.js";
import { Failure } from "../diagnostics/index.js";
import { isWithin, parentOf, relativePath, withoutOutput, type StampedFiles } from "../files/index.js";
import { readSchemas } from "../mongoose/index.js";
import { includes, isInstalled, openProject, type Project } from "../project/index.js";

interface OutputPlace {
  output: string;
  /** The package that holds the most models. */
  home: string;
  /** The other packages of a monorepo that hold models. */
  others: string[];
}

/**
 * Where the output belongs, for a project that has not said: in the package with the models, in a folder that its
 * tsconfig includes, and as a `.ts` file where declarations are built. Undefined where the default is right.
 */
export function placeOutput(settings: Settings, files: StampedFiles): OutputPlace | undefined {
  const project = openProject(settings, withoutOutput(files, settings.output));
  const byPackage = modelFilesByPackage(project, settings);
  const [[home, [file] = []] = [], ...others] = [...byPackage].sort(([, a], [, b]) => b.length - a.length);
  if (!home || !file) return undefined;
  const build = declarationBuildOf(file, project);
  const config = build ?? project.tsconfigs.of(file);
  const isSource = Boolean(build?.options.declarationDir ?? build?.options.outDir);
  const [top = "", ...below] = relativePath(home, file).split("/");
  const sourceFolder = below.length > 0 ? `${home}/${top}` : home;
  // A `.ts` file outside the folder of the sources would change the layout of `outDir`.
  const rootDir = isSource ? (build?.options.rootDir ?? sourceFolder) : undefined;
  const isCompiledFromRoot = home === settings.root || (config && parentOf(config.path) === settings.root);
  const mayStay = home === settings.root || (isCompiledFromRoot && files.kind(settings.output));
  const candidates = [
    ...(mayStay ? [parentOf(settings.output)] : []),
    files.kind(`${home}/src`) ? `${home}/src/interfaces` : `${home}/types`,
    `${sourceFolder}/interfaces`,
    parentOf(file),
  ].map((folder) => `${folder}/${isSource ? "mongoose.gen.ts" : posix.basename(settings.output)}`);
  const fits = (path: string): boolean =>
    (!config || includes(config, path)) && (!rootDir || isWithin(rootDir, path));
  const output =
    candidates.find(fits) ?? (home === settings.root ? settings.output : (candidates[0] as string));
  if (output === settings.output) return undefined;
  return { output, home, others: isCompiledFromRoot ? [] : others.map(([directory]) => directory) };
}

/** The folder of the package that holds a file, or the project's own if that package is above it. */
export function homeOf(file: string, { packages }: Project, { root }: Settings): string {
  const owner = packages.enclosing(parentOf(file))?.directory;
  return owner && isWithin(root, owner) ? owner : root;
}

/** Empty where the schemas cannot be read: the run that follows reports why. */
function modelFilesByPackage(project: Project, settings: Settings): Map<string, string[]> {
  const byPackage = new Map<string, string[]>();
  try {
    const { model } = readSchemas(project, project.sources(settings.include), settings);
    for (const { file } of model.models.map(({ location }) => location)) {
      if (isInstalled(file) || !isWithin(settings.root, file)) continue;
      const home = homeOf(file, project, settings);
      byPackage.set(home, [...(byPackage.get(home) ?? []), file]);
    }
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
  }
  return byPackage;
}

import type { Settings } from "../config/index.js";
import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { isWithin, relativePath } from "../files/index.js";
import { readSchemas } from "../mongoose/index.js";
import { openProject, type Package, type Project } from "../project/index.js";

/** The names of the packages that a package depends on, in any way. */
export function dependenciesOf({ manifest }: Package): string[] {
  const { dependencies, devDependencies, peerDependencies } = manifest;
  return [dependencies, devDependencies, peerDependencies].flatMap((each) => Object.keys(each ?? {}));
}

/** Where a package of a monorepo has no models, names the workspaces that have some. */
export function withWorkspaceHint(
  diagnostics: Diagnostic[],
  project: Project,
  settings: Settings,
): Diagnostic[] {
  return diagnostics.map((diagnostic) => {
    const homes = diagnostic.code === CODES.noSchema ? workspacesWithModels(project, settings) : [];
    if (homes.length === 0) return diagnostic;
    const folders = homes.map(({ directory }) => relativePath(settings.root, directory)).join(", ");
    const names = homes.map(({ manifest }) => String(manifest.name)).join(", ");
    const noun = homes.length === 1 ? "workspace" : "workspaces";
    return { ...diagnostic, hint: `The models are in the ${noun} ${names}. Run mtgen in ${folders}.` };
  });
}

function workspacesWithModels({ files, packages }: Project, settings: Settings): Package[] {
  const others = packages
    .workspacesAround(settings.root)
    .filter((each) => !isWithin(each.directory, settings.root));
  const usingMongoose = others.filter((each) =>
    dependenciesOf(each).some((name) => /mongoose|typegoose/.test(name)),
  );
  // Some monorepos declare Mongoose once, at their root.
  return (usingMongoose.length > 0 ? usingMongoose : others).filter(({ directory }) => {
    const there = { ...settings, root: directory, include: [], exclude: [], project: undefined };
    const workspace = openProject(there, files);
    const { model } = readSchemas(workspace, workspace.sources([]), there);
    return model.models.some(({ location }) => isWithin(directory, location.file));
  });
}

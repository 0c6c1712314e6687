import { dependenciesOf, tsconfigsFor } from "../../checks/index.js";
import type { Settings } from "../../config/index.js";
import { parentOf } from "../../files/index.js";
import type { SchemaModel } from "../../model/index.js";
import { includes, type Package, type Project, type Tsconfig } from "../../project/index.js";

/**
 * The configs whose compilation the output may change. First comes the one that includes the most models, then the
 * others of this package, and then those of the workspaces that depend on it, each after its dependencies.
 */
export function affectedTsconfigs({ models }: SchemaModel, project: Project, settings: Settings): Tsconfig[] {
  const files = models.map(({ location }) => location.file);
  const count = (config: Tsconfig): number => files.filter((file) => includes(config, file)).length;
  const folders = new Set([...files.map(parentOf), parentOf(settings.output), settings.root]);
  const own = [...new Set([...folders].flatMap((folder) => tsconfigsFor(folder, project)))];
  const [main] = own.sort((a, b) => count(b) - count(a));
  if (!main) return [];
  if (settings.project) return [...new Set([main, ...own.filter(({ path }) => path === settings.project)])];
  const home = project.packages.enclosing(parentOf(main.path));
  const dependents = home ? dependentsOf(home, project.packages.workspacesAround(home.directory)) : [];
  return [...new Set([...own, ...dependents.flatMap(({ directory }) => tsconfigsFor(directory, project))])];
}

function dependentsOf(home: Package, workspaces: Package[]): Package[] {
  const visited = new Set<Package>();
  const ordered: Package[] = [];
  const visit = (each: Package): void => {
    if (visited.has(each)) return;
    visited.add(each);
    workspaces.filter((other) => dependenciesOf(other).includes(String(each.manifest.name))).forEach(visit);
    ordered.unshift(each);
  };
  visit(home);
  return ordered.slice(1);
}

import { ts } from "@ts-morph/common";
import { parentOf } from "../files/index.js";
import { isInstalled, packageName, type Package } from "./packages.js";
import type { Project } from "./project.js";
import { ReExports, type Exported } from "./re-exports.js";

export type ImportRoute =
  | { kind: "path" }
  | { kind: "package"; specifier: string; name: string }
  /** The file is inside a package that is used by name, and that does not export this. */
  | { kind: "none" };

/** What compiling the model files of the output's package brings in, in the order in which imports lead there. */
interface Compilation {
  /** The place of each file that is reached by path. */
  files: Map<string, number>;
  /** The workspaces that the output too can import by name, each with the place of its first importer. */
  specifiers: Map<string, number>;
  usesNames: boolean;
}

/**
 * Gives how the output should import a name. A relative path into another workspace pulls that one's sources into this
 * package's build, which moves its `dist`, so the output goes the way that the `modelFiles` beside it go.
 */
export function importRoutes(
  project: Project,
  modelFiles: string[],
  output: string,
): (wanted: Exported) => ImportRoute {
  const home = project.packages.enclosing(parentOf(output));
  function compiled(home: Package): Compilation {
    const roots = modelFiles.filter((file) => isIn(home, file));
    return project.memo.getSaved(`compilation ${output} ${roots.join()}`, project.files, (files) =>
      compilationOf(project.over(files), roots, output),
    );
  }
  const reExports = new ReExports(project);
  let compilation: Compilation | undefined;
  return (wanted) => {
    const owner = project.packages.enclosing(parentOf(wanted.file));
    if (!owner || !home || owner === home) return { kind: "path" };
    compilation ??= compiled(home);

    const through = (specifier: string): ImportRoute | undefined => {
      const entry = project.resolve(specifier, output);
      const name = entry && reExports.nameIn(entry, wanted);
      return name ? { kind: "package", specifier, name } : undefined;
    };
    const place = compilation.files.get(wanted.file);
    for (const [specifier, since] of compilation.specifiers) {
      const route = since < (place ?? Infinity) && through(specifier);
      if (route) return route;
    }
    if (place !== undefined) return { kind: "path" };
    const { name } = owner.manifest;
    const { dependencies, devDependencies } = home.manifest;
    const isDependency =
      typeof name === "string" && name in { ...(dependencies as object), ...(devDependencies as object) };
    const isForeign = (compilation.usesNames || isDependency) && !isIn(home, wanted.file);
    return (isDependency && through(name)) || { kind: isForeign ? "none" : "path" };
  };
}

function compilationOf(project: Project, roots: string[], output: string): Compilation {
  const files = new Map(roots.map((file, place) => [file, place]));
  const specifiers = new Map<string, number>();
  let usesNames = false;
  for (const [importer, place] of files) {
    for (const specifier of importsOf(project, importer)) {
      const target = project.resolve(specifier, importer);
      if (!target || isInstalled(target)) continue;
      if (isByName(project, specifier, importer, target)) {
        usesNames = true;
        if (!specifiers.has(specifier) && isLinkedAlike(project, specifier, importer, output))
          specifiers.set(specifier, place);
      } else if (!files.has(target)) files.set(target, files.size);
    }
  }
  return { files, specifiers, usesNames };
}

function isIn({ directory }: Package, file: string): boolean {
  return file.startsWith(`${directory}/`);
}

function importsOf({ memo, files }: Project, file: string): string[] {
  return memo.getSaved(`imports ${file}`, files, ({ read }) =>
    ts.preProcessFile(read(file) ?? "", true, true).importedFiles.map(({ fileName }) => fileName),
  );
}

function isByName({ packages }: Project, specifier: string, importer: string, target: string): boolean {
  const named = /^[./#]/.test(specifier)
    ? undefined
    : packages.find(packageName(specifier), parentOf(importer));
  return named !== undefined && isIn(named, target) && named !== packages.enclosing(parentOf(importer));
}

/** pnpm links a workspace only into the packages that depend on it. */
function isLinkedAlike({ packages }: Project, specifier: string, importer: string, output: string): boolean {
  const isLinked = (file: string): boolean =>
    packages.installed(packageName(specifier), parentOf(file)) !== undefined;
  return isLinked(output) || !isLinked(importer);
}

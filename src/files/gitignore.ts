import type { Ignore } from "ignore";
import type { Files } from "./files.js";
import { libraries } from "./libraries.js";
import { absolutePath, ancestorsOf, childOf, parentOf } from "./paths.js";

/** The ignore files in force in a folder, innermost first. */
type Rules = readonly { directory: string; patterns: () => Ignore }[];

/** The paths that git does not ignore, and the folders that hold them. */
interface GitPaths {
  paths: Set<string>;
  folders: Set<string>;
}

/**
 * What is ignored in a folder. In a repository git decides, since only it knows what is tracked and what the user's
 * own excludes are. Elsewhere the `.gitignore` files do.
 */
export class Ignores {
  private constructor(
    private readonly files: Files,
    private readonly rules: Rules,
    private readonly known: GitPaths | undefined,
  ) {}

  /** For a folder where a search starts. The user named it, so it is searched even if it is ignored itself. */
  static from(files: Files, folder: string, root: string): Ignores {
    const inherited = inheritedRules(files, folder, root);
    const isAskedFor = matches(inherited, `${folder}/`);
    const paths = isAskedFor ? undefined : files.unignored?.(folder);
    const rules = withIgnoreFile(files, isAskedFor ? [] : inherited, folder);
    return new Ignores(files, rules, paths?.length ? gitPathsOf(paths) : undefined);
  }

  /** Undefined for a nested repository or work tree, which is a project of its own. A submodule is part of this one. */
  entering(folder: string, names: ReadonlySet<string>): Ignores | undefined {
    const { files, rules, known } = this;
    if (known && names.has(".git") && !known.folders.has(keyOf(folder))) {
      const isPart = known.paths.has(keyOf(folder)) && isSubmodule(files, folder);
      return isPart ? Ignores.from(files, folder, folder) : undefined;
    }
    return names.has(".gitignore") ? new Ignores(files, withIgnoreFile(files, rules, folder), known) : this;
  }

  hasFile(path: string): boolean {
    return this.known ? !this.known.paths.has(keyOf(path)) : matches(this.rules, path);
  }

  /** To git, a link to a folder is a file. */
  hasLink(path: string): boolean {
    return this.hasFile(path) || matches(this.rules, `${path}/`);
  }

  /** git does not list an empty folder, and a watcher has to look into one, so here the ignore files have a say. */
  hasFolder(path: string): boolean {
    const key = keyOf(path);
    return !this.known?.folders.has(key) && !this.known?.paths.has(key) && matches(this.rules, `${path}/`);
  }
}

function gitPathsOf(listed: string[]): GitPaths {
  const paths = new Set(listed.map(keyOf));
  const folders = new Set<string>();
  for (const path of paths) {
    for (let end = path.lastIndexOf("/"); end > 0; end = path.lastIndexOf("/", end - 1)) {
      if (folders.has(path.slice(0, end))) break;
      folders.add(path.slice(0, end));
    }
  }
  return { paths, folders };
}

/** On macOS and Windows, git keeps the spelling that a name had when it was added. */
function keyOf(path: string): string {
  return process.platform === "linux" ? path : path.normalize().toLowerCase();
}

function isSubmodule(files: Files, folder: string): boolean {
  const top = repositoryOf(files, parentOf(folder));
  const listed = (top && files.read(`${top}/.gitmodules`)?.matchAll(/^\s*path\s*=\s*"?(.*?)"?\s*$/gm)) || [];
  return [...listed].some(([, path = ""]) => keyOf(absolutePath(top ?? "", path)) === keyOf(folder));
}

function repositoryOf(files: Files, folder: string): string | undefined {
  return ancestorsOf(folder).find((directory) => files.kind(`${directory}/.git`));
}

function inheritedRules(files: Files, folder: string, root: string): Rules {
  const ancestors = ancestorsOf(folder);
  const repository = repositoryOf(files, folder);
  let rules = repository ? withIgnoreFile(files, [], repository, ".git/info/exclude") : [];
  for (const directory of ancestors.slice(1, ancestors.indexOf(repository ?? root) + 1).reverse()) {
    rules = withIgnoreFile(files, rules, directory);
  }
  return rules;
}

function withIgnoreFile(files: Files, rules: Rules, directory: string, name = ".gitignore"): Rules {
  const text = files.read(childOf(directory, name));
  if (!text) return rules;
  // Compiled at first use, since in a repository git decides for nearly every path.
  let compiled: Ignore | undefined;
  const patterns = (): Ignore =>
    (compiled ??= libraries.ignore()({ ignorecase: false, allowRelativePaths: true }).add(text));
  return [{ directory, patterns }, ...rules];
}

/** A folder's path ends in a slash. */
function matches(rules: Rules, path: string): boolean {
  for (const { directory, patterns } of rules) {
    const below = path.slice(directory.length).replace(/^\//, "");
    if (!below) continue;
    const { ignored, unignored } = patterns().test(below);
    if (ignored || unignored) return ignored;
  }
  return false;
}

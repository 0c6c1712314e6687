import { CODES, compareText, Failure, nearestName } from "../diagnostics/index.js";
import { isSourceFile, NAMES_TESTS_OR_BUILD, testsAndBuildIn } from "./conventions.js";
import type { Files } from "./files.js";
import { inheritedRules, isIgnored, withIgnoreFile, type IgnoreRules } from "./gitignore.js";
import { libraries } from "./libraries.js";
import { absolutePath, ancestorsOf, relativePath } from "./paths.js";

interface Scope {
  root: string;
  include: string[];
  exclude: string[];
}

interface Search {
  files: Files;
  root: string;
  isExcluded(path: string): boolean;
}

export function isGlob(path: string): boolean {
  return /[*?{[]|[!+@]\(/.test(path);
}

/** The real path of every source file in scope, sorted. */
export function findSources(files: Files, { root, include, exclude }: Scope): string[] {
  const excluded = exclude.map((pattern) => matcher(files, pattern));
  const search: Search = { files, root, isExcluded: (path) => excluded.some((matches) => matches(path)) };
  if (include.length === 0) return distinct(walk(search, root, { everything: false, depth: Infinity }));

  const found = include.map((pattern) => expand(search, pattern));
  // A glob may cover what is yet to be written, but a plain path that is missing is a mistake.
  const missing = include.find((pattern) => !isGlob(relativePath(root, pattern)) && !files.kind(pattern));
  const fruitless = missing ?? (found.every((paths) => paths.length === 0) ? include[0] : undefined);
  if (fruitless) throw notFound(files, root, fruitless);
  return distinct(found.flat());
}

function distinct(paths: string[]): string[] {
  return [...new Set(paths)].sort(compareText);
}

function expand(search: Search, pattern: string): string[] {
  const { files } = search;
  if (files.kind(pattern) === "file") {
    return isSourceFile(pattern) && !search.isExcluded(pattern) ? [files.realPath(pattern)] : [];
  }
  const { base, glob } = split(files, pattern);
  if (!glob) return walk(search, base, { everything: false, depth: Infinity });
  if (!isGlob(glob)) return [];
  return walk(search, base, {
    everything: NAMES_TESTS_OR_BUILD.test(glob),
    depth: glob.includes("**") || !/\.[\w{(@*]/.test(glob) ? Infinity : glob.split("/").length,
    matches: matcher(files, pattern),
  });
}

/** What exists is taken literally, so that a folder called `[id]` or `app (copy)` is not read as a glob. */
function split(files: Files, pattern: string): { base: string; glob: string } {
  const base = ancestorsOf(pattern).find((path) => files.kind(path)) ?? pattern;
  return { base, glob: pattern.slice(base.length).replace(/^\//, "") };
}

/** A pattern that matches a folder matches all that is in it. */
function matcher(files: Files, pattern: string): (path: string) => boolean {
  const { base, glob } = split(files, pattern);
  const prefix = base.endsWith("/") ? base : `${base}/`;
  if (!glob) return (path) => path === base || path.startsWith(prefix);
  const globs =
    /\*$/.test(glob) && !glob.endsWith("**") && glob.includes(".") ? [glob] : [glob, `${glob}/**`];
  const matches = libraries.picomatch()(globs, { dot: true });
  return (path) => path.startsWith(prefix) && matches(path.slice(prefix.length));
}

interface Walk {
  /** Takes tests, build output and git-ignored files too. */
  everything: boolean;
  depth: number;
  matches?: (path: string) => boolean;
}

function walk({ files, root, isExcluded }: Search, base: string, how: Walk): string[] {
  const found: string[] = [];
  const visited = new Set<string>();

  function visit(directory: string, real: string, inherited: IgnoreRules, depth: number): void {
    if (depth === 0 || visited.has(real)) return;
    visited.add(real);
    const entries = files.list(directory);
    const names = new Set(entries.map((entry) => entry.name));
    const ignoreFile = names.has(".gitignore") ? files.read(`${directory}/.gitignore`) : undefined;
    const rules = withIgnoreFile(inherited, directory, ignoreFile);
    const passedOver = testsAndBuildIn(files, directory, names, root);
    for (const { name, kind, isLink } of entries) {
      if (name.startsWith(".") || name === "node_modules" || (kind === "file" && !isSourceFile(name)))
        continue;
      const path = join(directory, name);
      const isUnwanted =
        kind === "file"
          ? passedOver.hasFile(name) || isIgnored(rules, path)
          : passedOver.hasFolder(name) || isIgnored(rules, `${path}/`);
      if ((isUnwanted && !how.everything) || isExcluded(path)) continue;
      const target = isLink ? files.realPath(path) : join(real, name);
      if (kind === "file") {
        if (how.matches?.(path) ?? true) found.push(target);
      } else if (!isLink || !join(real, "").startsWith(join(target, ""))) {
        visit(path, target, rules, depth - 1);
      }
    }
  }

  visit(base, files.realPath(base), inheritedRules(files, base, root), how.depth);
  return found;
}

function join(directory: string, name: string): string {
  return directory.endsWith("/") ? directory + name : `${directory}/${name}`;
}

function notFound(files: Files, root: string, pattern: string): Failure {
  const shown = relativePath(root, pattern) || ".";
  const { base, glob } = split(files, pattern);
  if (!glob || isGlob(glob)) {
    return new Failure(CODES.pathNotFound, `No JavaScript or TypeScript source file matches "${shown}".`);
  }
  const [name = "", ...rest] = glob.split("/");
  const siblings = files.list(base).map((entry) => entry.name);
  const nearest = nearestName(name, siblings);
  const hint = nearest && `Did you mean "${relativePath(root, absolutePath(base, nearest, ...rest))}"?`;
  return new Failure(CODES.pathNotFound, `There is no file or folder "${shown}".`, { hint });
}

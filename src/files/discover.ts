import type { Options } from "fast-glob";
import { CODES, compareText, Failure, nearestName } from "../diagnostics/index.js";
import { isSourceFile, NAMES_TESTS_OR_BUILD } from "./conventions.js";
import type { EntryKind, Files } from "./files.js";
import { libraries } from "./libraries.js";
import { absolutePath, ancestorsOf, childOf, relativePath } from "./paths.js";
import { SearchedTree, type Search } from "./searched-tree.js";

interface SourcePatterns {
  root: string;
  include: string[];
  exclude: string[];
}

export function isGlob(path: string): boolean {
  return /[*?{[]|[!+@]\(/.test(path);
}

/** The real path of every source file that the patterns cover, sorted. */
export function findSources(files: Files, { root, include, exclude }: SourcePatterns): string[] {
  const excluded = exclude.map((pattern) => matcher(files, pattern));
  const search: Search = { files, root, isExcluded: (path) => excluded.some((matches) => matches(path)) };
  if (include.length === 0) return distinct(match(search, root, "**"));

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
  return !glob || isGlob(glob) ? match(search, base, glob || "**") : [];
}

/** What exists is taken literally, so that a folder called `[id]` or `app (copy)` is not read as a glob. */
function split(files: Files, pattern: string): { base: string; glob: string } {
  const base = ancestorsOf(pattern).find((path) => files.kind(path)) ?? pattern;
  return { base, glob: pattern.slice(base.length).replace(/^\//, "") };
}

function matcher(files: Files, pattern: string): (path: string) => boolean {
  const { base, glob } = split(files, pattern);
  const prefix = childOf(base, "");
  if (!glob) return (path) => path === base || path.startsWith(prefix);
  const matches = libraries.picomatch()(withContents(glob), { dot: true });
  return (path) => path.startsWith(prefix) && matches(path.slice(prefix.length));
}

/** A glob that matches a folder matches all that is in it. One that ends as `*.ts` or `user.*` does is meant for files. */
function withContents(glob: string): string[] {
  return glob.endsWith("**") || /\.(\*|[cm]?[jt]sx?|[{(@].*)$/.test(glob.slice(glob.lastIndexOf("/") + 1))
    ? [glob]
    : [glob, `${glob}/**`];
}

function match(search: Search, base: string, glob: string): string[] {
  const tree = new SearchedTree(search, base, NAMES_TESTS_OR_BUILD.test(glob));
  return libraries
    .fastGlob()
    .sync(withContents(glob), { cwd: base, fs: adapterFor(tree) })
    .flatMap((path) => tree.at(absolutePath(base, path))?.real ?? []);
}

const NOT_SPECIAL = Object.fromEntries(
  ["isSymbolicLink", "isBlockDevice", "isCharacterDevice", "isFIFO", "isSocket"].map((test) => [
    test,
    () => false,
  ]),
);

/** The little of Node's `fs` that fast-glob uses. */
function adapterFor(tree: SearchedTree): Options["fs"] {
  const described = (name: string, kind: EntryKind | undefined): object => ({
    name,
    isFile: () => kind === "file",
    isDirectory: () => kind === "directory",
    ...NOT_SPECIAL,
  });
  const readdirSync = (path: string): object[] =>
    [...tree.list(absolutePath(path))].map(([name, { kind }]) => described(name, kind));
  const lstatSync = (path: string): object => described(path, tree.at(absolutePath(path))?.kind);
  return { readdirSync, lstatSync, statSync: lstatSync } as unknown as Options["fs"];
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

import nodePath, { relative, resolve, type PlatformPath } from "node:path";

/** Joins and normalises to the one spelling used throughout: absolute, with forward slashes and a capital drive letter. */
export function absolutePath(...segments: string[]): string {
  return withSlashes(resolve(...segments.map(withSlashes))).replace(/^[a-z]:/, (drive) =>
    drive.toUpperCase(),
  );
}

export function relativePath(from: string, to: string): string {
  return withSlashes(relative(from, to));
}

/** Whether a path is a folder or is below it. On Windows, letter case makes no difference. */
export function isWithin(folder: string, path: string, platform: PlatformPath = nodePath): boolean {
  const way = platform.relative(folder, path);
  return !platform.isAbsolute(way) && way.split(platform.sep, 1)[0] !== "..";
}

export function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

export function childOf(directory: string, name: string): string {
  return directory.endsWith("/") ? directory + name : `${directory}/${name}`;
}

/** A POSIX path that is spelled as `absolutePath` would have it, and has no hidden part. */
const PLAIN = /^(\/[^/\\.][^/\\]*)+$/;

export function parentOf(path: string): string {
  const isPlain = nodePath.sep === "/" && (path === "/" || PLAIN.test(path));
  return isPlain ? path.slice(0, path.lastIndexOf("/")) || "/" : absolutePath(path, "..");
}

/** The directory itself, then each one above it. */
export function ancestorsOf(directory: string): string[] {
  const ancestors = [directory];
  for (let parent = parentOf(directory); parent !== ancestors.at(-1); parent = parentOf(parent))
    ancestors.push(parent);
  return ancestors;
}

export function isJavaScript(path: string): boolean {
  return /\.[cm]?jsx?$/.test(path);
}

export function isDeclarationFile(path: string): boolean {
  return /\.d\.[cm]?ts$/.test(path);
}

/** A TypeScript file's name as an import of it ends: `mongoose.gen` for `src/mongoose.gen.d.ts`. */
export function moduleStem(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1).replace(/(\.d)?\.[cm]?ts$/, "");
}

import { relative, resolve } from "node:path";

/** Joins and normalises to the one spelling used throughout: absolute, with forward slashes. */
export function absolutePath(...segments: string[]): string {
  return withSlashes(resolve(...segments.map(withSlashes)));
}

export function relativePath(from: string, to: string): string {
  return withSlashes(relative(from, to));
}

export function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

export function parentOf(path: string): string {
  return absolutePath(path, "..");
}

/** The directory itself, then each one above it. */
export function ancestorsOf(directory: string): string[] {
  const parent = parentOf(directory);
  return parent === directory ? [directory] : [directory, ...ancestorsOf(parent)];
}

import { compareText } from "../diagnostics/index.js";
import type { Entry, EntryKind, StampedFiles } from "./files.js";
import { ancestorsOf, parentOf } from "./paths.js";

/** The files as if each output's folder existed and the output did not, so that writing it changes no input. */
export function withoutOutput(files: StampedFiles, outputs: string | string[]): StampedFiles {
  return [outputs].flat().reduce(without, files);
}

function without(files: StampedFiles, output: string): StampedFiles {
  const folders = new Set(ancestorsOf(parentOf(output)));

  function kind(path: string): EntryKind | undefined {
    if (path === output) return undefined;
    return files.kind(path) ?? (folders.has(path) ? "directory" : undefined);
  }

  function list(directory: string): Entry[] {
    const entries = files.list(directory);
    if (!folders.has(directory)) return entries;
    const [name = "", ...deeper] = output.slice(directory.length).split("/").filter(Boolean);
    if (deeper.length === 0) return entries.filter((entry) => entry.name !== name);
    if (entries.some((entry) => entry.name === name)) return entries;
    const folder: Entry = { name, kind: "directory", isLink: false };
    return [...entries, folder].sort((a, b) => compareText(a.name, b.name));
  }

  return {
    kind,
    list,
    read: (path) => (path === output ? undefined : files.read(path)),
    realPath: (path) => files.realPath(path),
    unignored: (directory) => files.unignored?.(directory)?.filter((path) => path !== output),
    stamp: (path) => files.stamp(path),
  };
}

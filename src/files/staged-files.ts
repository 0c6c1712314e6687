import { compareText } from "../diagnostics/index.js";
import { blobReader } from "./blobs.js";
import { decodeText } from "./decode.js";
import { diskFiles } from "./disk.js";
import type { Entry, EntryKind, StampedFiles } from "./files.js";
import { git, recordsOf } from "./git.js";
import { ancestorsOf, isWithin, parentOf } from "./paths.js";

export interface IndexEntry {
  /** Any but H marks a file that git has been told not to compare, as in a sparse checkout. */
  tag: string;
  mode: string;
  id: string;
}

/** Where the index differs from the work tree. */
interface Differences {
  /** The object id of each file whose staged text is not, or may not be, the one on disk. */
  blobs: Map<string, string>;
  /** Files that will not be committed, though git does not ignore them. */
  unstaged: Set<string>;
}

/**
 * The files as the next commit will have them. Whatever git ignores or does not cover, such as installed packages,
 * comes from the disk.
 */
export function stagedFiles(top: string, directory: string, index: Map<string, IndexEntry>): StampedFiles {
  const { blobs, unstaged } = differences(top, index);
  const readBlob = blobReader(top, directory, blobs);
  const children = childrenOf(blobs.keys());
  const changedFolders = childrenOf(unstaged);

  function kind(path: string): EntryKind | undefined {
    if (blobs.has(path)) return "file";
    if (children.has(path)) return "directory";
    return unstaged.has(path) ? undefined : diskFiles.kind(path);
  }

  function read(path: string): string | undefined {
    if (blobs.has(path)) return decodeText(readBlob(path));
    return unstaged.has(path) ? undefined : diskFiles.read(path);
  }

  function list(folder: string): Entry[] {
    const entries = new Map(diskFiles.list(folder).map((entry) => [entry.name, entry]));
    for (const name of [...(children.get(folder) ?? []), ...(changedFolders.get(folder) ?? [])]) {
      const found = kind(`${folder}/${name}`);
      if (found) entries.set(name, { name, kind: found, isLink: false });
      else entries.delete(name);
    }
    return [...entries.values()].sort((a, b) => compareText(a.name, b.name));
  }

  function unignored(folder: string): string[] | undefined {
    const paths = isWithin(top, folder) ? [...index.keys()] : [];
    const staged = paths.filter((path) => path.startsWith(`${folder}/`) && !unstaged.has(path));
    return staged.length > 0 ? staged.sort() : diskFiles.unignored?.(folder);
  }

  function stamp(path: string): string | undefined {
    const differs = unstaged.has(path) || children.has(path) || changedFolders.has(path);
    return blobs.get(path) ?? (differs ? undefined : diskFiles.stamp(path));
  }

  return { kind, read, list, unignored, stamp, realPath: diskFiles.realPath };
}

function differences(top: string, index: Map<string, IndexEntry>): Differences {
  const paths = (...args: string[]): string[] =>
    recordsOf(git(top, ...args, "-z")).map((name) => `${top}/${name}`);
  const others = paths("ls-files", "--others", "--exclude-standard", "--exclude=node_modules");
  // A file that was added with `git add -N` is in the index, but not in the commit.
  const announced = paths("diff-files", "--name-only", "--diff-filter=A");
  const unstaged = new Set([...others, ...announced]);
  const edited = new Set(paths("diff-files", "--name-only"));
  const blobs = new Map<string, string>();
  for (const [path, { tag, mode, id }] of index) {
    if ((edited.has(path) || tag !== "H") && mode.startsWith("100") && !unstaged.has(path))
      blobs.set(path, id);
  }
  return { blobs, unstaged };
}

/** For each folder above the paths, the names in it that lead to one. */
function childrenOf(paths: Iterable<string>): Map<string, Set<string>> {
  const children = new Map<string, Set<string>>();
  for (const path of paths) {
    for (const step of ancestorsOf(path).slice(0, -1)) {
      const names = children.get(parentOf(step)) ?? new Set();
      children.set(parentOf(step), names.add(step.slice(step.lastIndexOf("/") + 1)));
    }
  }
  return children;
}

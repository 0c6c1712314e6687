import { compareText } from "../diagnostics/index.js";
import { blobReader } from "./blobs.js";
import { decodeText } from "./decode.js";
import { differencesFromIndex, type IndexEntry } from "./differences.js";
import { diskFiles } from "./disk.js";
import type { Entry, EntryKind, StampedFiles } from "./files.js";
import { gitOfOther } from "./git.js";
import { ancestorsOf, isWithin, parentOf, relativePath } from "./paths.js";

/**
 * The files as the next commit will have them. Whatever git ignores or does not cover, such as installed packages
 * or a nested repository, comes from the disk.
 */
export function stagedFiles(top: string, directory: string, index: Map<string, IndexEntry>): StampedFiles {
  const own = differencesFromIndex(top, index);
  const all = [...own.submodules, own];
  const blobs = new Map(all.flatMap((each) => [...each.blobs]));
  const unstaged = new Set(all.flatMap((each) => [...each.unstaged]));
  const readOwnBlob = blobReader(top, directory, own.blobs);
  const children = childrenOf(blobs.keys());
  const changedFolders = childrenOf(unstaged);

  function kind(path: string): EntryKind | undefined {
    if (blobs.has(path)) return "file";
    if (children.has(path)) return "directory";
    return unstaged.has(path) ? undefined : diskFiles.kind(path);
  }

  function readBlob(path: string, id: string): Buffer {
    const submodule = own.submodules.find((each) => each.blobs.has(path))?.top;
    return submodule
      ? gitOfOther(submodule, "cat-file", "--filters", `--path=${relativePath(submodule, path)}`, id)
      : readOwnBlob(path);
  }

  function read(path: string): string | undefined {
    const id = blobs.get(path);
    if (id) return decodeText(readBlob(path, id));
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
    const paths = [...(all.find((each) => isWithin(each.top, folder))?.entries.keys() ?? [])];
    const staged = paths.filter((path) => path.startsWith(`${folder}/`) && !unstaged.has(path));
    return staged.length > 0 ? staged.sort() : diskFiles.unignored?.(folder);
  }

  function stamp(path: string): string | undefined {
    const differs = unstaged.has(path) || children.has(path) || changedFolders.has(path);
    return blobs.get(path) ?? (differs ? undefined : diskFiles.stamp(path));
  }

  return { kind, read, list, unignored, stamp, realPath: diskFiles.realPath };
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

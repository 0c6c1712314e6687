import { CODES, compareText, Failure } from "../diagnostics/index.js";
import { decodeText } from "./decode.js";
import { diskFiles } from "./disk.js";
import type { Entry, EntryKind, StampedFiles } from "./files.js";
import { git } from "./git.js";
import { absolutePath, ancestorsOf, parentOf } from "./paths.js";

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
export function stagedFiles(directory: string): StampedFiles {
  const top = absolutePath(git(directory, "rev-parse", "--show-toplevel").toString().trim());
  const { blobs, unstaged } = differences(top);
  const children = childrenOf(blobs.keys());
  const changedFolders = childrenOf(unstaged);

  function kind(path: string): EntryKind | undefined {
    if (blobs.has(path)) return "file";
    if (children.has(path)) return "directory";
    return unstaged.has(path) ? undefined : diskFiles.kind(path);
  }

  function read(path: string): string | undefined {
    const blob = blobs.get(path);
    if (blob)
      return decodeText(git(top, "cat-file", "--filters", `--path=${path.slice(top.length + 1)}`, blob));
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

  function stamp(path: string): string | undefined {
    const differs = unstaged.has(path) || children.has(path) || changedFolders.has(path);
    return blobs.get(path) ?? (differs ? undefined : diskFiles.stamp(path));
  }

  return { kind, read, list, stamp, realPath: diskFiles.realPath };
}

function differences(top: string): Differences {
  const records = (...args: string[]): string[] =>
    git(top, ...args, "-z")
      .toString()
      .split("\0")
      .filter(Boolean);
  const others = records("ls-files", "--others", "--exclude-standard", "--exclude=node_modules");
  // A file that was added with `git add -N` is in the index, but not in the commit.
  const announced = records("diff-files", "--name-only", "--diff-filter=A");
  const unstaged = new Set([...others, ...announced].map((name) => `${top}/${name}`));
  const edited = new Set(records("diff-files", "--name-only"));
  const blobs = new Map<string, string>();
  for (const record of records("ls-files", "--stage", "-v")) {
    const tab = record.indexOf("\t");
    const [tag, mode = "", id = "", stage] = record.slice(0, tab).split(" ");
    const name = record.slice(tab + 1);
    if (stage !== "0") {
      throw new Failure(
        CODES.gitFailed,
        `${name} has a merge conflict, so the index holds no one version of it.`,
        {
          hint: "Resolve the conflict and stage the file.",
        },
      );
    }
    // Any tag but H marks a file that git has been told not to compare, as in a sparse checkout.
    const mayDiffer = edited.has(name) || tag !== "H";
    if (mayDiffer && mode.startsWith("100") && !unstaged.has(`${top}/${name}`))
      blobs.set(`${top}/${name}`, id);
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

import { diskFiles } from "./disk.js";
import { git, gitOfOther, recordsOf } from "./git.js";

export const SUBMODULE_MODE = "160000";

export interface IndexEntry {
  /** From `git ls-files -v`. Any tag but H marks a file that git does not compare, as in a sparse checkout. */
  tag: string;
  mode: string;
  id: string;
}

/** Where the next commit differs from the work tree, in one repository. */
interface Differences {
  top: string;
  /** What the commit holds, by path. */
  entries: Map<string, IndexEntry>;
  /** The object id of each file whose committed text is not, or may not be, the one on disk. */
  blobs: Map<string, string>;
  /** Files that will not be committed, though git does not ignore them. */
  unstaged: Set<string>;
  /** The submodules, at any depth, whose checkout is not their staged commit. The innermost come first. */
  submodules: Differences[];
}

export function differencesFromIndex(top: string, index: Map<string, IndexEntry>): Differences {
  return differences(top, index, git, ["diff-files"]);
}

function differences(
  top: string,
  entries: Map<string, IndexEntry>,
  run: typeof git,
  diff: string[],
): Differences {
  const paths = (...args: string[]): string[] =>
    recordsOf(run(top, ...args, "-z")).map((name) => `${top}/${name}`);
  // git lists a nested repository or work tree with a slash, and none of its files.
  const others = paths("ls-files", "--others", "--exclude-standard", "--exclude=node_modules").filter(
    (path) => !path.endsWith("/") && !entries.has(path),
  );
  // A file that was added with `git add -N` is in the index, but not in the commit.
  const announced = paths(...diff, "--name-only", "--diff-filter=A");
  const unstaged = new Set([...others, ...announced]);
  const edited = new Set(paths(...diff, "--name-only", "--ignore-submodules=none"));
  const blobs = new Map<string, string>();
  const submodules: Differences[] = [];
  for (const [path, { tag, mode, id }] of entries) {
    if ((!edited.has(path) && tag === "H") || unstaged.has(path)) continue;
    if (mode.startsWith("100")) blobs.set(path, id);
    const tree = mode === SUBMODULE_MODE && treeOf(path, id);
    if (!tree) continue;
    const inner = differences(path, tree, gitOfOther, ["diff-index", id]);
    submodules.push(...inner.submodules, inner);
  }
  return { top, entries, blobs, unstaged, submodules };
}

/** Undefined where the submodule is not checked out, or has not fetched the commit. */
function treeOf(submodule: string, commit: string): Map<string, IndexEntry> | undefined {
  if (!diskFiles.kind(`${submodule}/.git`)) return undefined;
  let records: string[];
  try {
    records = recordsOf(gitOfOther(submodule, "ls-tree", "-r", "-z", commit));
  } catch {
    return undefined;
  }
  return new Map(
    records.map((record) => {
      const tab = record.indexOf("\t");
      const [mode = "", , id = ""] = record.slice(0, tab).split(" ");
      return [`${submodule}/${record.slice(tab + 1)}`, { tag: "H", mode, id }];
    }),
  );
}

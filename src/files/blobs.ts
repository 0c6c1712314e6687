import { isSourceFile } from "./conventions.js";
import { git, gitGiven, recordsOf } from "./git.js";

/** How many blobs are read one by one before the rest are read together. */
const FEW = 8;

/**
 * Reads staged files, given their object ids by path. A commit has few that differ from the disk, but a sparse checkout
 * may have left out every source below `directory`, and a process for each would take seconds.
 */
export function blobReader(
  top: string,
  directory: string,
  ids: Map<string, string>,
): (path: string) => Buffer {
  let count = 0;
  let batch: Map<string, Buffer> | undefined;
  return (path) => {
    if (++count > FEW) batch ??= readSources(directory, ids);
    return (
      batch?.get(path) ??
      git(top, "cat-file", "--filters", `--path=${path.slice(top.length + 1)}`, ids.get(path) ?? "")
    );
  };
}

/** Reads the staged sources in one batch, less the files that a filter such as git-crypt has to decode. */
function readSources(directory: string, ids: Map<string, string>): Map<string, Buffer> {
  const paths = recordsOf(git(directory, "ls-files", "-z", "--", ":(attr:!filter)"))
    .map((name) => `${directory}/${name}`)
    .filter((path) => ids.has(path) && isSourceFile(path));
  const printed = gitGiven(
    paths.map((path) => `${ids.get(path)}\n`).join(""),
    directory,
    "cat-file",
    "--batch=%(objectsize)",
  );
  const blobs = new Map<string, Buffer>();
  let offset = 0;
  for (const path of paths) {
    const start = printed.indexOf("\n", offset) + 1;
    const size = Number(printed.toString("latin1", offset, start));
    if (Number.isNaN(size)) break;
    blobs.set(path, printed.subarray(start, start + size));
    offset = start + size + 1;
  }
  return blobs;
}

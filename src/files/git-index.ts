import { CODES, Failure } from "../diagnostics/index.js";
import { SUBMODULE_MODE, type IndexEntry } from "./differences.js";
import { diskFiles } from "./disk.js";
import type { StampedFiles } from "./files.js";
import { git, recordsOf, topOf, tryGit } from "./git.js";
import { ancestorsOf, isWithin, parentOf, relativePath } from "./paths.js";
import { stagedFiles } from "./staged-files.js";

/** What the next commit will hold. */
export class GitIndex {
  readonly files: StampedFiles;
  private readonly top: string;
  private readonly entries: Map<string, IndexEntry>;

  constructor(directory: string) {
    this.top = topOf(directory);
    this.entries = entriesOf(this.top);
    this.files = stagedFiles(this.top, directory, this.entries);
  }

  /** Whether a sparse checkout keeps a file off the disk. */
  isLeftOut(path: string): boolean {
    return this.entries.get(path)?.tag.toUpperCase() === "S" && !diskFiles.kind(path);
  }

  /** Whether a file belongs in the commit: one that git ignores does not, nor one outside the repository. */
  covers(path: string): boolean {
    if (this.entries.has(path)) return true;
    if (!isWithin(this.top, path)) return false;
    const folders = ancestorsOf(parentOf(path)).filter((folder) => !isWithin(folder, this.top));
    const submodule = folders.find((folder) => this.entries.get(folder)?.mode === SUBMODULE_MODE);
    if (
      !submodule &&
      tryGit(this.top, "check-ignore", "--quiet", "--", `./${this.nameOf(path)}`) !== undefined
    )
      return false;
    const nested = submodule ?? folders.find((folder) => diskFiles.kind(`${folder}/.git`));
    if (!nested) return true;
    const owner = `${submodule ? "the submodule" : "the repository"} ${this.nameOf(nested)}`;
    throw new Failure(
      CODES.gitFailed,
      `${this.nameOf(path)} is in ${owner}, so it cannot be part of this commit.`,
      {
        hint: "Choose an output in this repository, or run mtgen without --staged and commit it there.",
      },
    );
  }

  /** Not by `git add`, which refuses for reasons that do not bear on an output: ignore rules, sparseness, line ends. */
  stage(paths: string[]): void {
    if (paths.length === 0) return;
    const names = paths.map((path) => this.nameOf(path));
    const run = (...args: string[]): string => git(this.top, "-c", "core.safecrlf=false", ...args).toString();
    const ids = run("hash-object", "-w", "--", ...names).split("\n");
    const modes = paths.map((path) => this.entries.get(path)?.mode ?? "100644");
    run(
      "update-index",
      "--add",
      ...names.flatMap((name, at) => ["--cacheinfo", `${modes[at]},${ids[at]},${name}`]),
    );
    // Gives the files the line ends that git is set to want, without which a later `git add` may refuse them.
    run("checkout-index", "--force", "--index", "--", ...names);
  }

  private nameOf(path: string): string {
    return relativePath(this.top, path);
  }
}

function entriesOf(top: string): Map<string, IndexEntry> {
  const entries = new Map<string, IndexEntry>();
  for (const record of recordsOf(git(top, "ls-files", "--stage", "-v", "-z"))) {
    const tab = record.indexOf("\t");
    const [tag = "", mode = "", id = "", stage] = record.slice(0, tab).split(" ");
    const name = record.slice(tab + 1);
    if (stage !== "0") {
      const message = `${name} has a merge conflict, so the index holds no one version of it.`;
      throw new Failure(CODES.gitFailed, message, { hint: "Resolve the conflict and stage the file." });
    }
    entries.set(`${top}/${name}`, { tag, mode, id });
  }
  return entries;
}

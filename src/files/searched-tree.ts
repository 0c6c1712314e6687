import { isSourceFile, testsAndBuildIn } from "./conventions.js";
import type { EntryKind, Files } from "./files.js";
import { Ignores } from "./gitignore.js";
import { childOf, isWithin, parentOf } from "./paths.js";

export interface Search {
  files: Files;
  root: string;
  isExcluded(path: string): boolean;
}

interface SearchedEntry {
  kind: EntryKind;
  real: string;
  /** What is ignored in the folder above. Undefined where a search starts, and behind a link. */
  ignores: Ignores | undefined;
}

/** The files below a folder, less all that a search passes over. A link counts as what it points to. */
export class SearchedTree {
  private readonly listings = new Map<string, Map<string, SearchedEntry>>();
  private readonly followed = new Set<string>();

  /** With `takesAll`, tests, build output and git-ignored files stay in. */
  constructor(
    private readonly search: Search,
    private readonly base: string,
    private readonly takesAll: boolean,
  ) {}

  at(path: string): SearchedEntry | undefined {
    if (path === this.base)
      return { kind: "directory", real: this.search.files.realPath(path), ignores: undefined };
    if (!path.startsWith(childOf(this.base, ""))) return undefined;
    return this.list(parentOf(path)).get(path.slice(path.lastIndexOf("/") + 1));
  }

  list(directory: string): Map<string, SearchedEntry> {
    let listing = this.listings.get(directory);
    if (!listing) {
      const folder = this.at(directory);
      listing =
        folder?.kind === "directory" ? this.read(directory, folder) : new Map<string, SearchedEntry>();
      this.listings.set(directory, listing);
    }
    return listing;
  }

  private read(directory: string, folder: SearchedEntry): Map<string, SearchedEntry> {
    const { files, root, isExcluded } = this.search;
    const kept = new Map<string, SearchedEntry>();
    const entries = files.list(folder.real);
    const names = new Set(entries.map((entry) => entry.name));
    const ignores = folder.ignores
      ? folder.ignores.entering(folder.real, names)
      : Ignores.from(files, folder.real, root);
    if (!ignores) return kept;
    const passedOver = testsAndBuildIn(files, directory, names, root);
    for (const { name, kind, isLink } of entries) {
      if (name.startsWith(".") || name === "node_modules" || (kind === "file" && !isSourceFile(name)))
        continue;
      const [path, own] = [childOf(directory, name), childOf(folder.real, name)];
      const isUnwanted =
        kind === "file"
          ? passedOver.hasFile(name) || ignores.hasFile(own)
          : passedOver.hasFolder(name) || (isLink ? ignores.hasLink(own) : ignores.hasFolder(own));
      if ((isUnwanted && !this.takesAll) || isExcluded(path)) continue;
      const real = isLink ? files.realPath(path) : own;
      if (isLink && kind === "directory") {
        if (this.followed.has(real) || isWithin(real, folder.real)) continue;
        this.followed.add(real);
      }
      kept.set(name, { kind, real, ignores: isLink ? undefined : ignores });
    }
    return kept;
  }
}

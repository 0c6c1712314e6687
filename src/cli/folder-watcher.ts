import { watch, type FSWatcher } from "node:fs";
import type { Read } from "../memo/index.js";

/** The names whose changes matter in a folder: all of them, if the run listed the folder. */
type Interest = Set<string> | "all";

/**
 * Calls back when an input may have changed. It watches folders rather than files, because a file's watcher is lost
 * when an editor saves by renaming, and because a file that was looked for and absent has nothing to watch.
 */
export class FolderWatcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private interests = new Map<string, Interest>();

  constructor(private readonly onHint: () => void) {}

  /** Says whether a folder is newly watched, in which case a change there may have gone unseen. */
  follow(inputs: Read[]): boolean {
    this.interests = interestsOf(inputs);
    for (const folder of this.watchers.keys()) if (!this.interests.has(folder)) this.drop(folder);
    const unwatched = [...this.interests.keys()].filter((folder) => !this.watchers.has(folder));
    return unwatched.filter((folder) => this.open(folder)).length > 0;
  }

  close(): void {
    this.follow([]);
  }

  private open(folder: string): boolean {
    try {
      const watcher = watch(`${folder}/`, (event, name) => this.notice(folder, event, name));
      this.watchers.set(
        folder,
        watcher.on("error", () => this.drop(folder)),
      );
      return true;
    } catch {
      // The folder is absent, and its parent's watcher stands in; or the system has no watchers left, and polling does.
      return false;
    }
  }

  private notice(folder: string, event: string, name: string | null): void {
    const path = `${folder}/${name}`;
    // A watcher stays with a folder that is moved or deleted, so whatever now has that name needs a new one.
    if (event === "rename" && this.interests.has(path)) {
      for (const each of this.watchers.keys()) if (`${each}/`.startsWith(`${path}/`)) this.drop(each);
    }
    const interest = this.interests.get(folder);
    if (!name || interest === "all" || interest?.has(name)) this.onHint();
  }

  private drop(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }
}

function interestsOf(inputs: Read[]): Map<string, Interest> {
  const interests = new Map<string, Interest>();
  function note(path: string): void {
    const slash = path.lastIndexOf("/");
    if (slash < 0) return;
    const folder = path.slice(0, slash);
    const interest = interests.get(folder);
    if (!interest) note(folder);
    if (interest !== "all") interests.set(folder, (interest ?? new Set<string>()).add(path.slice(slash + 1)));
  }
  for (const { operation, argument: path } of inputs) {
    note(path);
    if (operation === "list") interests.set(path, "all");
  }
  return interests;
}

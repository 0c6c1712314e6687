import type { Project } from "../project/index.js";
import { mayHoldSites } from "./sites.js";

/** What a file's text shows without being parsed. */
export interface Impression {
  isBundle: boolean;
  mayHoldSites: boolean;
}

/** Searching every source takes longer than the rest of a rebuild, so a watcher searches only the changed ones. */
export class Skimmer {
  private earlier = new Map<string, Impression & { text: string }>();
  private current = new Map<string, Impression & { text: string }>();

  /** Forgets the files that the last run had no use for. */
  startRun(): void {
    this.earlier = this.current;
    this.current = new Map();
  }

  skim(project: Project, file: string): Impression {
    const text = project.text(file) ?? "";
    let known = this.current.get(file) ?? this.earlier.get(file);
    if (known?.text !== text) known = { text, isBundle: isBundle(text), mayHoldSites: mayHoldSites(text) };
    this.current.set(file, known);
    return known;
  }
}

/** Minified code that never names Mongoose is a front end's: slow to parse, and sure to have a `model(` somewhere. */
function isBundle(text: string): boolean {
  return text.length > 20_000 && text.length / text.split("\n").length > 500 && !text.includes("mongoose");
}

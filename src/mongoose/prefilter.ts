import { TextMemo, type Project } from "../project/index.js";
import { mayHoldSites } from "./sites.js";

/** What a file's text shows without being parsed. A watcher searches only the texts that have changed. */
export class Prefilter {
  private readonly bundles = new TextMemo(isBundle);
  private readonly holders = new TextMemo(mayHoldSites);

  startRun(): void {
    this.bundles.startRun();
    this.holders.startRun();
  }

  isBundle(project: Project, file: string): boolean {
    return this.bundles.get(file, project.text(file) ?? "");
  }

  mayHoldSites(project: Project, file: string): boolean {
    return this.holders.get(file, project.text(file) ?? "");
  }
}

/** Minified code that never names Mongoose is a front end's: slow to parse, and sure to have a `model(` somewhere. */
function isBundle(text: string): boolean {
  return text.length > 20_000 && text.length / text.split("\n").length > 500 && !text.includes("mongoose");
}

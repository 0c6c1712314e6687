import { ts } from "@ts-morph/common";
import { RESOLUTION } from "../names/modules.js";

/** A tree that is parsed in parts keeps the whole text of each part alive. */
const MAX_UPDATES = 10;

/** What is left of the last program, which a watcher's next one can use again. */
export class Remains {
  private readonly trees = new Map<string, ts.SourceFile>();
  private resolved: { root: string; cache: ts.ModuleResolutionCache } | undefined;
  private updates = 0;

  /** An unchanged file stays parsed and bound, unless it `isRebound`: then it is only parsed again where it differs. */
  tree(
    file: string,
    text: string,
    options: ts.ScriptTarget | ts.CreateSourceFileOptions,
    isRebound: boolean,
  ): ts.SourceFile {
    const format = typeof options === "object" ? options.impliedNodeFormat : undefined;
    const last = this.trees.get(file);
    const known = last?.impliedNodeFormat === format ? last : undefined;
    if (known?.text === text && !isRebound) return known;
    const tree =
      known && isRebound && ++this.updates % MAX_UPDATES > 0
        ? ts.updateSourceFile(known, text, changeBetween(known.text, text))
        : ts.createSourceFile(file, text, options);
    this.trees.set(file, tree);
    return tree;
  }

  get hasResolutions(): boolean {
    return this.resolved !== undefined;
  }

  resolutions(root: string): ts.ModuleResolutionCache {
    if (this.resolved?.root !== root)
      this.resolved = { root, cache: ts.createModuleResolutionCache(root, (path) => path, RESOLUTION) };
    return this.resolved.cache;
  }

  keepOnly(program: ts.Program): void {
    for (const file of this.trees.keys()) if (!program.getSourceFile(file)) this.trees.delete(file);
  }

  forgetTrees(): void {
    this.trees.clear();
  }

  forgetResolutions(): void {
    this.resolved = undefined;
  }
}

/** The texts are compared in pieces of this length, which is faster than by character. */
const PIECE = 512;

/** Never empty, since the compiler would then hand the old tree back. */
function changeBetween(before: string, after: string): ts.TextChangeRange {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  const hasRoom = (): boolean => head + tail + PIECE < shorter;
  while (hasRoom() && before.slice(head, head + PIECE) === after.slice(head, head + PIECE)) head += PIECE;
  const ending = (text: string): string => text.slice(text.length - tail - PIECE, text.length - tail);
  while (hasRoom() && ending(before) === ending(after)) tail += PIECE;
  return {
    span: { start: head, length: before.length - head - tail },
    newLength: after.length - head - tail,
  };
}

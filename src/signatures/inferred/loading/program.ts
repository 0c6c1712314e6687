import { ts } from "@ts-morph/common";
import type { Files } from "../../../files/index.js";
import type { Memo, Read } from "../../../memo/index.js";
import { RESOLUTION } from "../../../names/index.js";
import type { CheckerInput } from "../checker-input.js";
import { hostFor } from "./host.js";
import type { LazyDraft } from "./lazy-draft.js";
import { withLazyFiles, type LazyProgram } from "./lazy-files.js";
import { STAND_IN_FILE } from "./stand-in.js";
import { MAIN_LIBRARY } from "./standard-library.js";

export interface LoadedProgram extends LazyProgram {
  /** The symbol of each probe. */
  links: Map<string, ts.Symbol>;
  draft: LazyDraft;
}

/** The project's own strictness is not used: without it, `null` would vanish from what is inferred. */
const OPTIONS: ts.CompilerOptions = {
  ...RESOLUTION,
  target: ts.ScriptTarget.ESNext,
  lib: [MAIN_LIBRARY],
  types: [],
  strict: true,
  allowJs: true,
  maxNodeModuleJsDepth: Infinity,
  jsx: ts.JsxEmit.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  resolveJsonModule: true,
  skipLibCheck: true,
  noEmit: true,
};

/** Records its reads of the disk in `reads`. `trees` keeps files parsed and bound from one program to the next. */
export function loadProgram(input: CheckerInput, files: Files, reads: Set<Read>, trees: Memo): LoadedProgram {
  const { draft, slices, mongoose = STAND_IN_FILE, node, noUncheckedIndexedAccess } = input;
  const shown = [draft, ...slices];
  const hosting = hostFor(input, files, reads, trees);
  const { host, postponed, resolved } = hosting;
  const program = ts.createProgram({
    rootNames: [...(node ? [node] : []), mongoose, ...shown.map(({ file }) => file)],
    options: { ...OPTIONS, noUncheckedIndexedAccess },
    host,
  });

  const lazy = withLazyFiles(program, postponed, resolved);
  const links = new Map<string, ts.Symbol>();
  for (const slice of slices) {
    const tree = program.getSourceFile(slice.file);
    for (const [name, position] of slice.links) {
      const symbol = tree && symbolAt(tree, position);
      if (!symbol) continue;
      links.set(name, symbol);
      declare(tree, name, symbol);
      declare(program.getSourceFile(draft.file), name, symbol);
    }
  }
  return { ...lazy, links, draft: hosting.draft! };
}

/**
 * No syntax lets the draft name a variable inside a function, where many schemas get their members. Putting its
 * symbol in the binder's table does, so that members that call each other are inferred in one pass.
 */
function declare(tree: ts.SourceFile | undefined, name: string, symbol: ts.Symbol): void {
  (tree as { locals?: Map<string, ts.Symbol> } | undefined)?.locals?.set(name, symbol);
}

function symbolAt(tree: ts.SourceFile, position: number): ts.Symbol | undefined {
  let found: ts.Node | undefined;
  for (let node: ts.Node | undefined = tree; node;) {
    if (ts.isVariableDeclaration(node) || ts.isParameter(node)) found = node;
    node = ts.forEachChild(node, (child) =>
      child.pos <= position && position < child.end ? child : undefined,
    );
  }
  return (found as { symbol?: ts.Symbol } | undefined)?.symbol;
}

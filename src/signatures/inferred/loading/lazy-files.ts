import { ts } from "@ts-morph/common";
import { ambientModulesOf, bind, copyProgramNotes, type Bound } from "./internals.js";
import { moduleImporting, type Skeleton } from "./skeleton.js";

/** A file that a program was given only as a stub. */
export interface Postponed {
  ambientModules: string[];
  parse(): ts.SourceFile;
}

export interface LazyProgram {
  checker: ts.TypeChecker;
  /** Parsed and bound. */
  treeOf(file: string): ts.SourceFile | undefined;
  ambientModule(name: string): ts.Symbol | undefined;
}

/** A private method through which the checker resolves imports. */
interface Resolving {
  getResolvedModule(importer: ts.SourceFile, specifier: string): ts.ResolvedModuleWithFailedLookupLocations;
}

const AMBIENT = "ambient:";

/** A module that declares nothing, but has the file's imports and its `/// <reference>`s. */
export function stubOf({ whole, specifiers }: Skeleton): string {
  const references = (ts.getLeadingCommentRanges(whole, 0) ?? [])
    .filter(({ kind }) => kind === ts.SyntaxKind.SingleLineCommentTrivia)
    .map(({ pos, end }) => whole.slice(pos, end));
  return [...references, moduleImporting(specifiers)].join("\n");
}

/** Parses a postponed file when the checker first resolves an import to it. Most installed files are never needed. */
export function withLazyFiles(
  program: ts.Program,
  postponed: ReadonlyMap<string, Postponed>,
  resolve: (specifier: string, importer: string) => ts.ResolvedModuleWithFailedLookupLocations,
): LazyProgram {
  const { getSourceFile } = program;
  const given = program.getSourceFiles();

  function treeOf(file: string): ts.SourceFile | undefined {
    const stub = getSourceFile(file);
    const parse = stub && postponed.get(stub.fileName)?.parse;
    if (!parse) return stub;
    const tree = parse();
    copyProgramNotes(stub, tree);
    bind(tree);
    return tree;
  }

  const declaring = new Map<string, string[]>();
  for (const tree of given) {
    const names = postponed.get(tree.fileName)?.ambientModules;
    for (const name of new Set(names ?? ambientModulesOf(tree)))
      declaring.set(name, [...(declaring.get(name) ?? []), tree.fileName]);
  }
  // The checker merges a module that several files declare when it starts, so those files cannot wait.
  const merged = new Set([...declaring.values()].filter((files) => files.length > 1).flat());
  const atStart = given.map((tree) => (merged.has(tree.fileName) ? treeOf(tree.fileName)! : tree));

  function postponedModule(name: string): ts.Symbol | undefined {
    const [file] = declaring.get(name) ?? [];
    const tree = file !== undefined && postponed.has(file) ? treeOf(file) : undefined;
    return (tree as Bound<ts.SourceFile> | undefined)?.locals.get(`"${name}"`);
  }

  Object.assign(program, {
    getSourceFiles: () => atStart,
    // The checker knows only the ambient modules that it started with. For any other, it is given a file that has only
    // the module's symbol.
    getResolvedModule: (importer, specifier) =>
      declaring.has(specifier)
        ? { resolvedModule: { resolvedFileName: AMBIENT + specifier, extension: ".d.ts" } }
        : resolve(specifier, importer.fileName),
    getSourceFile: (file) =>
      file.startsWith(AMBIENT)
        ? ({ symbol: postponedModule(file.slice(AMBIENT.length)) } as unknown as ts.SourceFile)
        : treeOf(file),
  } satisfies Partial<ts.Program & Resolving>);

  const checker = program.getTypeChecker();
  function ambientModule(name: string): ts.Symbol | undefined {
    const atOnce = checker.getAmbientModules().find((each) => each.name === `"${name}"`);
    const symbol = atOnce ?? postponedModule(name);
    return symbol && checker.getMergedSymbol(symbol);
  }
  return { checker, treeOf, ambientModule };
}

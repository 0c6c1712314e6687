import { ts } from "@ts-morph/common";
import { ambientModulesOf, bind, copyProgramNotes, type Bound } from "./internals.js";
import type { Outline } from "./outline.js";

/** A file that a program has been given as its outline's stub. */
export interface Postponed {
  outline: Outline;
  parse(): ts.SourceFile;
}

export interface LazyProgram {
  checker: ts.TypeChecker;
  /** Parsed and bound. */
  treeOf(file: string): ts.SourceFile | undefined;
  ambientModule(name: string): ts.Symbol | undefined;
}

/** What the checker asks of its program, beyond what the compiler declares. */
interface Resolving {
  getResolvedModule(importer: ts.SourceFile, specifier: string): ts.ResolvedModuleWithFailedLookupLocations;
}

const AMBIENT = "ambient:";

/**
 * Has the checker parse a postponed file when it first resolves an import to it. Most installed declarations are never
 * come to.
 */
export function withLazyFiles(
  program: ts.Program,
  postponed: ReadonlyMap<string, Postponed>,
  resolve: (specifier: string, importer: string) => ts.ResolvedModuleWithFailedLookupLocations,
): LazyProgram {
  const { getSourceFile } = program;
  const given = program.getSourceFiles();
  const loaded = new Map<string, ts.SourceFile>();

  function treeOf(file: string): ts.SourceFile | undefined {
    const stub = getSourceFile(file);
    const parse = stub && postponed.get(stub.fileName)?.parse;
    if (!parse) return stub;
    let tree = loaded.get(stub.fileName);
    if (!tree) {
      loaded.set(stub.fileName, (tree = parse()));
      copyProgramNotes(stub, tree);
      bind(tree);
    }
    return tree;
  }

  const declaring = new Map<string, string[]>();
  for (const tree of given) {
    const names = postponed.get(tree.fileName)?.outline.ambientModules;
    for (const name of new Set(names ?? ambientModulesOf(tree)))
      declaring.set(name, [...(declaring.get(name) ?? []), tree.fileName]);
  }
  // Only the checker can merge a module that is declared in several files, and it does so as it starts.
  const merged = new Set([...declaring.values()].filter((files) => files.length > 1).flat());
  const atStart = given.map((tree) => (merged.has(tree.fileName) ? treeOf(tree.fileName)! : tree));

  function postponedModule(name: string): ts.Symbol | undefined {
    const [file] = declaring.get(name) ?? [];
    const tree = file !== undefined && postponed.has(file) ? treeOf(file) : undefined;
    return (tree as Bound<ts.SourceFile> | undefined)?.locals.get(`"${name}"`);
  }

  Object.assign(program, {
    getSourceFiles: () => atStart,
    // The checker looks among the ambient modules that it started with, and then asks for a file and takes its symbol.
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

import { ts } from "@ts-morph/common";

// What the compiler has, and its declarations leave out.

export type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

export type Bound<Node extends ts.Node> = Node & { symbol: ts.Symbol; locals: Map<string, ts.Symbol> };

interface Internals {
  libs: string[];
  bindSourceFile(tree: ts.SourceFile, options: ts.CompilerOptions): void;
}

/** Gives a declaration file its symbols, unless it has them. No option bears on how such a file is bound. */
export function bind(tree: ts.SourceFile): void {
  (ts as unknown as Internals).bindSourceFile(tree, { target: tree.languageVersion });
}

export function hasSyntaxError(tree: ts.SourceFile): boolean {
  return (tree as unknown as { parseDiagnostics: unknown[] }).parseDiagnostics.length > 0;
}

/** What a program notes on each file that it takes in. */
const NOTES = [
  "path",
  "resolvedPath",
  "originalFileName",
  "imports",
  "moduleAugmentations",
  "packageJsonScope",
];

/** Lets a tree that a program has not taken in pass for one that it has. */
export function copyProgramNotes(from: ts.SourceFile, to: ts.SourceFile): void {
  for (const name of NOTES) Reflect.set(to, name, Reflect.get(from, name));
}

/** Has the checker use this very table for a module that has no `export *`, where it would make a copy. */
export function withResolvedExports(module: ts.Symbol, exports: ts.SymbolTable): void {
  const flags = module.flags | ts.SymbolFlags.Transient;
  Object.assign(module, { flags, exports, links: { checkFlags: 0, resolvedExports: exports } });
}

/** What one checker knows of a symbol. It is in reach only where that checker has merged several declarations. */
export function linksOf(symbol: ts.Symbol): { variances?: number[] } | undefined {
  return (symbol as { links?: { variances?: number[] } }).links;
}

/** The modules that a script declares, once a program has taken it in. */
export function ambientModulesOf(tree: ts.SourceFile): string[] {
  return (tree as unknown as { ambientModuleNames: string[] }).ambientModuleNames;
}

/** The names of the lib files, such as `es5`, in the order in which a program has them. */
export function libraryNames(): string[] {
  return (ts as unknown as Internals).libs;
}

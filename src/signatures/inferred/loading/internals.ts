import { ts } from "@ts-morph/common";

// The compiler's private API. test/signatures/loading.test.mjs checks that an update has not changed it.

export type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

export type Bound<Node extends ts.Node> = Node & { symbol: ts.Symbol; locals: Map<string, ts.Symbol> };

interface Internals {
  libs: string[];
  bindSourceFile(tree: ts.SourceFile, options: ts.CompilerOptions): void;
}

/** Binds a declaration file, unless it is bound. No compiler option affects how such a file is bound. */
export function bind(tree: ts.SourceFile): void {
  (ts as unknown as Internals).bindSourceFile(tree, { target: tree.languageVersion });
}

export function hasSyntaxError(tree: ts.SourceFile): boolean {
  return (tree as unknown as { parseDiagnostics: unknown[] }).parseDiagnostics.length > 0;
}

/** The properties that a program sets on each file that it loads. */
const NOTES = [
  "path",
  "resolvedPath",
  "originalFileName",
  "imports",
  "moduleAugmentations",
  "packageJsonScope",
];

/** Makes a tree that was parsed later look like a file that the program loaded. */
export function copyProgramNotes(from: ts.SourceFile, to: ts.SourceFile): void {
  for (const name of NOTES) Reflect.set(to, name, Reflect.get(from, name));
}

/** Sets a module's resolved exports. The checker would otherwise copy the table, which parses every declaration. */
export function withResolvedExports(module: ts.Symbol, exports: ts.SymbolTable): void {
  const flags = module.flags | ts.SymbolFlags.Transient;
  Object.assign(module, { flags, exports, links: { checkFlags: 0, resolvedExports: exports } });
}

/** A checker's cache for a symbol. Only a symbol that the checker has merged holds it as a property. */
export function linksOf(symbol: ts.Symbol): { variances?: number[] } | undefined {
  return (symbol as { links?: { variances?: number[] } }).links;
}

/** The name of each `declare module "…"` in a script that a program has loaded. */
export function ambientModulesOf(tree: ts.SourceFile): string[] {
  return (tree as unknown as { ambientModuleNames: string[] }).ambientModuleNames;
}

/** The names of the lib files, such as `es5`, in the order in which a program has them. */
export function libraryNames(): string[] {
  return (ts as unknown as Internals).libs;
}

import { ts } from "@ts-morph/common";
import type { CheckerInput } from "../checker-input.js";
import { AUGMENTATION, SUPPORT } from "../draft-module.js";
import { bind, copyProgramNotes, withResolvedExports, type Bound } from "./internals.js";
import { withLazyBodies } from "./lazy-bodies.js";
import { moduleImporting, skeletonOf } from "./skeleton.js";

export interface LazyDraft {
  /** It holds only the imports and the augmentation. */
  tree: ts.SourceFile;
  /** The statements that have been parsed so far, by the name that they declare. */
  parsed: Map<string, readonly ts.Statement[]>;
}

/** A symbol table that makes each symbol at its first lookup, and all of them when it is iterated. */
class LazyExports extends Map<ts.__String, ts.Symbol> {
  constructor(
    private readonly pending: Map<string, string>,
    private readonly declare: (text: string, name: ts.__String) => ts.Symbol,
  ) {
    super();
  }

  override get(name: ts.__String): ts.Symbol | undefined {
    const text = this.pending.get(name as string);
    if (text !== undefined && this.pending.delete(name as string)) this.set(name, this.declare(text, name));
    return super.get(name);
  }

  override has(name: ts.__String): boolean {
    return this.pending.has(name as string) || super.has(name);
  }

  override get size(): number {
    return this.pending.size + super.size;
  }
}

for (const method of ["forEach", "entries", "keys", "values", Symbol.iterator] as const)
  Object.defineProperty(LazyExports.prototype, method, {
    value(this: LazyExports, ...given: unknown[]): unknown {
      for (const name of this["pending"].keys()) this.get(name as ts.__String);
      return Reflect.apply(Map.prototype[method], this, given);
    },
  });

/**
 * Parses each declaration of the draft when the checker first looks up its name. A member needs only a few of its own
 * model's declarations, and seldom another model's.
 */
export function lazyDraft(
  { head, declarations, imports }: CheckerInput["draft"],
  parse: (text: string) => ts.SourceFile,
): LazyDraft {
  const pending = new Map<string, string>();
  for (const [name, { text }] of declarations)
    if (name !== AUGMENTATION) pending.set(ts.escapeLeadingUnderscores(name) as string, text);
  const augmentation = declarations.get(AUGMENTATION)?.text ?? "";
  const eager = [head, moduleImporting(imports.map(([specifier]) => specifier)), augmentation];
  const tree = parse(eager.join("\n")) as Bound<ts.SourceFile>;
  bind(tree);
  const { symbol: module, locals } = tree;

  const parsed: LazyDraft["parsed"] = new Map([[AUGMENTATION, tree.statements]]);
  const exports = new LazyExports(pending, (text, name) => {
    // The declaration stays in a file of its own, which shares the draft's scope.
    const file = (
      name === SUPPORT ? withLazyBodies(skeletonOf(text), parse) : parse(text)
    ) as Bound<ts.SourceFile>;
    bind(file);
    const symbol = file.symbol.exports!.get(name)!;
    copyProgramNotes(tree, Object.assign(file, { symbol: module, locals }));
    parsed.set(symbol.name, file.statements);
    return Object.assign(symbol, { parent: module });
  });
  withResolvedExports(module, exports);
  return { tree, parsed };
}

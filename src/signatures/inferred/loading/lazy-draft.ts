import { ts } from "@ts-morph/common";
import { bind, copyProgramNotes, hasSyntaxError, withResolvedExports, type Bound } from "./internals.js";
import { withLazyBodies } from "./lazy-bodies.js";
import { inlineImportsIn } from "./skeleton.js";

/** An exported alias or interface: its first line, and those after it that are indented or close a bracket. */
const DECLARATION = /^export (?:type|interface) ([\w$]+).*(?:\n+[ })>\]].*)*/gm;

export interface LazyDraft {
  /** It has the imports, the namespaces and the augmentations. */
  tree: ts.SourceFile;
  /** The statements that have been parsed so far, those of the tree included. */
  statements: ts.Statement[];
}

/** A table of symbols that makes each when it is first asked for, and all when it is gone through. */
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
 * The draft, of which each alias and interface is parsed when the checker first looks up its name. A member needs only
 * some of its own model's, and seldom another model's.
 */
export function lazyDraft(text: string, parse: (text: string) => ts.SourceFile): LazyDraft {
  const pending = new Map<string, string>();
  const rest = text.replace(DECLARATION, (declaration, name: string) => {
    const key = ts.escapeLeadingUnderscores(name) as string;
    pending.set(key, `${pending.get(key) ?? ""}${declaration}\n`);
    return "";
  });
  const imports = new Set([...pending.values()].flatMap(inlineImportsIn));
  const tree = withLazyBodies([rest, ...imports, "export {};"].join("\n;"), parse) as Bound<ts.SourceFile>;
  bind(tree);
  const { symbol: module, locals } = tree;
  if (hasSyntaxError(tree) || [...locals.keys()].some((name) => pending.has(name))) {
    const whole = parse(text);
    return { tree: whole, statements: [...whole.statements] };
  }

  const statements = [...tree.statements];
  const exports = new LazyExports(pending, (declaration, name) => {
    // It stays in a file of its own, which has the draft's scope.
    const file = parse(declaration) as Bound<ts.SourceFile>;
    bind(file);
    const symbol = file.symbol.exports!.get(name)!;
    copyProgramNotes(tree, Object.assign(file, { symbol: module, locals }));
    statements.push(...file.statements);
    return Object.assign(symbol, { parent: module });
  });
  module.exports!.forEach((symbol, name) => exports.set(name, symbol));
  withResolvedExports(module, exports);
  return { tree, statements };
}

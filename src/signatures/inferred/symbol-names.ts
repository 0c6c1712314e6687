import { isBuiltin } from "node:module";
import { ts } from "@ts-morph/common";
import { dotted, exportedBy, globalName, loose, spell, type Spelling } from "../spelling.js";
import type { LoadedProgram } from "./loading/program.js";
import type { CheckerInput } from "./checker-input.js";
import { FAITHFUL_NAMESPACES, STAND_IN_FILE } from "./loading/stand-in.js";
import { NOT_INSTALLED } from "../reasons.js";

/** The path of each export of a module. The key is its first declaration, since merging creates new symbols. */
type Index = Map<ts.Node, string[]>;

const MAX_NAMESPACE_DEPTH = 3;

/** Finds how the output can refer to a symbol. */
export class SymbolNames {
  private readonly indexes = new Map<ts.Symbol, Index>();
  private readonly known = new Map<ts.Node, Spelling | undefined>();

  constructor(
    private readonly input: CheckerInput,
    private readonly loaded: LoadedProgram,
  ) {}

  nameOf(symbol: ts.Symbol | undefined): Spelling | undefined {
    const declaration = symbol?.declarations?.[0];
    if (!symbol || !declaration) return undefined;
    if (!this.known.has(declaration)) this.known.set(declaration, this.search(symbol, declaration));
    return this.known.get(declaration);
  }

  private search(symbol: ts.Symbol, declaration: ts.Node): Spelling | undefined {
    const { draft, slices, packages, carried } = this.input;
    const { fileName: file } = declaration.getSourceFile();
    if (file === draft.file) {
      const name = this.pathInDraft(declaration)?.join(".");
      if (name === undefined) return undefined;
      const id = Object.hasOwn(carried, name) ? carried[name] : undefined;
      return spell(id === undefined ? { kind: "generated", name } : { kind: "inlined", id });
    }
    const global = this.globalPath(symbol, declaration);
    if (global) return spell(globalName(global[0] ?? ""), dotted(global.slice(1)));

    const slice = slices.find((each) => each.file === file);
    if (slice?.importable) {
      const [name, ...rest] =
        (!ts.isJSDocTypedefTag(declaration) && this.pathIn(this.moduleOf(file), declaration)) || [];
      const own = (declaration as ts.NamedDeclaration).name?.getText();
      const local = own !== undefined && own !== name && rest.length === 0 ? { localName: own } : {};
      return name === undefined
        ? undefined
        : spell({ kind: "import", from: { file }, name, ...local }, dotted(rest));
    }
    const builtIn = ambientNames(declaration).filter(isBuiltin);
    for (const [specifier, entry] of [["mongoose"], ...packages, ...builtIn.map((each) => [each])]) {
      if (specifier === undefined) continue;
      const path = this.pathIn(
        this.loaded.ambientModule(specifier) ?? this.moduleOf(entry ?? this.input.mongoose),
        declaration,
      );
      if (!path) continue;
      const isFaithful = file !== STAND_IN_FILE || FAITHFUL_NAMESPACES.includes(path[0] ?? "");
      return isFaithful ? exportedBy(specifier, path) : loose(NOT_INSTALLED);
    }
    return undefined;
  }

  /** Looks up one name, since listing the draft's exports would parse them all. */
  private pathInDraft(declaration: ts.Node): string[] | undefined {
    const statement = ts.findAncestor(declaration, ({ parent }) => !parent || ts.isSourceFile(parent));
    const { name } = statement as Partial<ts.DeclarationStatement>;
    const module = this.moduleOf(this.input.draft.file);
    const outermost = name && module && this.loaded.checker.tryGetMemberInModuleExports(name.text, module);
    if (!outermost) return undefined;
    if (statement === declaration) return [outermost.name];
    const path = outermost.flags & ts.SymbolFlags.Namespace ? this.pathIn(outermost, declaration) : undefined;
    return path && [outermost.name, ...path];
  }

  private globalPath(symbol: ts.Symbol, declaration: ts.Node): string[] | undefined {
    const path = [symbol.name];
    let outermost = declaration;
    for (let node = declaration.parent; node; node = node.parent) {
      if (!ts.isModuleDeclaration(node)) continue;
      if (node.flags & ts.NodeFlags.GlobalAugmentation || !ts.isIdentifier(node.name)) break;
      path.unshift(node.name.text);
      outermost = node;
    }
    const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Namespace;
    const found = this.loaded.checker.resolveName(path[0] ?? "", undefined, meaning, false);
    return found?.declarations?.some((each) => each === outermost) ? path : undefined;
  }

  private moduleOf(file: string | undefined): ts.Symbol | undefined {
    const tree = file === undefined ? undefined : this.loaded.treeOf(file);
    return tree && this.loaded.checker.getSymbolAtLocation(tree);
  }

  private pathIn(module: ts.Symbol | undefined, declaration: ts.Node): string[] | undefined {
    if (!module) return undefined;
    let index = this.indexes.get(module);
    if (!index) this.indexes.set(module, (index = this.indexOf(module)));
    return index.get(declaration);
  }

  /** Breadth first, so that the shortest path wins. A tie goes to the export that has the symbol's own name. */
  private indexOf(module: ts.Symbol): Index {
    const { checker } = this.loaded;
    const index: Index = new Map();
    const pending: [ts.Symbol, string[]][] = [[module, []]];
    for (const [namespace, prefix] of pending) {
      for (const exported of checker.getExportsOfModule(namespace)) {
        const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
        const declaration = symbol.declarations?.[0];
        if (!declaration || symbol === module) continue;
        const path = [...prefix, exported.name];
        const earlier = index.get(declaration);
        if (!earlier || (earlier.length === path.length && exported.name === symbol.name))
          index.set(declaration, path);
        const isNamespace = (symbol.flags & ts.SymbolFlags.Namespace) !== 0;
        if (!earlier && isNamespace && path.length < MAX_NAMESPACE_DEPTH) pending.push([symbol, path]);
      }
    }
    return index;
  }
}

/** The `declare module "…"` that a declaration is in. */
function ambientNames(declaration: ts.Node): string[] {
  const module = ts.findAncestor(
    declaration,
    (node) => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name),
  );
  return module && ts.isModuleDeclaration(module) ? [module.name.text] : [];
}

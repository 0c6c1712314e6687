import { ts } from "@ts-morph/common";
import { compareText } from "../../diagnostics/index.js";
import { exportsOf, hasModifier, isInstalled, type Imported } from "../../project/index.js";
import { type References, declaredIn, importOf, lookUp, isFunction, treeOf } from "../../names/index.js";
import { flowsIntoLocal } from "./data-flow.js";
import { classMember, typeTags, type Probe } from "./probes.js";
import { anchorOf, sliceText, type SliceText } from "./slice-text.js";
import { assignedPath, isExpandable, memberOf, usesOf } from "./uses.js";

export interface Slice extends SliceText {
  file: string;
  /** The resolved file of each import that a probe depends on. */
  imports: [specifier: string, file: string][];
  /** Whether the output may import from this file by its path. */
  importable: boolean;
  /** Whether it may add to the global scope or to another module, and so affect any probe. */
  isGlobal: boolean;
}

interface PendingSlice {
  tree: ts.SourceFile;
  kept: Set<ts.Node>;
  probes: Probe[];
  imports: Map<string, string>;
  /** Whether the file has each export that was asked for. */
  asked: Map<string | undefined, boolean>;
}

const NODE_VALUES = new Set([
  "undefined",
  "arguments",
  "console",
  "process",
  "require",
  "module",
  "exports",
  "const",
]);

/**
 * Cuts each file down to the top-level statements that the probes' types can depend on. A model file often imports
 * half of its server. The checker sees only these slices, so an edit elsewhere does not invalidate its results.
 */
export class Slices {
  /** The file behind each package that the output can import, by specifier. */
  readonly packages = new Map<string, string>();
  private readonly cuts = new Map<string, PendingSlice>();
  /** The worklist of code whose references are followed. It grows during `finish`. */
  private readonly followed = new Set<ts.Node>();
  private readonly locals = new Set<ts.Node>();
  private readonly globals = new Set<string>();

  constructor(private readonly references: References) {}

  addProbe(probe: Probe): void {
    const { node } = probe;
    const cut = this.cut(node.getSourceFile());
    cut.probes.push(probe);
    const anchor = anchorOf(node);
    const needsContext = probe.contextual.length > 0 || classMember(node) !== undefined;
    if (needsContext || !ts.isSourceFile(anchor.parent)) this.keep(node, false);
    for (const each of [
      needsContext ? anchor : node,
      ...(isFunction(node) ? [node, ...typeTags(node)] : []),
    ]) {
      this.followed.add(each);
    }
  }

  /** Follows the draft's imports, and returns the files that they resolve to. */
  addImports(importer: string, imports: readonly Imported[]): Slice["imports"] {
    const files = new Map<string, string>();
    for (const imported of imports) this.follow(imported, importer, files);
    return [...files];
  }

  finish(): Slice[] {
    for (const node of this.followed) {
      const cut = this.cut(node.getSourceFile());
      const { names, imports } = usesOf(node);
      for (const imported of imports) this.follow(imported, cut.tree.fileName, cut.imports);
      for (const name of names) {
        const isLocal = this.useLocals(name);
        // A type and a value of one name do not shadow each other, so the top level counts too.
        if (!this.use(cut, name.text, memberOf(name)) && !isLocal) this.useGlobal(name);
      }
    }
    const { packages } = this.references.project;
    const linked = [...this.packages.values()].filter((file) => !isInstalled(file));
    const foreign = new Set(linked.map((file) => packages.enclosing(file)));
    return [...this.cuts]
      .sort(([a], [b]) => compareText(a, b))
      .map(([file, { tree, kept, probes, imports }]) => ({
        file,
        ...(file.endsWith(".json") ? { text: tree.text, links: [] } : sliceText(tree, kept, probes)),
        imports: [...imports].sort(([a], [b]) => compareText(a, b)),
        isGlobal: tree.isDeclarationFile || [...kept].some(isAmbientModule),
        importable:
          !isInstalled(file) &&
          this.references.canImport(file) &&
          !(foreign.size > 0 && foreign.has(packages.enclosing(file))),
      }));
  }

  private cut(tree: ts.SourceFile): PendingSlice {
    let cut = this.cuts.get(tree.fileName);
    if (!cut) {
      cut = { tree, kept: new Set(), probes: [], imports: new Map(), asked: new Map() };
      this.cuts.set(tree.fileName, cut);
      tree.statements.filter(isAugmentation).forEach((statement) => this.keep(statement));
    }
    return cut;
  }

  /** Keeps the top-level statement around a node and, if `followed`, everything that it refers to. */
  private keep(node: ts.Node, followed: boolean = true): void {
    const statement = ts.findAncestor(node, ({ parent }) => parent !== undefined && ts.isSourceFile(parent));
    if (!statement) return;
    this.cut(node.getSourceFile()).kept.add(statement);
    if (followed) this.followed.add(statement);
  }

  private useLocals(name: ts.Identifier): boolean {
    const found = (["value", "type", "namespace"] as const).flatMap((meaning) =>
      lookUp(name.text, name, meaning),
    );
    const topLevel = declaredIn(name.getSourceFile()).get(name.text) ?? [];
    const locals = found.filter((declaration) => !topLevel.includes(declaration));
    for (const declaration of locals) {
      if (this.locals.has(declaration)) continue;
      this.locals.add(declaration);
      for (const each of flowsIntoLocal(declaration)) this.followed.add(each);
    }
    return locals.length > 0;
  }

  private use(cut: PendingSlice, name: string, members: string[]): boolean {
    const declarations = declaredIn(cut.tree).get(name) ?? [];
    for (const declaration of declarations) {
      const imported = importOf(declaration);
      if (imported) {
        this.follow({ ...imported, path: [...imported.path, ...members] }, cut.tree.fileName, cut.imports);
        if (!ts.findAncestor(declaration, ts.isImportDeclaration))
          this.keep(declaration, !isSoleImport(declaration));
        continue;
      }
      this.keep(declaration);
      if (!isExpandable(declaration)) continue;
      for (const statement of cut.tree.statements)
        if (assignedPath(statement)?.[0] === name) this.keep(statement);
    }
    return declarations.length > 0;
  }

  private useGlobal({ text: name, parent }: ts.Identifier): void {
    if (NODE_VALUES.has(name) || this.references.globals.isStandard(name) || this.globals.has(name)) return;
    this.globals.add(name);
    const { project, globals } = this.references;
    for (const file of globals.declaring(name, parent.getSourceFile().fileName)) {
      treeOf(project, file)?.statements.forEach((statement) => this.keep(statement));
    }
  }

  /** Keeps the statements behind an import, and adds its file to `files`. True if the project's own code exports it. */
  private follow(
    { specifier, path: [name] }: Imported,
    importer: string,
    files: Map<string, string>,
  ): boolean {
    const { modules, settings, project } = this.references;
    const module = modules.resolve(specifier, importer);
    if (module.kind === "source") {
      const tree = treeOf(project, module.file);
      if (!tree || !this.provide(tree, name)) return false;
      files.set(specifier, module.file);
      if (module.specifier) this.packages.set(specifier, module.file);
      return true;
    }
    if (module.kind === "generated") files.set(specifier, settings.output);
    if (module.kind === "hidden") files.set(specifier, module.file);
    const types =
      module.kind === "package" && specifier !== "mongoose" && modules.installedTypes(specifier, importer);
    if (types) this.packages.set(specifier, types);
    if (types) files.set(specifier, types);
    return false;
  }

  /**
   * Keeps the statements behind one export, or behind all if no name is given. True if the file may have that export.
   */
  private provide(tree: ts.SourceFile, name: string | undefined): boolean {
    const cut = this.cut(tree);
    const known = cut.asked.get(name);
    if (known !== undefined) return known;
    cut.asked.set(name, false);
    const { own, forwarded, stars } = exportsOf(tree);
    const isWanted = (each: string): boolean => name === undefined || each === name;
    const isModule =
      ts.isExternalModule(tree) && !tree.isDeclarationFile && !tree.statements.some(isExportEquals);
    const hasDefault = name === "default" && tree.statements.some(isDefaultExport);
    let found = !isModule || hasDefault || name === undefined || own.has(name) || forwarded.has(name);
    cut.asked.set(name, found);

    for (const [exported, local] of own) if (isWanted(exported)) this.use(cut, local, []);
    for (const [exported, target] of forwarded)
      if (isWanted(exported)) this.follow(target, tree.fileName, cut.imports);
    for (const statement of tree.statements) {
      if (isDefaultExport(statement) ? isWanted("default") : isCommonJsExport(statement, name))
        this.keep(statement);
    }
    // A JSDoc typedef is exported without saying so, as is all of a declaration file.
    if (name !== undefined && !own.has(name) && !importOf(declaredIn(tree).get(name)?.[0] ?? tree)) {
      found = this.use(cut, name, []) || found;
    }
    const isSource = (specifier: string): boolean =>
      this.references.modules.resolve(specifier, tree.fileName).kind === "source";
    let forwards = name !== undefined && (own.has(name) || forwarded.has(name));
    for (const specifier of [...stars.filter(isSource), ...stars.filter((each) => !isSource(each))]) {
      if (forwards && name !== undefined) break;
      forwards = this.follow(
        { specifier, path: name === undefined ? [] : [name] },
        tree.fileName,
        cut.imports,
      );
      found ||= forwards || !isSource(specifier);
    }
    cut.asked.set(name, found);
    return found;
  }
}

/** Whether a `require` is alone in its statement. Then only the members that are used need following. */
function isSoleImport(declaration: ts.Node): boolean {
  return (ts.findAncestor(declaration, ts.isVariableDeclarationList)?.declarations.length ?? 1) === 1;
}

function isAmbientModule(node: ts.Node): boolean {
  return ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === "global");
}

function isAugmentation(statement: ts.Statement): boolean {
  return ts.isModuleDeclaration(statement) && ["global", "mongoose"].includes(statement.name.text);
}

function isExportEquals(statement: ts.Statement): boolean {
  return ts.isExportAssignment(statement) && statement.isExportEquals === true;
}

function isDefaultExport(statement: ts.Statement): boolean {
  return ts.isExportAssignment(statement)
    ? !statement.isExportEquals
    : hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
}

function isCommonJsExport(statement: ts.Statement, name: string | undefined): boolean {
  const path = assignedPath(statement) ?? [];
  const [object, member] = path[0] === "module" ? path.slice(1) : path;
  const isWanted = member === undefined || name === undefined || name === "default" || member === name;
  return isExportEquals(statement) || (object === "exports" && isWanted);
}

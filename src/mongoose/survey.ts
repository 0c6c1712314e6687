import { ts } from "@ts-morph/common";
import type { Diagnostic } from "../diagnostics/index.js";
import { declaredExports } from "../evaluate/index.js";
import { finalName, requiredSpecifier, unwrap, walk, type Project } from "../project/index.js";
import { findSites, looksLikeModelFile, mayHoldSites, type Site } from "./sites.js";
import { prefilter } from "./prefilter.js";

/** How many wrappers may stand between `model()` and the code that names a model. */
const MAX_WRAPPER_DEPTH = 3;
/** Each costs a search of all sources. Past this many, a wrapper is entered without its callers. */
const MAX_WRAPPERS = 100;

interface Findings {
  sites: Site[];
  /** The sites, and all that encloses them. */
  relevant: Set<ts.Node>;
}

/** A watcher reuses the trees of unchanged files, and with them what was found in each. */
const withoutWrappers = new WeakMap<ts.SourceFile, Findings>();

function findingsIn(source: ts.SourceFile, wrappers: ReadonlySet<string>): Findings {
  const sites = wrappers.size > 0 || mayHoldSites(source.text) ? findSites(source, wrappers) : [];
  const relevant = new Set<ts.Node>();
  for (const site of sites.filter(({ kind }) => kind !== "class")) {
    for (let node: ts.Node | undefined = site.node; node && !relevant.has(node); node = node.parent)
      relevant.add(node);
  }
  return { sites, relevant };
}

/** Decides from syntax alone which files are worth running. What they do is for the evaluator to find. */
export class Survey {
  /** The sources that hold a site, in the order given. */
  readonly entries: ReadonlySet<string>;
  /** Why files that look like model files cannot be read. */
  readonly problems: Diagnostic[] = [];
  private readonly sources: string[];
  private readonly findings = new Map<ts.SourceFile, Findings>();
  private readonly wrapperNames = new Map<string, Set<string>>();

  constructor(
    readonly project: Project,
    given: string[],
  ) {
    const sources = (this.sources = given.filter((file) => !prefilter(project, file).isBundle));
    const found = new Set<string>();
    const followed = new Set<ts.Node>();
    let wave = sources.filter((file) => prefilter(project, file).mayHoldSites);
    for (let depth = 0; wave.length > 0 && depth <= MAX_WRAPPER_DEPTH; depth++) {
      const sites = wave.flatMap((file) => this.examine(file));
      for (const { node } of sites) found.add(node.getSourceFile().fileName);
      const callers = sites.flatMap(({ wrapper }) => {
        if (!wrapper || followed.has(wrapper) || followed.size >= MAX_WRAPPERS) return [];
        followed.add(wrapper);
        return this.callersOf(wrapper);
      });
      wave = [...new Set(callers)];
    }
    // Typegoose's global options count only for the schemas that are built after they are set.
    const isEarly = (file: string): number => Number(project.text(file)?.includes("setGlobalOptions"));
    this.entries = new Set(sources.filter((file) => found.has(file)).sort((a, b) => isEarly(b) - isEarly(a)));
  }

  isRelevant(node: ts.Node): boolean {
    return this.findingsOf(node.getSourceFile()).relevant.has(node);
  }

  sitesIn(node: ts.Node): Site[] {
    const { sites } = this.findingsOf(node.getSourceFile());
    return sites.filter((site) => site.node.pos >= node.pos && site.node.end <= node.end);
  }

  private examine(file: string): Site[] {
    const { source, problem } = this.project.parse(file);
    if (problem && looksLikeModelFile(this.project.text(file) ?? ""))
      this.problems.push({ ...problem, severity: "error" });
    if (problem || !source) return [];
    this.findings.delete(source);
    return this.findingsOf(source).sites;
  }

  private findingsOf(source: ts.SourceFile): Findings {
    const wrappers = this.wrapperNames.get(source.fileName);
    const known = wrappers ? this.findings : withoutWrappers;
    let findings = known.get(source);
    if (!findings) known.set(source, (findings = findingsIn(source, wrappers ?? new Set())));
    return findings;
  }

  /** The sources that may call a wrapper. It notes the name that each knows it by. */
  private callersOf(wrapper: ts.SignatureDeclaration): string[] {
    const home = wrapper.getSourceFile();
    const declaration = ts.isConstructorDeclaration(wrapper) ? wrapper.parent : wrapper;
    const name = nameOf(declaration);
    const isDefault = isDefaultExport(declaration, name);
    const namesIn = name === undefined ? () => [] : namesFor(name);
    const stem = /([^/]+?)(\/index)?\.\w+$/.exec(home.fileName)?.[1] ?? "";
    return this.sources.filter((file) => {
      const text = this.project.text(file) ?? "";
      const names = [
        ...namesIn(text),
        ...(isDefault && text.includes(`/${stem}`) ? this.defaultImports(file, home.fileName) : []),
      ];
      if (names.length > 0)
        this.wrapperNames.set(file, new Set([...(this.wrapperNames.get(file) ?? []), ...names]));
      return names.length > 0;
    });
  }

  private defaultImports(file: string, target: string): string[] {
    const names: string[] = [];
    const note = (name: ts.Node | undefined, specifier: string | undefined): void => {
      if (name && ts.isIdentifier(name) && specifier && this.project.resolve(specifier, file) === target)
        names.push(name.text);
    };
    const { source } = this.project.parse(file);
    if (!source) return names;
    walk(source, (node) => {
      if (ts.isImportDeclaration(node))
        note(node.importClause?.name, (node.moduleSpecifier as ts.StringLiteral).text);
      if (ts.isVariableDeclaration(node) && node.initializer)
        note(node.name, requiredSpecifier(node.initializer));
    });
    return names;
  }
}

function nameOf({ name, parent }: ts.SignatureDeclaration | ts.ClassLikeDeclaration): string | undefined {
  const isBound = ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent);
  const declared = isBound ? parent.name : name;
  if (ts.isBinaryExpression(parent) && finalName(parent.left) !== "exports") return finalName(parent.left);
  return declared && ts.isIdentifier(declared) ? declared.text : undefined;
}

/** Finds in a text the name itself, where that is called, mapped over a list or extended, and what it is imported as. */
function namesFor(name: string): (text: string) => string[] {
  const word = name.replaceAll("$", "\\$");
  const renaming = new RegExp(`\\b${word}\\s+as\\s+([\\w$]+)`, "g");
  const use = new RegExp(`\\b${word}\\)?\\s*[(<]|(map|forEach)\\(\\s*${word}\\b|extends\\s+${word}\\b`);
  return (text) => {
    if (!text.includes(name)) return [];
    const renamed = [...text.matchAll(renaming)].map((match) => match[1] as string);
    return use.test(text) ? [name, ...renamed] : renamed;
  };
}

function isDefaultExport(wrapper: ts.Node, name: string | undefined): boolean {
  const isWrapper = (value: ts.Expression): boolean =>
    unwrap(value) === wrapper || (name !== undefined && finalName(value) === name);
  return wrapper.getSourceFile().statements.some((statement) => {
    if (ts.isExportAssignment(statement)) return isWrapper(statement.expression);
    if (ts.isExpressionStatement(statement) && ts.isBinaryExpression(statement.expression)) {
      return finalName(statement.expression.left) === "exports" && isWrapper(statement.expression.right);
    }
    return declaredExports(statement).some(
      (each) => each.name === "default" && (each.node === wrapper || each.local === name),
    );
  });
}

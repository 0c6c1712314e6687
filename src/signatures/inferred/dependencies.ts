import { ts } from "@ts-morph/common";
import { walk } from "../../project/index.js";
import { declaredIn, importedByType, importOf, namedBy, tagsAbove } from "../../names/index.js";
import { AUGMENTATION } from "./draft-module.js";
import type { InputParts } from "./input-parts.js";
import { isUnparsed } from "./loading/lazy-bodies.js";
import type { LoadedProgram } from "./loading/program.js";
import { DRAFT_MODULE } from "./probes.js";

/** An operation of `InputParts.source`, with its argument. */
type Part = [operation: "probe" | "slice" | "declaration", argument: string];

/**
 * A node of the dependency graph. Its edges are computed once, since in a large project thousands of probes reach it.
 */
interface Vertex {
  operation: Part[0];
  argument: string;
  next: Vertex[] | undefined;
}

/** A name in the draft that the checker has looked up. */
interface Reference {
  name: string;
  /** The member of the top-level type in which the name occurs. */
  member: string | undefined;
  /** Whether the declaration inherits its members from the named type. */
  isBase: boolean;
}

/**
 * Finds the parts of the input that a result depends on. In the draft nearly every model refers to every other, so
 * only the names that the checker looked up are followed. It must therefore be made after the checker has run.
 */
export class Dependencies {
  private readonly vertices = new Map<string, Vertex>();
  private readonly references = new Map<string, Reference[]>();
  private readonly everywhere: Part[];
  private readonly isDraftImported: boolean;

  constructor(
    private readonly parts: InputParts,
    private readonly loaded: LoadedProgram,
  ) {
    const { slices, draft } = parts.input;
    this.everywhere = [
      ["declaration", AUGMENTATION],
      ...slices.flatMap(({ file, isGlobal }): Part[] => (isGlobal ? [["slice", file]] : [])),
    ];
    this.isDraftImported = slices.some(({ imports }) => imports.some(([, file]) => file === draft.file));
  }

  /** Reads every part that a probe depends on. Given no probe, reads the parts that all probes depend on. */
  read(id: string | undefined, source: InputParts["source"]): void {
    const first: Part[] = id === undefined ? this.everywhere : [["probe", id], ...this.everywhere];
    const reached = new Set(first.map((part) => this.vertexOf(part)));
    for (const vertex of reached) {
      const { operation, argument } = vertex;
      source[operation](argument);
      vertex.next ??= [...new Set(this[operation](argument).map((part) => this.vertexOf(part)))];
      for (const next of vertex.next) reached.add(next);
    }
  }

  private vertexOf([operation, argument]: Part): Vertex {
    const key = `${operation} ${argument}`;
    let vertex = this.vertices.get(key);
    if (!vertex) this.vertices.set(key, (vertex = { operation, argument, next: undefined }));
    return vertex;
  }

  private probe(id: string): Part[] {
    const { file, self, fields } = this.parts.probes.get(id)!;
    const own: Part = ["slice", file];
    return self === undefined ? [own] : [own, ["declaration", [self, ...(fields ?? [])].join(" ")]];
  }

  private slice(file: string): Part[] {
    const { imports = [] } = this.parts.slices.get(file) ?? {};
    const tree = this.isDraftImported ? this.loaded.treeOf(file) : undefined;
    const generated = (tree ? identifiersIn(tree) : []).filter((name) => this.isInDraft(name));
    return [
      ...imports.flatMap(([, target]): Part[] => (this.parts.slices.has(target) ? [["slice", target]] : [])),
      ...generated.map((name): Part => ["declaration", name]),
    ];
  }

  private isInDraft(name: string): boolean {
    return this.parts.input.draft.declarations.has(name);
  }

  private declaration(wanted: string): Part[] {
    const [own = "", ...members] = wanted.split(" ");
    return this.referencesIn(own).flatMap(({ name, member, isBase }): Part[] => {
      if (members.length > 0 && member !== undefined && !members.includes(member)) return [];
      if (name === "this") return members.length > 0 ? [["declaration", own]] : [];
      if (this.parts.probes.has(name)) return [["probe", name]];
      if (this.isInDraft(name)) return [["declaration", [name, ...(isBase ? members : [])].join(" ")]];
      return this.importedAs(name).map((file) => ["slice", file]);
    });
  }

  private importedAs(name: string): string[] {
    const specifiers = (declaredIn(this.loaded.draft.tree).get(name) ?? []).map(
      (each) => importOf(each)?.specifier,
    );
    const { imports } = this.parts.input.draft;
    return imports.flatMap(([each, file]) => (each === name || specifiers.includes(each) ? file : []));
  }

  private referencesIn(name: string): Reference[] {
    let references = this.references.get(name);
    if (!references)
      this.references.set(
        name,
        (references = (this.loaded.draft.parsed.get(name) ?? []).flatMap(lookedUpIn)),
      );
    return references;
  }
}

/** JSDoc counts. The type that a probe gives its `this` does not, since only some of its members may matter. */
function identifiersIn(tree: ts.SourceFile): string[] {
  const names = new Set<string>();
  function visit(node: ts.Node): boolean {
    for (const tag of tagsAbove(node)) walk(tag, visit);
    if (ts.isIdentifier(node)) names.add(node.text);
    return !ts.isImportTypeNode(node) || importedByType(node).specifier !== DRAFT_MODULE;
  }
  walk(tree, visit);
  return [...names];
}

function lookedUpIn(statement: ts.Statement): Reference[] {
  const references: Reference[] = [];
  walk(statement, (node) => {
    if (isUnparsed(node)) return false;
    // The checker gives a node an id when it resolves it, except for `this` and the types after `extends`.
    const isLookedUp =
      (node as { id?: number }).id || ts.isThisTypeNode(node) || ts.isExpressionWithTypeArguments(node);
    const name = isLookedUp ? nameIn(node) : undefined;
    if (name === undefined) return;
    let [member, isBase] = [undefined as string | undefined, true];
    for (let each = node.parent; each !== statement; each = each.parent) {
      if (ts.isTypeElement(each))
        member = each.name && ts.isIdentifier(each.name) ? each.name.text : undefined;
      isBase &&= PASSING_MEMBERS_ON.has(each.kind);
    }
    references.push({ name, member: ts.isModuleDeclaration(statement) ? undefined : member, isBase });
  });
  return references;
}

/**
 * The nodes through which members are inherited. Type arguments count: `Omit` and the draft's other generics keep each
 * key.
 */
const PASSING_MEMBERS_ON = new Set([
  ts.SyntaxKind.HeritageClause,
  ts.SyntaxKind.ExpressionWithTypeArguments,
  ts.SyntaxKind.TypeReference,
  ts.SyntaxKind.IntersectionType,
  ts.SyntaxKind.UnionType,
  ts.SyntaxKind.ParenthesizedType,
]);

/** The first identifier of a type reference, or the specifier of an `import()` type. */
function nameIn(node: ts.Node): string | undefined {
  if (ts.isThisTypeNode(node)) return "this";
  return ts.isImportTypeNode(node) ? importedByType(node).specifier : namedBy(node)?.[0];
}

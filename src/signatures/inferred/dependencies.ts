import { ts } from "@ts-morph/common";
import { walk } from "../../project/index.js";
import { declaredIn, importOf } from "../../names/index.js";
import { isUnread } from "./loading/lazy-bodies.js";
import type { LazyDraft } from "./loading/lazy-draft.js";
import { DRAFT_MODULE } from "./probes.js";
import { AUGMENTATION, isGlobal, type InputParts } from "./input-parts.js";

/** An operation of `InputParts.source`, with its argument. */
type Part = [operation: "probe" | "slice" | "declaration", argument: string];

/** A part, with those that it leads to once they are asked for. The probes of a large project share thousands. */
interface Vertex {
  operation: Part[0];
  argument: string;
  next: Vertex[] | undefined;
}

/** A name in the draft that the checker has looked up. */
interface Reference {
  name: string;
  /** The member of a top-level type that it stands in. */
  member: string | undefined;
  /** Whether a member of the declaration comes from the same member of what is named, as it does from a base. */
  isBase: boolean;
}

const SELF = new RegExp(`import\\("${DRAFT_MODULE}"\\)\\.[\\w$]+`, "g");

/**
 * The parts of an input that each answer can have come from. In the draft, where every model leads to most others,
 * only the names that the checker has looked up are followed, so this is to be made once it has answered.
 */
export class Dependencies {
  private readonly vertices = new Map<string, Vertex>();
  private readonly references = new Map<string, Reference[]>();
  private readonly statements = new Map<string, ts.Statement[]>();
  private readonly draft: ts.SourceFile;
  private readonly everywhere: Part[];
  private readonly isDraftImported: boolean;

  constructor(
    private readonly parts: InputParts,
    { tree, statements }: LazyDraft,
  ) {
    this.draft = tree;
    for (const statement of statements) {
      const { name } = statement as ts.DeclarationStatement;
      const key = name && ts.isIdentifier(name) ? name.text : AUGMENTATION;
      this.statements.set(key, [...(this.statements.get(key) ?? []), statement]);
    }
    const { slices } = parts.input;
    this.everywhere = [
      ["declaration", AUGMENTATION],
      ...slices.filter(isGlobal).map(({ file }): Part => ["slice", file]),
    ];
    this.isDraftImported = slices.some(({ imports }) => imports.some(([, file]) => file === tree.fileName));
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
    const { text = "", imports = [] } = this.parts.slices.get(file) ?? {};
    const words = this.isDraftImported ? new Set(text.replace(SELF, "").match(/[\w$]+/g)) : [];
    return [
      ...imports.flatMap(([, target]): Part[] => (this.parts.slices.has(target) ? [["slice", target]] : [])),
      ...[...words].flatMap((word): Part[] =>
        this.parts.declarations.has(word) ? [["declaration", word]] : [],
      ),
    ];
  }

  private declaration(wanted: string): Part[] {
    const [own = "", ...members] = wanted.split(" ");
    return this.referencesIn(own).flatMap(({ name, member, isBase }): Part[] => {
      if (members.length > 0 && member !== undefined && !members.includes(member)) return [];
      if (name === "this") return members.length > 0 ? [["declaration", own]] : [];
      if (this.parts.probes.has(name)) return [["probe", name]];
      if (this.parts.declarations.has(name))
        return [["declaration", [name, ...(isBase ? members : [])].join(" ")]];
      return this.importedAs(name).map((file) => ["slice", file]);
    });
  }

  private importedAs(name: string): string[] {
    const specifiers = (declaredIn(this.draft).get(name) ?? []).map((each) => importOf(each)?.specifier);
    const { imports } = this.parts.input.draft;
    return imports.flatMap(([each, file]) => (each === name || specifiers.includes(each) ? file : []));
  }

  private referencesIn(name: string): Reference[] {
    let references = this.references.get(name);
    if (!references)
      this.references.set(name, (references = (this.statements.get(name) ?? []).flatMap(lookedUpIn)));
    return references;
  }
}

function lookedUpIn(statement: ts.Statement): Reference[] {
  const references: Reference[] = [];
  walk(statement, (node) => {
    if (isUnread(node)) return false;
    // The checker gives a node an id when it first notes anything about it, which for a base it need not do.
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

/** Under a generic counts too: those that the draft extends, such as `Omit`, keep each member to itself. */
const PASSING_MEMBERS_ON = new Set([
  ts.SyntaxKind.HeritageClause,
  ts.SyntaxKind.ExpressionWithTypeArguments,
  ts.SyntaxKind.TypeReference,
  ts.SyntaxKind.IntersectionType,
  ts.SyntaxKind.UnionType,
  ts.SyntaxKind.ParenthesizedType,
]);

/** The first word of what a type refers to, or the module of an `import()` type. */
function nameIn(node: ts.Node): string | undefined {
  if (ts.isThisTypeNode(node)) return "this";
  if (ts.isImportTypeNode(node)) return node.argument.getText().slice(1, -1);
  const isReference = ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node);
  const name = ts.isTypeQueryNode(node) ? node.exprName : isReference ? node : undefined;
  return name && /^[\w$]+/.exec(name.getText())?.[0];
}

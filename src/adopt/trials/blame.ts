import { ts } from "@ts-morph/common";
import { walk } from "../../project/index.js";
import type { Move } from "../moves/move.js";

/** What an error is about, as far as its surroundings tell. */
export interface Blame {
  moves: Move[];
  /** The fields and other words that it mentions. */
  words: Set<string>;
}

/** How many variables back a value is followed, and how far into a type's arguments. */
const DEPTH = 3;

/** Finds the models behind an error by the generated types near it, so that no check is needed for each model. */
export class Blamer {
  private readonly checker: ts.TypeChecker;
  private readonly byName: Map<string, Move>;

  constructor(
    program: ts.Program,
    private readonly moves: Move[],
    private readonly output: string,
  ) {
    this.checker = program.getTypeChecker();
    this.byName = new Map(moves.flatMap((move) => move.typeNames.map((name) => [name, move] as const)));
  }

  blame(error: ts.DiagnosticWithLocation, message: string): Blame {
    const quoted = [...message.matchAll(/'([\w$.]+)'/g)].flatMap(([, path = ""]) => path.split("."));
    const blame: Blame = { moves: [], words: new Set(quoted) };
    const node = nodeOf(error);
    const seen = new Set<ts.Node | ts.Type>();
    const related = (error.relatedInformation ?? []).filter(({ file }) => file?.fileName === this.output);
    for (const place of [error, ...related]) this.declared(nodeOf(place as ts.DiagnosticWithLocation), blame);
    for (let around = node; !ts.isSourceFile(around); around = around.parent) {
      this.search(around, DEPTH, seen, blame);
      if (blame.moves.length > 0 || ts.isStatement(around)) break;
    }
    if (blame.moves.length === 0) for (const [word] of message.matchAll(/[\w$]+/g)) this.named(word, blame);
    if (blame.moves.length === 0)
      blame.moves = this.moves.filter(({ files }) => files.has(error.file.fileName));
    return blame;
  }

  private search(root: ts.Node, depth: number, seen: Set<ts.Node | ts.Type>, blame: Blame): void {
    walk(root, (node) => {
      if (seen.has(node) || ts.isBlock(node)) return false;
      seen.add(node);
      if (ts.isReturnStatement(node) && node.expression) {
        this.inType(this.checker.getContextualType(node.expression), DEPTH, seen, blame);
      } else if (ts.isObjectLiteralExpression(node)) {
        this.inType(this.checker.getContextualType(node), DEPTH, seen, blame);
      }
      if (!ts.isIdentifier(node) && node.kind !== ts.SyntaxKind.ThisKeyword) return true;
      if (ts.isIdentifier(node)) blame.words.add(node.text);
      this.inType(this.checker.getTypeAtLocation(node), DEPTH, seen, blame);
      const symbol = ts.isShorthandPropertyAssignment(node.parent)
        ? this.checker.getShorthandAssignmentValueSymbol(node.parent)
        : this.checker.getSymbolAtLocation(node);
      for (const declaration of symbol?.declarations ?? []) {
        this.declared(declaration, blame);
        const variable = ts.isBindingElement(declaration)
          ? ts.walkUpBindingElementsAndPatterns(declaration)
          : declaration;
        const isLocal = variable.getSourceFile() === node.getSourceFile();
        if (depth === 0 || !isLocal || !ts.isVariableDeclaration(variable)) continue;
        if (ts.isBindingElement(declaration) && declaration.propertyName)
          blame.words.add(declaration.propertyName.getText());
        // Where a document came from says nothing more than its type does.
        if (variable.initializer && blame.moves.length === 0)
          this.search(variable.initializer, depth - 1, seen, blame);
      }
      return true;
    });
  }

  private inType(type: ts.Type | undefined, depth: number, seen: Set<ts.Node | ts.Type>, blame: Blame): void {
    if (!type || seen.has(type)) return;
    seen.add(type);
    const declarations = [type.aliasSymbol, type.getSymbol()].flatMap((each) => each?.declarations ?? []);
    if (declarations.some((each) => this.declared(each, blame)) || depth === 0) return;
    const isObject = (type.flags & ts.TypeFlags.Object) !== 0;
    const flags = isObject ? (type as ts.ObjectType).objectFlags : 0;
    const inner = [
      ...(type.isUnionOrIntersection() ? type.types : []),
      ...(type.aliasTypeArguments ?? []),
      ...(flags & ts.ObjectFlags.Reference ? this.checker.getTypeArguments(type as ts.TypeReference) : []),
      ...(flags & ts.ObjectFlags.Interface ? (type.getBaseTypes() ?? []) : []),
    ];
    for (const each of inner) this.inType(each, depth - 1, seen, blame);
  }

  /** Says whether the node is part of a model's generated types. */
  private declared(node: ts.Node, blame: Blame): boolean {
    if (node.getSourceFile().fileName !== this.output) return false;
    const statement = ts.findAncestor(node, ({ parent }) => parent !== undefined && ts.isSourceFile(parent));
    const isType =
      statement && (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement));
    return isType ? this.named(statement.name.text, blame) : false;
  }

  private named(name: string, blame: Blame): boolean {
    const move = this.byName.get(name);
    if (move && !blame.moves.includes(move)) blame.moves.push(move);
    return move !== undefined;
  }
}

/** The innermost node that holds all of a diagnostic's text. */
function nodeOf({ file, start, length }: ts.DiagnosticWithLocation): ts.Node {
  let found: ts.Node = file;
  for (let node: ts.Node | undefined = file; node;) {
    found = node;
    node = ts.forEachChild(node, (child) =>
      child.pos <= start && start + length <= child.end ? child : undefined,
    );
  }
  return found;
}

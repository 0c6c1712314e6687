import { ts } from "@ts-morph/common";
import { finalName, isInstalled, isTypeDeclaration, walk } from "../../project/index.js";
import { unaliased } from "../moves/context.js";
import type { Move } from "../moves/move.js";
import { nameReadFromModels } from "../moves/sites.js";
import type { NewError } from "./trial.js";

/** The models and properties that an error is probably about. */
export interface Blame {
  moves: Move[];
  /** The properties that it mentions, or that its value comes from. */
  words: Set<string>;
  /** Its own file, and the files of the class members that are used around it. */
  sources: Set<string>;
}

/** How many variables back a value is followed, and how far into a type's arguments. */
const DEPTH = 5;

/** Guesses the models behind an error from the generated types near it, which saves a trial for each model. */
export class Blamer {
  private readonly checker: ts.TypeChecker;
  private readonly byName: Map<string, Move>;
  private readonly byAlias: Map<string, Move>;
  /** What has been found, and what has been visited, for the error that is being explained. */
  private blame: Blame = { moves: [], words: new Set(), sources: new Set() };
  private readonly seen = new Set<ts.Node | ts.Type>();

  constructor(
    program: ts.Program,
    private readonly moves: Move[],
    private readonly output: string,
  ) {
    this.checker = program.getTypeChecker();
    this.byName = new Map(moves.flatMap((move) => move.typeNames.map((name) => [name, move] as const)));
    this.byAlias = new Map(
      moves.flatMap((move) =>
        move.interfaces.map(({ declaration }) => [declaration.name.text, move] as const),
      ),
    );
  }

  explain(error: ts.DiagnosticWithLocation): NewError {
    const { file, start, length, code } = error;
    const message = ts.flattenDiagnosticMessageText(error.messageText, "\n");
    const blame = this.trace(error, message);
    return { file: { fileName: file.fileName, text: file.text }, start, length, code, message, ...blame };
  }

  private trace(error: ts.DiagnosticWithLocation, message: string): Blame {
    const quoted = [...message.matchAll(/'([\w$.]+)'/g)].flatMap(([, path = ""]) => path.split("."));
    const blame: Blame = { moves: [], words: new Set(quoted), sources: new Set([error.file.fileName]) };
    this.blame = blame;
    this.seen.clear();
    const node = nodeOf(error);
    const callee = ts.findAncestor(node, ts.isCallExpression)?.expression;
    if (callee) blame.words.add(finalName(callee) ?? "");
    const related = (error.relatedInformation ?? []).filter(({ file }) => file?.fileName === this.output);
    for (const place of [error, ...related]) this.blameOwner(nodeOf(place as ts.DiagnosticWithLocation));
    for (let around = node; !ts.isSourceFile(around); around = around.parent) {
      this.search(around, DEPTH);
      if (blame.moves.length > 0 || ts.isStatement(around)) break;
    }
    const holders = this.holdersIn(message);
    if (!holders.some((move) => blame.moves.includes(move))) blame.moves.push(...holders);
    else if (holders.length === 1) blame.moves = holders;
    if (blame.moves.length === 0)
      blame.moves = this.moves.filter(({ files }) => files.has(error.file.fileName));
    return blame;
  }

  /** The models named nearest to the last "property … is incompatible" line of a message. */
  private holdersIn(message: string): Move[] {
    const lines = message.split("\n");
    const last = lines.map((line) => /propert/i.test(line)).lastIndexOf(true);
    for (const line of (last < 0 ? lines : lines.slice(0, last + 1)).reverse()) {
      const types = line.split("'").filter((_, index) => index % 2 === 1);
      const moves = (types.join(" ").match(/[\w$]+/g) ?? []).flatMap(
        (word) => this.byName.get(word) ?? this.byAlias.get(word) ?? [],
      );
      if (moves.length > 0) return [...new Set(moves)];
    }
    return [];
  }

  /** Blames the models whose generated types the code under `root` uses, directly or through variables. */
  private search(root: ts.Node, depth: number): void {
    const { checker, blame, seen } = this;
    walk(root, (node) => {
      if (seen.has(node) || ts.isBlock(node)) return false;
      seen.add(node);
      // `models.User` may have a hand-written type, which only the output gives it.
      const lookedUp = nameReadFromModels(node);
      if (lookedUp) this.add(this.moves.find(({ models }) => models.some(({ name }) => name === lookedUp)));
      if (ts.isReturnStatement(node) && node.expression) {
        this.searchType(checker.getContextualType(node.expression), DEPTH);
      } else if (ts.isObjectLiteralExpression(node)) {
        this.searchType(checker.getContextualType(node), DEPTH);
      }
      if (!ts.isIdentifier(node) && node.kind !== ts.SyntaxKind.ThisKeyword) return true;
      if (ts.isIdentifier(node) && isKey(node)) blame.words.add(node.text);
      this.searchType(checker.getTypeAtLocation(node), DEPTH);
      const symbol = ts.isShorthandPropertyAssignment(node.parent)
        ? checker.getShorthandAssignmentValueSymbol(node.parent)
        : checker.getSymbolAtLocation(node);
      for (const declaration of unaliased(symbol, checker)?.declarations ?? []) {
        if (this.blameOwner(declaration) || isInstalled(declaration.getSourceFile().fileName)) continue;
        if (ts.isClassElement(declaration)) blame.sources.add(declaration.getSourceFile().fileName);
        if (ts.isBindingElement(declaration))
          blame.words.add((declaration.propertyName ?? declaration.name).getText());
        // A variable is followed to its value only while no type has pointed at a model.
        for (const source of depth > 0 ? this.sourcesOf(declaration) : [])
          if (blame.moves.length === 0) this.search(source, depth - 1);
      }
      return true;
    });
  }

  /** The nodes that a declaration takes its type from: its annotation, its value or what it returns. */
  private sourcesOf(declaration: ts.Node): ts.Node[] {
    if (ts.isBindingElement(declaration)) {
      const key = (declaration.propertyName ?? declaration.name).getText();
      const origin = this.checker.getTypeAtLocation(declaration.parent).getProperty(key)?.valueDeclaration;
      return origin ? [origin] : this.sourcesOf(ts.walkUpBindingElementsAndPatterns(declaration));
    }
    const { type, initializer, body } = declaration as Partial<
      Record<"type" | "initializer" | "body", ts.Node>
    >;
    if (ts.isExportAssignment(declaration)) return [declaration.expression];
    // In JavaScript, `exports.User = …` declares.
    if (ts.isBinaryExpression(declaration)) return [declaration.right];
    if (ts.isPropertyAccessExpression(declaration)) return [declaration.parent];
    if (ts.isShorthandPropertyAssignment(declaration)) return [declaration.name];
    if (initializer && !type && ts.isFunctionLike(initializer)) return this.sourcesOf(initializer);
    const results: ts.Node[] = [];
    if (body && !type && ts.isBlock(body)) {
      walk(body, (node) => {
        if (ts.isReturnStatement(node)) results.push(node);
        return !ts.isFunctionLike(node);
      });
    }
    return [type ?? initializer ?? body ?? [], ...results].flat();
  }

  private searchType(type: ts.Type | undefined, depth: number): void {
    if (!type || this.seen.has(type)) return;
    this.seen.add(type);
    const declarations = [type.aliasSymbol, type.getSymbol()].flatMap((each) => each?.declarations ?? []);
    if (declarations.some((each) => this.blameOwner(each)) || depth === 0) return;
    const isObject = (type.flags & ts.TypeFlags.Object) !== 0;
    const flags = isObject ? (type as ts.ObjectType).objectFlags : 0;
    const inner = [
      ...(type.isUnionOrIntersection() ? type.types : []),
      ...(type.aliasTypeArguments ?? []),
      ...(flags & ts.ObjectFlags.Reference ? this.checker.getTypeArguments(type as ts.TypeReference) : []),
      ...(flags & ts.ObjectFlags.Interface ? (type.getBaseTypes() ?? []) : []),
    ];
    for (const each of inner) this.searchType(each, depth - 1);
  }

  /** If the node is part of a model's generated types, blames that model and returns true. */
  private blameOwner(node: ts.Node): boolean {
    if (node.getSourceFile().fileName !== this.output) return false;
    const statement = ts.findAncestor(node, ({ parent }) => parent !== undefined && ts.isSourceFile(parent));
    const move = statement && isTypeDeclaration(statement) ? this.byName.get(statement.name.text) : undefined;
    this.add(move);
    return move !== undefined;
  }

  private add(move: Move | undefined): void {
    if (move && !this.blame.moves.includes(move)) this.blame.moves.push(move);
  }
}

function isKey(name: ts.Identifier): boolean {
  const { parent } = name;
  return (ts.isPropertyAccessExpression(parent) || ts.isObjectLiteralElement(parent)) && parent.name === name;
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

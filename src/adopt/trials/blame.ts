import { ts } from "@ts-morph/common";
import { nameReadFromModels } from "../../checks/index.js";
import { finalName, isInstalled, walk } from "../../project/index.js";
import type { Move } from "../moves/move.js";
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

/** Finds the models behind an error by the generated types near it, so that no check is needed for each model. */
export class Blamer {
  private readonly checker: ts.TypeChecker;
  private readonly byName: Map<string, Move>;
  private readonly byAlias: Map<string, Move>;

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
    return {
      file: { fileName: file.fileName, text: file.text },
      start,
      length,
      code,
      message,
      ...this.blame(error, message),
    };
  }

  private blame(error: ts.DiagnosticWithLocation, message: string): Blame {
    const quoted = [...message.matchAll(/'([\w$.]+)'/g)].flatMap(([, path = ""]) => path.split("."));
    const blame: Blame = { moves: [], words: new Set(quoted), sources: new Set([error.file.fileName]) };
    const node = nodeOf(error);
    const callee = ts.findAncestor(node, ts.isCallExpression)?.expression;
    if (callee) blame.words.add(finalName(callee) ?? "");
    const seen = new Set<ts.Node | ts.Type>();
    const related = (error.relatedInformation ?? []).filter(({ file }) => file?.fileName === this.output);
    for (const place of [error, ...related]) this.declared(nodeOf(place as ts.DiagnosticWithLocation), blame);
    for (let around = node; !ts.isSourceFile(around); around = around.parent) {
      this.search(around, DEPTH, seen, blame);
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

  private search(root: ts.Node, depth: number, seen: Set<ts.Node | ts.Type>, blame: Blame): void {
    walk(root, (node) => {
      if (seen.has(node) || ts.isBlock(node)) return false;
      seen.add(node);
      this.lookedUp(nameReadFromModels(node), blame);
      if (ts.isReturnStatement(node) && node.expression) {
        this.inType(this.checker.getContextualType(node.expression), DEPTH, seen, blame);
      } else if (ts.isObjectLiteralExpression(node)) {
        this.inType(this.checker.getContextualType(node), DEPTH, seen, blame);
      }
      if (!ts.isIdentifier(node) && node.kind !== ts.SyntaxKind.ThisKeyword) return true;
      if (ts.isIdentifier(node) && isKey(node)) blame.words.add(node.text);
      this.inType(this.checker.getTypeAtLocation(node), DEPTH, seen, blame);
      const symbol = ts.isShorthandPropertyAssignment(node.parent)
        ? this.checker.getShorthandAssignmentValueSymbol(node.parent)
        : this.checker.getSymbolAtLocation(node);
      const target =
        symbol && symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
      for (const declaration of target?.declarations ?? []) {
        if (this.declared(declaration, blame) || isInstalled(declaration.getSourceFile().fileName)) continue;
        if (ts.isClassElement(declaration)) blame.sources.add(declaration.getSourceFile().fileName);
        if (ts.isBindingElement(declaration))
          blame.words.add((declaration.propertyName ?? declaration.name).getText());
        // A variable is followed to its value only while no type has pointed at a model.
        for (const source of depth > 0 ? this.sourcesOf(declaration) : [])
          if (blame.moves.length === 0) this.search(source, depth - 1, seen, blame);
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

  /** `models.User` may have a hand-written type, which only the output gives it. */
  private lookedUp(name: string | undefined, blame: Blame): void {
    const move = name && this.moves.find(({ models }) => models.some((model) => model.name === name));
    if (move && !blame.moves.includes(move)) blame.moves.push(move);
  }

  private named(name: string, blame: Blame): boolean {
    const move = this.byName.get(name);
    if (move && !blame.moves.includes(move)) blame.moves.push(move);
    return move !== undefined;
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

import { ts } from "@ts-morph/common";
import type { Settings } from "../../config/index.js";
import type { Location } from "../../diagnostics/index.js";
import type { NameTable } from "../../emit/index.js";
import type { SchemaModel, SourceRange } from "../../model/index.js";
import { isInstalled, type Project } from "../../project/index.js";

/** The project as it is today, as mtgen and as the compiler see it. */
export interface Context {
  settings: Settings;
  project: Project;
  model: SchemaModel;
  names: NameTable;
  program: ts.Program;
  checker: ts.TypeChecker;
}

/** Only TypeScript has types that can be changed without a change to the JavaScript. */
export function isEditable(file: string, { settings }: Pick<Context, "settings">): boolean {
  const isOwn = file.startsWith(`${settings.root}/`) && !isInstalled(file) && file !== settings.output;
  return isOwn && /\.[cm]?tsx?$/.test(file);
}

/** The nodes of the program that start at a position, outermost first. */
function nodesFrom(tree: ts.SourceFile, start: number): ts.Node[] {
  const found: ts.Node[] = [];
  for (let node: ts.Node | undefined = tree; node;) {
    if (node !== tree && node.getStart(tree) === start) found.push(node);
    node = ts.forEachChild(node, (child) => (child.pos <= start && start < child.end ? child : undefined));
  }
  return found;
}

export function nodesAt({ file, line, column }: Location, { program }: Context): ts.Node[] {
  const tree = program.getSourceFile(file);
  return tree ? nodesFrom(tree, tree.getPositionOfLineAndCharacter(line - 1, column - 1)) : [];
}

/** The outermost node of the program that spans this range. */
export function nodeIn({ file, start, end }: SourceRange, { program }: Context): ts.Node | undefined {
  const tree = program.getSourceFile(file);
  return tree && nodesFrom(tree, start).find((node) => node.end === end && !ts.isStatement(node));
}

/** What a name stands for, past any imports and re-exports. */
export function targetOf(name: ts.Node, { checker }: Context): ts.Symbol | undefined {
  const symbol = checker.getSymbolAtLocation(name);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

type Reference = ts.TypeReferenceNode | ts.ExpressionWithTypeArguments;

export function isReference(node: ts.Node): node is Reference {
  return ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node);
}

export function referredBy(node: Reference, context: Context): ts.Symbol | undefined {
  return targetOf(ts.isTypeReferenceNode(node) ? node.typeName : node.expression, context);
}

export function isFromMongoose(symbol: ts.Symbol | undefined): boolean {
  const isInside = ({ parent }: ts.Node): boolean =>
    ts.isModuleBlock(parent) && parent.parent.name.text === "mongoose";
  return (
    symbol?.declarations?.some((each) => ts.findAncestor(each, (node) => node.parent && isInside(node))) ??
    false
  );
}

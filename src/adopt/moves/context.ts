import { ts } from "@ts-morph/common";
import type { Settings } from "../../config/index.js";
import type { Location } from "../../diagnostics/index.js";
import type { NameTable } from "../../emit/index.js";
import type { Schema, SchemaModel, SourceRange } from "../../model/index.js";
import { isInstalled, packageOf, type Project } from "../../project/index.js";

/** The project as it is today, as mtgen and as the compiler see it. */
export interface Context {
  settings: Settings;
  project: Project;
  model: SchemaModel;
  names: NameTable;
  program: ts.Program;
  checker: ts.TypeChecker;
  /** The folder of the package that holds the models. No file outside it is edited. */
  home: string;
}

/** Whether a file is one of the package's own TypeScript sources. Types in JSDoc are not edited. */
export function isEditable(file: string, { settings, home }: Context): boolean {
  const isOwn = file.startsWith(`${home}/`) && !isInstalled(file) && file !== settings.output;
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

/** Whether this is Typegoose's `DocumentType` or `ReturnModelType`. */
export function isTypegooseGeneric(symbol: ts.Symbol | undefined): boolean {
  const file = symbol?.declarations?.[0]?.getSourceFile().fileName ?? "";
  return (
    /^(DocumentType|ReturnModelType)$/.test(symbol?.name ?? "") && /typegoose/.test(packageOf(file) ?? "")
  );
}

/** The decorated class that a schema is made from. */
export function classOf(
  { className, location, fields }: Schema,
  { program }: Context,
): ts.ClassDeclaration | undefined {
  const likely = [location, ...fields.map((field) => field.location)].flatMap(
    ({ file }) => program.getSourceFile(file) ?? [],
  );
  const named = (tree: ts.SourceFile): ts.ClassDeclaration[] =>
    tree.statements.filter(ts.isClassDeclaration).filter(({ name }) => name?.text === className);
  return className === undefined ? undefined : [...likely, ...program.getSourceFiles()].flatMap(named)[0];
}

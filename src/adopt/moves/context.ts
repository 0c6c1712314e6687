import { ts } from "@ts-morph/common";
import type { Settings } from "../../config/index.js";
import type { Location } from "../../diagnostics/index.js";
import type { NameTable } from "../../emit/index.js";
import type { Schema, SchemaModel, SourceRange } from "../../model/index.js";
import type { References } from "../../names/index.js";
import { isInstalled, packageOf, type Project } from "../../project/index.js";

/** The project as it is today, as mtgen and as the compiler see it. */
export interface Context {
  settings: Settings;
  project: Project;
  model: SchemaModel;
  names: NameTable;
  references: References;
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

export function editableTrees(context: Context): ts.SourceFile[] {
  return context.program.getSourceFiles().filter(({ fileName }) => isEditable(fileName, context));
}

export function encloses(outer: ts.Node, inner: ts.Node): boolean {
  return ts.findAncestor(inner, (node) => node === outer) !== undefined;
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

/** What a symbol stands for, past any imports and re-exports. */
export function unaliased(symbol: ts.Symbol | undefined, checker: ts.TypeChecker): ts.Symbol | undefined {
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function targetOf(name: ts.Node, { checker }: Context): ts.Symbol | undefined {
  return unaliased(checker.getSymbolAtLocation(name), checker);
}

/** The file that an import's specifier resolves to. */
export function importedFile(specifier: ts.Node, { checker }: Context): string | undefined {
  return checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile)?.fileName;
}

/** A property's type, less `null` and `undefined`. */
export function presentTypeOf(property: ts.Symbol, { checker }: Context): ts.Type {
  return checker.getNonNullableType(checker.getTypeOfSymbol(property));
}

type Reference = ts.TypeReferenceNode | ts.ExpressionWithTypeArguments;

export function isReference(node: ts.Node): node is Reference {
  return ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node);
}

/** Undefined for a node that is not a reference to a type. */
export function referredBy(node: ts.Node, context: Context): ts.Symbol | undefined {
  if (!isReference(node)) return undefined;
  return targetOf(ts.isTypeReferenceNode(node) ? node.typeName : node.expression, context);
}

export function isFromMongoose(symbol: ts.Symbol | undefined): boolean {
  const isMongoose = (node: ts.Node): boolean =>
    ts.isModuleBlock(node) && node.parent.name.text === "mongoose";
  return symbol?.declarations?.some(({ parent }) => ts.findAncestor(parent, isMongoose)) ?? false;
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

import { ts } from "@ts-morph/common";
import { parentOf, relativePath } from "../../files/index.js";
import { hasModifier, isInstalled, isTypeDeclaration, walk } from "../../project/index.js";
import { applyEdits, insertion, replacement, type Edit } from "../rewriting/edits.js";
import { specifierFor } from "../rewriting/specifiers.js";
import { encloses, importedFile, isEditable, targetOf, unaliased, type Context } from "./context.js";

/** A type's text, rewritten so that it means the same in another file. */
export interface Portable {
  text: string;
  /** The edits that export the local interfaces which the text names. */
  exports: Edit[];
}

const MAX_INLINED_DEPTH = 3;

/** Undefined where the type names something that `target` cannot reach, such as an enum that is not exported. */
export function portableType(
  node: ts.Node,
  target: string,
  context: Context,
  depth = 0,
): Portable | undefined {
  const tree = node.getSourceFile();
  if (tree.fileName === target) return { text: node.getText(), exports: [] };
  const edits: Edit[] = [];
  const exports: Edit[] = [];
  let isReachable = true;
  walk(node, (each) => {
    if (ts.isThisTypeNode(each) && target === context.settings.output) isReachable = false;
    if (ts.isImportTypeNode(each) && ts.isLiteralTypeNode(each.argument)) {
      const specifier = each.argument.literal as ts.StringLiteral;
      edits.push(replacement(specifier, JSON.stringify(moved(specifier, target, context))));
    }
    const name = firstName(each);
    if (!name) return;
    const spelled = spell(name, node, target, context, depth);
    if (spelled) {
      edits.push(replacement(name, spelled.text));
      exports.push(...spelled.exports);
    } else isReachable = false;
  });
  return isReachable ? { text: onOneLine(node, edits), exports } : undefined;
}

/** The `a` of a type that is named `a.b.C`, or `typeof a.b`. */
function firstName(node: ts.Node): ts.Identifier | undefined {
  let name: ts.Node | undefined;
  if (ts.isTypeReferenceNode(node)) name = node.typeName;
  else if (ts.isTypeQueryNode(node)) name = node.exprName;
  else if (ts.isExpressionWithTypeArguments(node) || ts.isComputedPropertyName(node)) name = node.expression;
  while (name && !ts.isIdentifier(name))
    name = ts.isQualifiedName(name) ? name.left : (name as ts.PropertyAccessExpression).expression;
  return name;
}

/** How `target` can refer to a name that is used in the type `root`. */
function spell(
  name: ts.Identifier,
  root: ts.Node,
  target: string,
  context: Context,
  depth: number,
): Portable | undefined {
  const plain = (text: string): Portable => ({ text, exports: [] });
  const { checker } = context;
  const declaration = checker.getSymbolAtLocation(name)?.declarations?.[0];
  if (!declaration) return undefined;
  if (encloses(root, declaration)) return plain(name.text);

  const referent = targetOf(name, context);
  const there = context.program.getSourceFile(target);
  const namesake =
    there && unaliased(checker.resolveName(name.text, there, ts.SymbolFlags.All, false), checker);
  const meansTheSame = namesake && checker.getExportSymbolOfSymbol(namesake) === referent;
  if (meansTheSame && target !== context.settings.output) return plain(name.text);

  const statement = ts.findAncestor(declaration, ts.isImportDeclaration);
  if (statement) {
    const specifier = moved(statement.moduleSpecifier as ts.StringLiteral, target, context);
    const isMongoose = specifier === "mongoose";
    const module = isMongoose && target === context.settings.output ? "mongoose" : `import("${specifier}")`;
    if (ts.isImportSpecifier(declaration))
      return plain(`${module}.${(declaration.propertyName ?? declaration.name).text}`);
    return plain(ts.isNamespaceImport(declaration) || isMongoose ? module : `${module}.default`);
  }

  const tree = declaration.getSourceFile();
  if (checker.resolveName(name.text, undefined, ts.SymbolFlags.All, false) === referent)
    return plain(name.text);
  const module = checker.getSymbolAtLocation(tree);
  const exported =
    module && checker.getExportsOfModule(module).find((each) => unaliased(each, checker) === referent);
  const prefix = `import("${specifierFor(tree.fileName, target, context)}").`;
  if (exported) return plain(prefix + exported.name);
  if (ts.isTypeAliasDeclaration(declaration) && !declaration.typeParameters && depth < MAX_INLINED_DEPTH) {
    const inner = portableType(declaration.type, target, context, depth + 1);
    const isClosed = ts.isTypeReferenceNode(declaration.type) || ts.isTypeLiteralNode(declaration.type);
    return inner && { ...inner, text: isClosed || name.parent === root ? inner.text : `(${inner.text})` };
  }
  const canExport =
    isTypeDeclaration(declaration) && declaration.parent === tree && isEditable(tree.fileName, context);
  if (!canExport || hasModifier(declaration, ts.SyntaxKind.ExportKeyword)) return undefined;
  return { text: prefix + name.text, exports: [insertion(declaration, declaration.getStart(), "export ")] };
}

/** A package keeps its name, and a file of the project gets its path from `target`. */
function moved(specifier: ts.StringLiteral, target: string, context: Context): string {
  const file = importedFile(specifier, context);
  const isOwn = file && !isInstalled(file) && file.startsWith(`${context.home}/`);
  return file && (isOwn || specifier.text.startsWith("."))
    ? specifierFor(file, target, context)
    : specifier.text;
}

function onOneLine(type: ts.Node, edits: Edit[]): string {
  const head = "type T = ";
  const shift = head.length - type.getStart();
  const shifted = edits.map((edit) => ({ ...edit, start: edit.start + shift, end: edit.end + shift }));
  const tree = applyEdits({ fileName: "type.ts", text: head + type.getText() }, shifted);
  const [alias] = tree.statements as unknown as [ts.TypeAliasDeclaration];
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const printed = printer.printNode(ts.EmitHint.Unspecified, alias.type, tree);
  return printed.replace(/;?\s*\n\s*\}/g, " }").replace(/\s*\n\s*/g, " ");
}

/** Turns `import("./a").B` into the config's `./a#B`, which stays right if the output is moved. */
export function asConfigured(text: string, { settings }: Context): string {
  const [, specifier, name, rest] =
    /^import\("([^"]+)"\)\.(?!default\b)([\w$]+)((?:\[\]|\["\w+"\])*)$/.exec(text) ?? [];
  if (specifier === undefined) return text;
  if (!specifier.startsWith(".")) return `${specifier}#${name}${rest}`;
  const path = relativePath(settings.root, `${parentOf(settings.output)}/${specifier}`);
  return `${path.startsWith("../") ? "" : "./"}${path}#${name}${rest}`;
}

import { ts } from "@ts-morph/common";
import { requiredSpecifier, walk, type Imported } from "../../project/index.js";
import { importedByType, isFunction, segmentsOf, tagsAbove } from "../../names/index.js";
import { flowsIntoResult } from "./data-flow.js";

/** The names and imports in a piece of code that its type can depend on. */
interface Uses {
  names: ts.Identifier[];
  imports: Imported[];
}

export function usesOf(root: ts.Node): Uses {
  const uses: Uses = { names: [], imports: [] };
  const visit = (node: ts.Node): boolean => {
    for (const tag of tagsAbove(node)) walk(tag, visit);
    if (ts.isIdentifier(node) && isReference(node)) uses.names.push(node);
    const imported = inlineImport(node);
    if (imported) uses.imports.push(imported);
    const { parent } = node;
    const isBody = parent !== undefined && isFunction(parent) && parent.body === node;
    // The checker never looks into a body whose result is stated, nor into a decorator.
    if (ts.isDecorator(node) || (isBody && parent.type)) return false;
    if (!ts.isBlock(node) || !(isBody || ts.isConstructorDeclaration(parent))) return true;
    for (const part of flowsIntoResult(node)) walk(part, visit);
    return false;
  };
  walk(root, visit);
  return uses;
}

/** The `b` of `a.b`. */
export function memberOf(node: ts.Node): string[] {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent) && parent.expression === node) return [parent.name.text];
  return ts.isQualifiedName(parent) && parent.left === node ? [parent.right.text] : [];
}

function isReference(node: ts.Identifier): boolean {
  const parent = node.parent as ts.Node &
    Partial<Record<"name" | "right" | "propertyName" | "tagName", ts.Node>>;
  if (ts.isShorthandPropertyAssignment(parent) || ts.isBinaryExpression(parent)) return true;
  return ![parent.name, parent.right, parent.propertyName, parent.tagName].includes(node);
}

function inlineImport(node: ts.Node): Imported | undefined {
  if (ts.isImportTypeNode(node)) return importedByType(node);
  if (!ts.isCallExpression(node)) return undefined;
  const [argument] = node.arguments;
  if (node.expression.kind === ts.SyntaxKind.ImportKeyword && argument && ts.isStringLiteralLike(argument)) {
    return { specifier: argument.text, path: [] };
  }
  const specifier = requiredSpecifier(node);
  return specifier === undefined ? undefined : { specifier, path: memberOf(node) };
}

/** The `["a", "b"]` of a statement `a.b = …`. */
export function assignedPath(statement: ts.Statement): string[] | undefined {
  if (!ts.isExpressionStatement(statement) || !ts.isBinaryExpression(statement.expression)) return undefined;
  const { left, operatorToken } = statement.expression;
  return operatorToken.kind === ts.SyntaxKind.EqualsToken ? segmentsOf(left) : undefined;
}

/** Whether `x.key = …` adds a property to the declared `x`, as it does for a function or an empty object. */
export function isExpandable(declaration: ts.Node): boolean {
  const value = ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  if (!value) return false;
  const isEmptyObject = ts.isObjectLiteralExpression(value) && value.properties.length === 0;
  return isEmptyObject || ts.isFunctionLike(value) || ts.isClassLike(value);
}

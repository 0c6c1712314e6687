import { ts } from "@ts-morph/common";
import { contains, requiredSpecifier, walk } from "../project/index.js";

/** The module that a node imports, re-exports or requires, other than by `import()`. */
export function specifierOf(node: ts.Node): string | undefined {
  const isDeclaration = ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
  const named = isDeclaration ? node.moduleSpecifier : ts.isExternalModuleReference(node) && node.expression;
  return named && ts.isStringLiteralLike(named) ? named.text : requiredSpecifier(node);
}

export function isDynamicImport(node: ts.Node): boolean {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
}

export function identifiersIn(root: ts.Node): string[] {
  const names: string[] = [];
  walk(root, (node) => void (ts.isIdentifier(node) && names.push(node.text)));
  return names;
}

/** Whether an identifier or a module's name matches. */
export function mentions(source: ts.SourceFile, pattern: RegExp): boolean {
  return contains(source, (node) =>
    pattern.test((ts.isIdentifier(node) ? node.text : specifierOf(node)) ?? ""),
  );
}

/**
 * A file's text with no comments, and with no string's content but a module's name or a key. A prefilter that has let
 * the file through is asked about this again, so that prose cannot be what lets it through.
 */
export function withoutProse(source: ts.SourceFile): string {
  const parts: string[] = [];
  let position = 0;
  const copyUpTo = (end: number): unknown =>
    parts.push(source.text.slice(position, end).replace(/\/\/.*|\/\*[^]*?\*\//g, " "));
  walk(source, (node) => {
    const isText = ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node) || ts.isJsxText(node);
    if (!(isText || ts.isRegularExpressionLiteral(node)) || node.isUnterminated) return;
    const isName =
      specifierOf(node.parent) !== undefined ||
      isDynamicImport(node.parent) ||
      ts.isElementAccessExpression(node.parent);
    copyUpTo(node.getStart(source));
    parts.push(isName ? `"${node.text}"` : '"text"');
    position = node.end;
  });
  copyUpTo(source.end);
  return parts.join("");
}

import { ts } from "@ts-morph/common";
import { requiredSpecifier, unwrap, type Parsed } from "../project/index.js";

class NotLiteral extends Error {}

/** The data that a config script exports, where it is written out. A bare `require("x")` gives the string "x". */
export function exportedLiteral({ source, problem }: Parsed): unknown {
  if (!source || problem) return undefined;
  const constants = new Map<string, ts.Expression>();
  let exported: ts.Expression | undefined;
  for (const statement of source.statements) {
    if (ts.isVariableStatement(statement)) {
      for (const { name, initializer } of statement.declarationList.declarations) {
        if (ts.isIdentifier(name) && initializer) constants.set(name.text, initializer);
      }
    } else if (ts.isExportAssignment(statement)) {
      exported = statement.expression;
    } else if (ts.isExpressionStatement(statement) && !ts.isStringLiteral(statement.expression)) {
      const { expression } = statement;
      if (!ts.isBinaryExpression(expression) || expression.left.getText(source) !== "module.exports") {
        return undefined;
      }
      exported = expression.right;
    } else if (ts.isIfStatement(statement)) {
      return undefined;
    }
  }

  function valueOf(expression: ts.Expression): unknown {
    const node = unwrap(expression);
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
    if (node.kind === ts.SyntaxKind.FalseKeyword) return false;
    if (node.kind === ts.SyntaxKind.NullKeyword) return null;
    if (ts.isArrayLiteralExpression(node)) return node.elements.map(valueOf);
    if (ts.isObjectLiteralExpression(node)) return Object.fromEntries(node.properties.flatMap(entriesOf));
    const constant = ts.isIdentifier(node) && constants.get(node.text);
    if (constant) return valueOf(constant);
    throw new NotLiteral();
  }

  function entriesOf(property: ts.ObjectLiteralElementLike): [string, unknown][] {
    if (ts.isSpreadAssignment(property)) return Object.entries(valueOf(property.expression) ?? {});
    const { name } = property;
    if (!ts.isIdentifier(name) && !ts.isStringLiteral(name)) throw new NotLiteral();
    // Plugins are code, and are never loaded, so it does not matter how they are named.
    if (name.text === "plugins") return [];
    if (ts.isShorthandPropertyAssignment(property)) return [[name.text, valueOf(property.name)]];
    if (ts.isPropertyAssignment(property)) return [[name.text, valueOf(property.initializer)]];
    throw new NotLiteral();
  }

  try {
    return exported && (requiredSpecifier(exported) ?? valueOf(exported));
  } catch (error) {
    if (error instanceof NotLiteral || error instanceof RangeError) return undefined;
    throw error;
  }
}

import { ts } from "@ts-morph/common";
import { walk } from "../../project/index.js";
import { lookUp } from "../../names/index.js";
import { globalName, plainText, spell, type Spelling } from "../spelling.js";

const Kind = ts.SyntaxKind;

const COMPARISONS = new Set([
  Kind.EqualsEqualsToken,
  Kind.EqualsEqualsEqualsToken,
  Kind.ExclamationEqualsToken,
  Kind.ExclamationEqualsEqualsToken,
  Kind.LessThanToken,
  Kind.LessThanEqualsToken,
  Kind.GreaterThanToken,
  Kind.GreaterThanEqualsToken,
  Kind.InKeyword,
  Kind.InstanceOfKeyword,
]);

/**
 * The widened type of an expression such as `a === b`, whose syntax settles it. This spares most projects the checker.
 */
export function evidentType(node: ts.Expression): Spelling | undefined {
  const primitive = evidentPrimitive(node);
  if (primitive) return spell(primitive);
  if (ts.isRegularExpressionLiteral(node)) return spell(globalName("RegExp"));
  const isDate = ts.isNewExpression(node) && isGlobal(node.expression, "Date");
  return isDate ? spell(globalName("Date")) : undefined;
}

function evidentPrimitive(node: ts.Expression): string | undefined {
  if (ts.isParenthesizedExpression(node)) return evidentPrimitive(node.expression);
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return "string";
  if (ts.isNumericLiteral(node)) return "number";
  if (node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword) return "boolean";
  if (ts.isPrefixUnaryExpression(node))
    return node.operator === Kind.ExclamationToken ? "boolean" : undefined;
  if (ts.isCallExpression(node)) {
    return ["String", "Number", "Boolean"].find((name) => isGlobal(node.expression, name))?.toLowerCase();
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  const operator = node.operatorToken.kind;
  if (COMPARISONS.has(operator)) return "boolean";
  const sides = [evidentPrimitive(node.left), evidentPrimitive(node.right)];
  if (operator === Kind.PlusToken) return sides.includes("string") ? "string" : undefined;
  const isLogical = operator === Kind.AmpersandAmpersandToken || operator === Kind.BarBarToken;
  return isLogical && sides.every((side) => side === "boolean") ? "boolean" : undefined;
}

function isGlobal(node: ts.Expression, name: string): boolean {
  return ts.isIdentifier(node) && node.text === name && lookUp(name, node, "value").length === 0;
}

/** The expression of each `return` in a function, or undefined for a bare `return`. */
function returnedBy(body: ts.ConciseBody): (ts.Expression | undefined)[] {
  if (!ts.isBlock(body)) return [body];
  const returned: (ts.Expression | undefined)[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node)) returned.push(node.expression);
    return !ts.isFunctionLike(node) && !ts.isExpression(node);
  });
  return returned;
}

/** A function's result, before `async` wraps it in a promise, if every `return` has the same evident type. */
export function evidentResult(body: ts.ConciseBody, self: Spelling | undefined): Spelling | undefined {
  const returned = returnedBy(body);
  if (returned.every((each) => each === undefined)) return spell("void");
  const last = ts.isBlock(body) ? body.statements.at(-1) : undefined;
  if (last && !ts.isReturnStatement(last) && !ts.isThrowStatement(last)) return undefined;
  // Several literals make a union type, which is left to the checker.
  const isLiteral = (each: ts.Expression | undefined): boolean =>
    each !== undefined && ts.isLiteralExpression(each);
  if (returned.length > 1 && returned.every(isLiteral)) return undefined;
  const [first, ...others] = returned.map((each) =>
    each?.kind === Kind.ThisKeyword ? self : each && evidentType(each),
  );
  return first && others.every((other) => other && plainText(other) === plainText(first)) ? first : undefined;
}

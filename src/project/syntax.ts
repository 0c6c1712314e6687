import { ts } from "@ts-morph/common";

const Kind = ts.SyntaxKind;

const WRAPPERS = new Set([
  Kind.ParenthesizedExpression,
  Kind.AsExpression,
  Kind.SatisfiesExpression,
  Kind.NonNullExpression,
  Kind.TypeAssertionExpression,
  Kind.ExpressionWithTypeArguments,
]);

/** The expression without parentheses and type-only wrappers: `as`, `satisfies`, `!` and `<T>`. */
export function unwrap(node: ts.Expression): ts.Expression {
  let inner = node;
  while (WRAPPERS.has(inner.kind)) inner = (inner as ts.ParenthesizedExpression).expression;
  return inner;
}

/** Visits a node and, unless `visit` returns false, its descendants, in source order and at any depth. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const stack = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node) === false || node.kind <= Kind.LastToken) continue;
    ts.forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) stack.push(child);
  }
}

/** Whether a node or any descendant passes a test. The search does not go below a node that `isOpaque`. */
export function contains(
  root: ts.Node,
  test: (node: ts.Node) => boolean,
  isOpaque?: (node: ts.Node) => boolean,
): boolean {
  let isFound = false;
  walk(root, (node) => !(isFound ||= test(node)) && !isOpaque?.(node));
  return isFound;
}

/** `=`, or a compound such as `+=`. */
export function isAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.AssignmentOperatorToken> {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= Kind.FirstAssignment && kind <= Kind.LastAssignment;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (node.modifiers?.some((modifier) => modifier.kind === kind) ?? false);
}

export function nameOf(declaration: ts.Node): string | undefined {
  const { name } = declaration as { name?: ts.Node };
  return name && ts.isIdentifier(name) ? name.text : undefined;
}

export type TypeDeclaration = ts.InterfaceDeclaration | ts.TypeAliasDeclaration;

export function isTypeDeclaration(node: ts.Node): node is TypeDeclaration {
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

/** The type that an alias stands for, or the types that an interface extends. */
export function basesOf(declaration: TypeDeclaration): readonly ts.Node[] {
  if (ts.isTypeAliasDeclaration(declaration)) return [declaration.type];
  return declaration.heritageClauses?.[0]?.types ?? [];
}

/** The names that a declaration or destructuring pattern binds. */
export function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []));
}

/** The last name of `a` or `x.y.a`. */
export function finalName(node: ts.Expression): string | undefined {
  const inner = unwrap(node);
  if (ts.isIdentifier(inner)) return inner.text;
  if (ts.isPropertyAccessExpression(inner)) return inner.name.text;
  if (ts.isElementAccessExpression(inner) && ts.isStringLiteralLike(inner.argumentExpression)) {
    return inner.argumentExpression.text;
  }
  // Compilers write `(0, module.name)(…)` for a call to an import.
  const isSequence = ts.isBinaryExpression(inner) && inner.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return isSequence ? finalName(inner.right) : undefined;
}

/** The `"x"` of `require("x")`. */
export function requiredSpecifier(node: ts.Node): string | undefined {
  if (!ts.isCallExpression(node) || !ts.isIdentifier(node.expression)) return undefined;
  const [argument] = node.arguments;
  return node.expression.text === "require" && argument && ts.isStringLiteralLike(argument)
    ? argument.text
    : undefined;
}

const NO_COMMENT = /\s*[\w"']/y;

/** The text of the doc comment on a declaration, or on the statement that it opens. */
export function docComment(node: ts.Node): string | undefined {
  const { text } = node.getSourceFile();
  NO_COMMENT.lastIndex = node.pos;
  const last = NO_COMMENT.test(text)
    ? undefined
    : (ts.getLeadingCommentRanges(text, node.pos)?.at(-1) ??
      ts.getTrailingCommentRanges(text, node.pos)?.at(-1));
  // A block that declares a type of its own only happens to stand here.
  if (
    last &&
    text.startsWith("/**", last.pos) &&
    !/@(typedef|callback|import)\b/.test(text.slice(last.pos, last.end))
  ) {
    const lines = text.slice(last.pos + 3, last.end - 2).split("\n");
    return (
      lines
        .map((line, index) => (index === 0 ? line : line.replace(/^\s*(\* ?)?/, "")).trimEnd())
        .join("\n")
        .trim() || undefined
    );
  }
  const statement = ts.isVariableDeclaration(node) ? node.parent.parent : undefined;
  return statement && ts.isVariableStatement(statement) ? docComment(statement) : undefined;
}

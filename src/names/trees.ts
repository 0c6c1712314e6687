import { ts } from "@ts-morph/common";
import type { SourceRange } from "../model/index.js";
import { isInstalled, statesTypesInJSDoc, withJSDoc, type Imported, type Project } from "../project/index.js";

/** Keyed on the project's own tree, so an entry lasts exactly as long as its file is unchanged. */
const reparsed = new WeakMap<ts.SourceFile, ts.SourceFile>();

/** A file's syntax tree, with the JSDoc in which JavaScript states its types. The project parses none in a package. */
export function treeOf(project: Project, file: string): ts.SourceFile | undefined {
  const { source } = project.parse(file);
  if (!source || !isInstalled(file) || !statesTypesInJSDoc(file, source.text)) return source;
  let tree = reparsed.get(source);
  if (!tree) reparsed.set(source, (tree = withJSDoc(file, source.text)));
  return tree;
}

/** The innermost node that spans exactly this range. */
export function nodeAt(project: Project, { file, start, end }: SourceRange): ts.Node | undefined {
  const tree = treeOf(project, file);
  let found: ts.Node | undefined;
  for (let node: ts.Node | undefined = tree; node;) {
    if (node !== tree && node.end === end && node.getStart(tree) === start) found = node;
    node = ts.forEachChild(node, (child) => (child.pos <= start && end <= child.end ? child : undefined));
  }
  return found;
}

/** Every JSDoc tag above a node. The public accessors give only those of the last comment. */
export function tagsAbove(node: ts.Node): ts.JSDocTag[] {
  return ((node as { jsDoc?: ts.JSDoc[] }).jsDoc ?? []).flatMap((comment) => [...(comment.tags ?? [])]);
}

/** The segments of `a.b.c`, where that is all the node is. */
export function segmentsOf(node: ts.Node): string[] | undefined {
  if (ts.isIdentifier(node)) return [node.text];
  if (!ts.isQualifiedName(node) && !ts.isPropertyAccessExpression(node)) return undefined;
  const [left, right] = ts.isQualifiedName(node) ? [node.left, node.right] : [node.expression, node.name];
  const head = segmentsOf(left);
  return head && [...head, right.text];
}

/** The segments of the name in a type such as `a.B<C>`, `typeof a.b` or `import("…").a.B`. */
export function namedBy(type: ts.Node): string[] | undefined {
  if (ts.isImportTypeNode(type)) return (type.qualifier && segmentsOf(type.qualifier)) ?? [];
  if (ts.isTypeQueryNode(type)) return segmentsOf(type.exprName);
  if (ts.isTypeReferenceNode(type)) return segmentsOf(type.typeName);
  return ts.isExpressionWithTypeArguments(type) ? segmentsOf(type.expression) : undefined;
}

export function importedByType(type: ts.ImportTypeNode): Imported {
  const literal = ts.isLiteralTypeNode(type.argument) ? type.argument.literal : undefined;
  return { specifier: literal && ts.isStringLiteral(literal) ? literal.text : "", path: namedBy(type)! };
}

export function isFunction(node: ts.Node): node is ts.FunctionLikeDeclaration {
  const isExpression = ts.isFunctionExpression(node) || ts.isArrowFunction(node);
  return (
    isExpression || ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isAccessor(node)
  );
}

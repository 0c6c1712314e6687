import { ts } from "@ts-morph/common";
import { unwrap, walk, type Project } from "../project/index.js";

/** The members of `this` through which middleware gets at a query's filter or update. */
const ACCESSORS = ["getFilter", "getQuery", "getUpdate", "_conditions", "_update"];

/**
 * The property names that hooks read. A hook may take a key that is no path, such as `withDeleted` or `password`, and
 * turn it into others.
 */
export function keysReadByHooks(project: Project, sources: readonly string[]): Set<string> {
  const keys = new Set<string>();
  for (const file of sources) {
    const text = project.text(file) ?? "";
    const source = ACCESSORS.some((name) => text.includes(`.${name}`))
      ? project.parse(file).source
      : undefined;
    for (const hook of source ? hooksIn(source) : []) {
      walk(hook, (node) => {
        const key = keyReadBy(node);
        if (key && (ts.isIdentifier(key) || ts.isStringLiteral(key))) keys.add(key.text);
      });
    }
  }
  return keys;
}

function hooksIn(source: ts.SourceFile): Set<ts.Node> {
  const hooks = new Set<ts.Node>();
  walk(source, (node) => {
    if (!ts.isPropertyAccessExpression(node) || !ACCESSORS.includes(node.name.text)) return;
    const hook = ts.findAncestor(node, ts.isFunctionLike);
    if (hook && unwrap(node.expression).kind === ts.SyntaxKind.ThisKeyword) hooks.add(hook);
  });
  return hooks;
}

function keyReadBy(node: ts.Node): ts.Node | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name;
  if (ts.isElementAccessExpression(node)) return node.argumentExpression;
  return ts.isBindingElement(node) ? (node.propertyName ?? node.name) : undefined;
}

import { ts } from "@ts-morph/common";
import type { Member } from "../../model/index.js";
import { walk } from "../../project/index.js";

/** The queries whose filter is optional and does not affect their result type. */
const FILTERED = ["find", "findOne", "countDocuments", "deleteOne", "deleteMany"];

/** The queries in `FILTERED` that no static of the schema overrides. */
export function filteredQueries(statics: readonly Member[]): string[] {
  return FILTERED.filter((query) => !statics.some(({ name }) => name === query));
}

/**
 * A static's body with `this.find(filter)` as `this.find()`. Building the type of a model's filters is most of
 * the checker's work on a typical static, and a filter that it rejects would lose the result's type for nothing.
 */
export function withoutFilters(body: ts.Node, queries: readonly string[]): string {
  const { text } = body.getSourceFile();
  let copy = "";
  let from = body.getStart();
  walk(body, (node) => {
    if (!isFiltered(node, queries))
      return !ts.isClassLike(node) && (!ts.isFunctionLike(node) || ts.isArrowFunction(node));
    copy += `${text.slice(from, node.arguments.pos)})`;
    from = node.end;
    return false;
  });
  return copy + text.slice(from, body.end);
}

function isFiltered(node: ts.Node, queries: readonly string[]): node is ts.CallExpression {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const { expression: receiver, name } = node.expression;
  const hasOnlyFilter = node.arguments.length === 1 && !node.arguments.some(ts.isSpreadElement);
  return receiver.kind === ts.SyntaxKind.ThisKeyword && queries.includes(name.text) && hasOnlyFilter;
}

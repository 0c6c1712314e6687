// In Node 20, `{ ...old, added }` can give each new object a hidden class of its own, and all code that reads those
// objects is then slow. An object that starts out empty gets the usual, shared classes.
import { ts } from "@ts-morph/common";

/** To be run after minifying, which would undo it. */
export function withEmptyFirstSpreads(text) {
  const starts = [];
  (function visit(node) {
    const [first, second] = ts.isObjectLiteralExpression(node) ? node.properties : [];
    if (second && ts.isSpreadAssignment(first)) starts.push(first.pos);
    ts.forEachChild(node, visit);
  })(ts.createSourceFile("bundle.js", text, ts.ScriptTarget.Latest));
  return [0, ...starts].map((start, index) => text.slice(start, starts[index])).join("...{},");
}

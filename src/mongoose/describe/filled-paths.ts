import { ts } from "@ts-morph/common";
import { Obj, optionsOf, type Machine, type Value } from "../../evaluate/index.js";
import type { SchemaConstraints } from "../../model/index.js";
import { finalName, isAssignment, unwrap, walk } from "../../project/index.js";
import { bag } from "../library/schema.js";
import { SETTER } from "../library/virtuals.js";

/**
 * The paths that the schema's own code assigns before a new document is validated, so that a caller need not give
 * them: a `password` virtual fills the hash, and a hook the slug.
 */
export function filledPaths(m: Machine, schema: Obj): Set<string> {
  const hooks = [...bag(m, schema, "[[validating]]").slots.values()].map(({ value }) => value);
  return new Set([
    ...virtualSetters(m, schema).flatMap(({ assigns }) => assigns),
    ...hooks.flatMap(pathsAssignedIn),
  ]);
}

export function virtualSetters(m: Machine, schema: Obj): SchemaConstraints["setters"] {
  return [...bag(m, schema, "virtuals").slots].flatMap(([name, { value }]) => {
    const setters = optionsOf(value).flatMap(
      (virtual) => (virtual instanceof Obj && virtual.slots.get(SETTER)) || [],
    );
    return setters.map((setter) => ({ name, assigns: pathsAssignedIn(setter.value) }));
  });
}

/** The paths of its document that a function assigns to, by its syntax. */
export function pathsAssignedIn(callee: Value): string[] {
  const paths: string[] = [];
  if (callee instanceof Obj && callee.closure)
    walk(callee.closure.node, (node) => void paths.push(...assignedBy(node)));
  return paths;
}

function assignedBy(node: ts.Node): string[] {
  if (ts.isBinaryExpression(node)) {
    const path = isAssignment(node) && pathOf(node.left);
    return path ? [path.join(".")] : [];
  }
  if (!ts.isCallExpression(node) || !/^\$?set$/.test(finalName(node.expression) ?? "")) return [];
  const [first] = node.arguments;
  if (!first || pathOf(node.expression)?.length !== 1) return [];
  if (ts.isStringLiteralLike(first)) return [first.text];
  return ts.isObjectLiteralExpression(first)
    ? first.properties.flatMap(({ name }) => (name && "text" in name ? [name.text] : []))
    : [];
}

/** The segments after the document in `this.name.first`. Any variable may be the document, as in `const user = this`. */
function pathOf(expression: ts.Expression): string[] | undefined {
  const node = unwrap(expression);
  if (node.kind === ts.SyntaxKind.ThisKeyword || ts.isIdentifier(node)) return [];
  const head = ts.isPropertyAccessExpression(node) ? pathOf(node.expression) : undefined;
  return head && [...head, finalName(node)!];
}

import { ts } from "@ts-morph/common";
import { walk, type Project } from "../project/index.js";

/** The ways in which middleware gets at a query's filter or update. */
const ACCESSORS = ["getFilter", "getQuery", "getUpdate", "_conditions", "_update"];

/**
 * The property names in the functions that look into a query. Such a hook may take a key that is no path, as
 * `withDeleted` or `password`, and turn it into others.
 */
export function keysReadByHooks(project: Project, sources: readonly string[]): Set<string> {
  const hooks = new Set<ts.Node | undefined>();
  for (const file of sources) {
    const text = project.text(file) ?? "";
    const source = ACCESSORS.some((name) => text.includes(`.${name}`))
      ? project.parse(file).source
      : undefined;
    if (!source) continue;
    walk(source, (node) => {
      if (ts.isPropertyAccessExpression(node) && ACCESSORS.includes(node.name.text))
        hooks.add(ts.findAncestor(node, ts.isFunctionLike));
    });
  }
  const keys = new Set<string>();
  for (const hook of hooks) {
    if (!hook) continue;
    walk(hook, (node) => {
      const key = ts.isPropertyAccessExpression(node)
        ? node.name
        : ts.isBindingElement(node)
          ? (node.propertyName ?? node.name)
          : node;
      if (ts.isStringLiteral(key) || (key !== node && ts.isIdentifier(key))) keys.add(key.text);
    });
  }
  return keys;
}

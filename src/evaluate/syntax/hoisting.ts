import { ts } from "@ts-morph/common";
import { boundNames, hasModifier, walk } from "../../project/index.js";
import type { Scope } from "../scope.js";

const hoisted = new WeakMap<ts.Node, string[]>();

export function isVar(list: ts.VariableDeclarationList): boolean {
  return (list.flags & ts.NodeFlags.BlockScoped) === 0;
}

/** A `declare` statement describes something that is made elsewhere. */
export function isAmbient(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.DeclareKeyword) || node.getSourceFile().isDeclarationFile;
}

/** Declares every `var` of a function or module, wherever in it they stand. */
export function hoistVariables(body: ts.Block | ts.SourceFile | ts.ModuleBlock, scope: Scope): void {
  let names = hoisted.get(body);
  if (!names) hoisted.set(body, (names = variablesIn(body)));
  for (const name of names) if (!scope.slots.has(name)) scope.slots.set(name, { value: undefined });
}

function variablesIn(body: ts.Node): string[] {
  const names: string[] = [];
  if (!/\bvar\b/.test(body.getFullText())) return names;
  walk(body, (node) => {
    if (ts.isVariableDeclarationList(node)) {
      if (isVar(node) && !isAmbient(node.parent)) {
        names.push(...node.declarations.flatMap(({ name }) => boundNames(name)));
      }
      return false;
    }
    const isOwnScope = ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isModuleDeclaration(node);
    return !(isOwnScope || ts.isExpression(node) || ts.isInterfaceDeclaration(node) || ts.isTypeNode(node));
  });
  return names;
}

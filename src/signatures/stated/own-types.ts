import { ts } from "@ts-morph/common";
import { type References, type Referent, importedByType, namedBy } from "../../names/index.js";

/** What a type's name refers to. Undefined for a type that is not a name. */
export function referentOf(node: ts.Node, references: References): Referent | undefined {
  if (ts.isImportTypeNode(node))
    return node.isTypeOf
      ? undefined
      : references.imported(importedByType(node), node.getSourceFile().fileName, "type");
  const path = ts.isTypeQueryNode(node) ? undefined : namedBy(node);
  return path && references.resolve(path, node, "type");
}

/**
 * Whether the user defined any part of a type. That is false for `any`, a bare `Schema`, a helper's type parameter, a
 * generated type, and aliases of these.
 */
export function isOwnType(node: ts.Node, references: References, seen: Set<ts.Node> = new Set()): boolean {
  if (seen.has(node)) return false;
  seen.add(node);
  const isOwn = (each: ts.Node): boolean => isOwnType(each, references, seen);
  if (ts.isParenthesizedTypeNode(node)) return isOwn(node.type);
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) return node.types.some(isOwn);
  if (ts.isTypeLiteralNode(node)) return node.members.length > 0;
  if (ts.isToken(node) || ts.isLiteralTypeNode(node) || ts.isJSDocAllType(node)) return false;

  const referent = referentOf(node, references);
  const hasOwnArguments = (): boolean =>
    (node as ts.NodeWithTypeArguments).typeArguments?.some(isOwn) ?? false;
  switch (referent?.kind) {
    case "generated":
      return false;
    case "global":
      return !references.globals.isStandard(referent.path[0] ?? "") || hasOwnArguments();
    case "package":
      return referent.specifier !== "mongoose" || hasOwnArguments();
    case "declared": {
      const [declaration] = referent.declarations;
      if (ts.isTypeParameterDeclaration(declaration)) return false;
      return !ts.isTypeAliasDeclaration(declaration) || isOwn(declaration.type) || hasOwnArguments();
    }
    case "missing":
      // Nothing checks JSDoc, where `@type {Model}` is often written with no such type in scope.
      return !ts.findAncestor(node, ts.isJSDoc);
    default:
      return true;
  }
}

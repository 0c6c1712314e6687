import { ts } from "@ts-morph/common";
import { type References, type Referent, segmentsOf } from "../../names/index.js";

/** What a type's name refers to. Undefined for a type that is not a name. */
export function referentOf(node: ts.Node, references: References): Referent | undefined {
  if (ts.isImportTypeNode(node) && !node.isTypeOf) {
    const literal = ts.isLiteralTypeNode(node.argument) ? node.argument.literal : undefined;
    const specifier = literal && ts.isStringLiteral(literal) ? literal.text : "";
    const path = (node.qualifier && segmentsOf(node.qualifier)) ?? [];
    return references.imported({ specifier, path }, node.getSourceFile().fileName, "type");
  }
  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isExpressionWithTypeArguments(node) && node.expression;
  const path = name ? segmentsOf(name) : undefined;
  return path && references.resolve(path, node, "type");
}

/**
 * Whether a type says anything that is the user's own. `any`, a bare `Schema`, a helper's type parameter and the
 * generated types do not, nor does an alias of one of them.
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

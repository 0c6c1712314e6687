import { ts } from "@ts-morph/common";

/** Generic types that put no constraint on their arguments. */
const UNCONSTRAINED = [
  "Array",
  "ReadonlyArray",
  "Promise",
  "PromiseLike",
  "Set",
  "Map",
  "Iterable",
  "Partial",
];

/**
 * Whether a type is lost as a whole when one of its direct parts is `unknown`: `unknown["id"]` does not compile,
 * and `keyof unknown` would be `never`.
 */
export function isLostWith(type: ts.Node, part: ts.Node): boolean {
  if (ts.isTypeReferenceNode(type)) {
    const name = type.typeName.getText();
    return !UNCONSTRAINED.includes(name) && !(name === "Record" && part === type.typeArguments?.[1]);
  }
  if (ts.isTypeOperatorNode(type)) return type.operator === ts.SyntaxKind.KeyOfKeyword;
  if (ts.isParameter(type))
    return type.dotDotDotToken !== undefined || ts.isIndexSignatureDeclaration(type.parent);
  if (ts.isTypeParameterDeclaration(type)) return ts.isMappedTypeNode(type.parent);
  if (ts.isMappedTypeNode(type)) return part !== type.type;
  // These can hold `unknown` as a type, but nothing can replace a lost member or parameter.
  const holdsTypes =
    ts.isArrayTypeNode(type) ||
    ts.isTupleTypeNode(type) ||
    ts.isIntersectionTypeNode(type) ||
    ts.isTypeLiteralNode(type) ||
    ts.isTypeElement(type) ||
    ts.isFunctionLike(type) ||
    ts.isTypePredicateNode(type) ||
    ts.isNamedTupleMember(type) ||
    ts.isJSDocTypeLiteral(type);
  return !holdsTypes || (!ts.isTypeNode(part) && !ts.isJSDocTypeLiteral(type));
}

import { ts } from "@ts-morph/common";
import { key as propertyKey } from "../../dts/index.js";
import { lookUp } from "../../names/index.js";

type Visit = (node: ts.Node) => ts.Node;

const { factory } = ts;

/** Names that JSDoc's authors use for primitives. */
const KEYWORDS = new Map<string, ts.KeywordTypeSyntaxKind>([
  ["String", ts.SyntaxKind.StringKeyword],
  ["Number", ts.SyntaxKind.NumberKeyword],
  ["int", ts.SyntaxKind.NumberKeyword],
  ["integer", ts.SyntaxKind.NumberKeyword],
  ["Boolean", ts.SyntaxKind.BooleanKeyword],
  ["bool", ts.SyntaxKind.BooleanKeyword],
  ["BigInt", ts.SyntaxKind.BigIntKeyword],
  ["Void", ts.SyntaxKind.VoidKeyword],
  ["Undefined", ts.SyntaxKind.UndefinedKeyword],
]);

/** How many type arguments TypeScript insists on, where JSDoc may leave them out. */
const ARITY = new Map(
  Object.entries({
    Array: 1,
    ReadonlyArray: 1,
    Promise: 1,
    PromiseLike: 1,
    Set: 1,
    Iterable: 1,
    Map: 2,
    Record: 2,
  }),
);

function any(): ts.TypeNode {
  return factory.createKeywordTypeNode(ts.SyntaxKind.AnyKeyword);
}

export function missingTypeArguments(path: string[], at: ts.NodeWithTypeArguments): ts.TypeNode[] {
  return Array.from({ length: (ARITY.get(path.join(".")) ?? 0) - (at.typeArguments?.length ?? 0) }, any);
}

/** The TypeScript for syntax that only JSDoc has, or undefined for any other node. */
export function fromJSDoc(node: ts.Node, visit: Visit): ts.Node | undefined {
  const type = (each: ts.Node | undefined): ts.TypeNode => (each ? (visit(each) as ts.TypeNode) : any());
  if (ts.isJSDocAllType(node) || ts.isJSDocUnknownType(node) || ts.isJSDocNamepathType(node)) return any();
  if (ts.isJSDocTypeExpression(node) || ts.isJSDocNonNullableType(node) || ts.isJSDocOptionalType(node)) {
    return type(node.type);
  }
  if (ts.isJSDocNullableType(node)) {
    return factory.createUnionTypeNode([
      type(node.type),
      factory.createLiteralTypeNode(factory.createNull()),
    ]);
  }
  if (ts.isJSDocVariadicType(node)) return factory.createArrayTypeNode(type(node.type));
  if (ts.isJSDocTypeLiteral(node)) {
    const members = (node.jsDocPropertyTags ?? []).map((tag) =>
      factory.createPropertySignature(
        undefined,
        propertyKey(tagName(tag)),
        question(isOptionalTag(tag)),
        type(tag.typeExpression),
      ),
    );
    return node.isArrayType ? factory.createArrayTypeNode(literal(members)) : literal(members);
  }
  if (ts.isJSDocSignature(node)) {
    const parameters = node.parameters.map((tag) =>
      parameter(tagName(tag), tag.typeExpression?.type, tag.isBracketed, type),
    );
    return factory.createFunctionTypeNode(undefined, parameters, type(node.type?.typeExpression));
  }
  if (ts.isJSDocFunctionType(node)) {
    const parameters = node.parameters
      .filter(({ name }) => name === undefined)
      .map((each, index) => parameter(`arg${index}`, each.type, false, type));
    return factory.createFunctionTypeNode(undefined, parameters, type(node.type));
  }
  return ts.isTypeReferenceNode(node) ? conventional(node, type) : undefined;
}

function conventional(
  node: ts.TypeReferenceNode,
  type: (node?: ts.Node) => ts.TypeNode,
): ts.Node | undefined {
  const name = ts.isIdentifier(node.typeName) ? node.typeName.text : "";
  if (lookUp(name, node, "type").length > 0) return undefined;
  const keyword = KEYWORDS.get(name);
  if (keyword !== undefined) return factory.createKeywordTypeNode(keyword);
  if (name === "array") return factory.createArrayTypeNode(type(node.typeArguments?.[0]));
  if (name === "function") return factory.createTypeReferenceNode("((...args: any[]) => any)");
  if (name !== "Object") return undefined;
  if (!node.typeArguments) return any();
  const isNumeric = node.typeArguments?.[0]?.kind === ts.SyntaxKind.NumberKeyword;
  const keyType = factory.createKeywordTypeNode(
    isNumeric ? ts.SyntaxKind.NumberKeyword : ts.SyntaxKind.StringKeyword,
  );
  const key = factory.createParameterDeclaration(undefined, undefined, "key", undefined, keyType);
  return literal([factory.createIndexSignature(undefined, [key], type(node.typeArguments?.[1]))]);
}

export function isOptionalTag({ isBracketed, typeExpression }: ts.JSDocPropertyLikeTag): boolean {
  return isBracketed || (typeExpression !== undefined && ts.isJSDocOptionalType(typeExpression.type));
}

export function tagName({ name }: ts.JSDocPropertyLikeTag): string {
  return ts.isIdentifier(name) ? name.text : name.right.text;
}

function parameter(
  name: string,
  stated: ts.TypeNode | undefined,
  isBracketed: boolean,
  type: (node?: ts.Node) => ts.TypeNode,
): ts.ParameterDeclaration {
  const dots =
    stated && ts.isJSDocVariadicType(stated) ? factory.createToken(ts.SyntaxKind.DotDotDotToken) : undefined;
  const isOptional = isBracketed || (stated !== undefined && ts.isJSDocOptionalType(stated));
  return factory.createParameterDeclaration(
    undefined,
    dots,
    name,
    question(isOptional && !dots),
    type(stated),
  );
}

function question(isOptional: boolean): ts.QuestionToken | undefined {
  return isOptional ? factory.createToken(ts.SyntaxKind.QuestionToken) : undefined;
}

function literal(members: ts.TypeElement[]): ts.TypeLiteralNode {
  return ts.setEmitFlags(factory.createTypeLiteralNode(members), ts.EmitFlags.SingleLine);
}

import { ts } from "@ts-morph/common";
import type { OwnerRole } from "../../model/index.js";
import { isJavaScript } from "../../files/index.js";
import { type Referent, lookUp, segmentsOf } from "../../names/index.js";
import { forChecker, loose, plainText, spell, type Spelling } from "../spelling.js";
import { isLostWith } from "./unknown-propagation.js";
import { fromJSDoc, missingTypeArguments } from "./jsdoc-types.js";
import type { TypeNames } from "./type-names.js";

/** Where a type is written. */
export interface Place {
  /** The signature or declaration that goes to the output whole, so that names bound in it stay as they are. */
  root: ts.Node;
  /** What `this` means there; absent inside an interface, where it keeps its meaning. */
  self?: OwnerRole;
}

/** Stands round the number of a name while the printer runs. The printer escapes it in any string. */
const MARK = "\0";
let printer: ts.Printer | undefined;
const { factory } = ts;

/** Respells type syntax, on one line, with each name replaced by what the output can use for it. */
export function writeType(node: ts.Node, place: Place, names: TypeNames): Spelling {
  if (node.kind !== ts.SyntaxKind.ThisType && ts.isToken(node))
    return spell(ts.tokenToString(node.kind) ?? "");
  const held: Spelling[] = [];
  const visiting: ts.Node[] = [];
  const lost = new Set<ts.Node>();
  const hold = (spelling: Spelling): ts.Identifier =>
    factory.createIdentifier(`${MARK}${held.push(spelling) - 1}${MARK}`);
  const visitAll = (types: readonly ts.TypeNode[] = []): ts.TypeNode[] =>
    types.map((type) => visit(type) as ts.TypeNode);

  function reference(referent: Referent, at: ts.NodeWithTypeArguments, isValue: boolean): ts.Node {
    const { spelling, takesArguments } = names.spell(referent, at, place, isValue);
    if (spelling.losses.length > 0 && plainText(spelling) === "unknown") lost.add(at);
    const lacks = referent.kind === "global" && !isValue ? missingTypeArguments(referent.path, at) : [];
    const given = takesArguments ? [...visitAll(at.typeArguments), ...lacks] : [];
    return factory.createTypeReferenceNode(hold(spelling), given.length > 0 ? given : undefined);
  }

  function named(name: ts.Node, at: ts.NodeWithTypeArguments, isValue: boolean): ts.Node {
    const path = segmentsOf(name);
    if (!path || path[0] === "this") return reference({ kind: "opaque" }, at, isValue);
    return reference(names.references.resolve(path, at, isValue ? "value" : "type"), at, isValue);
  }

  function imported(type: ts.ImportTypeNode): ts.Node {
    const literal = ts.isLiteralTypeNode(type.argument) ? type.argument.literal : undefined;
    const specifier = literal && ts.isStringLiteral(literal) ? literal.text : "";
    const path = (type.qualifier && segmentsOf(type.qualifier)) ?? [];
    const { fileName } = type.getSourceFile();
    const referent = names.references.imported(
      { specifier, path },
      fileName,
      type.isTypeOf ? "value" : "type",
    );
    return reference(referent, type, type.isTypeOf);
  }

  function visit(each: ts.Node): ts.Node {
    const first = held.length;
    visiting.push(each);
    const written = respell(each);
    visiting.pop();
    if (!lost.has(each)) return written;
    const outer = visiting.at(-1);
    if (outer && isLostWith(outer, each)) lost.add(outer);
    // A member that is lost by itself leaves a line of nothing.
    const text = ts.isTypeElement(each) ? [] : ["unknown"];
    return factory.createTypeReferenceNode(hold({ ...spell(...held.slice(first)), text }));
  }

  function respell(each: ts.Node): ts.Node {
    const plain = isJavaScript(place.root.getSourceFile().fileName) ? fromJSDoc(each, visit) : undefined;
    if (plain) return plain;
    if (ts.isTypeReferenceNode(each)) return named(each.typeName, each, false);
    if (ts.isExpressionWithTypeArguments(each)) return named(each.expression, each, false);
    if (ts.isTypeQueryNode(each)) return named(each.exprName, each, true);
    if (ts.isImportTypeNode(each)) return imported(each);
    if (ts.isStringLiteral(each))
      return ts.setEmitFlags(factory.createStringLiteral(each.text), ts.EmitFlags.NoAsciiEscaping);
    if (ts.isThisTypeNode(each) && place.self && !ts.isTypePredicateNode(each.parent)) {
      return factory.createTypeReferenceNode(hold(spell({ kind: "owner", role: place.self })));
    }
    if (ts.isComputedPropertyName(each) && !isWellKnownSymbol(each.expression)) {
      return hold(forChecker(loose("it has a computed key", "[key: string]")));
    }
    if (ts.isToken(each)) return each;
    const updated = ts.visitEachChild(withStatedType(each), visit, undefined);
    const isList = ts.isTypeLiteralNode(each) || ts.isMappedTypeNode(each) || ts.isTupleTypeNode(each);
    return isList ? ts.setEmitFlags(copyOf(updated), ts.EmitFlags.SingleLine) : updated;
  }

  const text = printed(visit(node), node.getSourceFile());
  const pieces = text.replaceAll("; }", " }").split(MARK);
  return spell(...pieces.map((piece, index) => (index % 2 === 1 ? (held[Number(piece)] ?? "") : piece)));
}

/** Most types are names and keywords, as in `Promise<void>`, and for those the printer need not be loaded. */
function printed(node: ts.Node, tree: ts.SourceFile): string {
  if (ts.isTypeReferenceNode(node) && ts.isIdentifier(node.typeName)) {
    const given = node.typeArguments?.map((each) => printed(each, tree));
    return node.typeName.text + (given ? `<${given.join(", ")}>` : "");
  }
  const keyword = ts.tokenToString(node.kind);
  if (keyword) return keyword;
  printer ??= ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  return printer.printNode(ts.EmitHint.Unspecified, node, tree);
}

function isWellKnownSymbol(key: ts.Expression): boolean {
  return segmentsOf(key)?.[0] === "Symbol" && lookUp("Symbol", key, "value").length === 0;
}

/** An implicit `any` that the user's settings allow must not depend on them in the output. */
function withStatedType(node: ts.Node): ts.Node {
  const any = factory.createKeywordTypeNode(ts.SyntaxKind.AnyKeyword);
  if (ts.isParameter(node) && !node.type) {
    const type = node.dotDotDotToken ? factory.createArrayTypeNode(any) : any;
    return factory.createParameterDeclaration(
      undefined,
      node.dotDotDotToken,
      node.name,
      node.questionToken,
      type,
    );
  }
  if (ts.isPropertySignature(node) && !node.type) {
    return factory.createPropertySignature(node.modifiers, node.name, node.questionToken, any);
  }
  if (ts.isMethodSignature(node) && !node.type) {
    const { name, questionToken, typeParameters, parameters } = node;
    return factory.createMethodSignature(undefined, name, questionToken, typeParameters, parameters, any);
  }
  return node;
}

/** Flags must not be set on the project's own nodes, which other stages and later runs share. */
function copyOf(node: ts.Node): ts.Node {
  if (ts.isTypeLiteralNode(node)) return factory.createTypeLiteralNode([...node.members]);
  if (ts.isTupleTypeNode(node)) return factory.createTupleTypeNode([...node.elements]);
  if (!ts.isMappedTypeNode(node)) return node;
  const { readonlyToken, typeParameter, nameType, questionToken, type } = node;
  return factory.createMappedTypeNode(readonlyToken, typeParameter, nameType, questionToken, type, undefined);
}

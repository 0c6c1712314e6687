import { ts } from "@ts-morph/common";
import type { OwnerRole } from "../../model/index.js";
import { isJavaScript } from "../../files/index.js";
import { type Referent, importedByType, lookUp, namedBy, segmentsOf } from "../../names/index.js";
import { forChecker, loose, plainText, spell, type Spelling } from "../spelling.js";
import { isLostWith } from "./unknown-propagation.js";
import { fromJSDoc, missingTypeArguments } from "./jsdoc-types.js";
import type { TypeNames } from "./type-names.js";

/** Where a type is written. */
export interface Place {
  /** The signature or declaration that is being copied. Names that it declares, such as `T`, stay as they are. */
  root: ts.Node;
  /** What `this` means there; absent inside an interface, where it keeps its meaning. */
  self?: OwnerRole;
}

/** The compiler's printer sees each name as its index between two of these. It escapes a NUL in any string literal. */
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

  function named(at: ts.NodeWithTypeArguments, isValue: boolean): ts.Node {
    const { references } = names;
    const meaning = isValue ? "value" : "type";
    if (ts.isImportTypeNode(at))
      return reference(
        references.imported(importedByType(at), at.getSourceFile().fileName, meaning),
        at,
        isValue,
      );
    const path = namedBy(at);
    if (!path || path[0] === "this") return reference({ kind: "opaque" }, at, isValue);
    return reference(references.resolve(path, at, meaning), at, isValue);
  }

  function visit(each: ts.Node): ts.Node {
    const first = held.length;
    visiting.push(each);
    const written = respell(each);
    visiting.pop();
    if (!lost.has(each)) return written;
    const outer = visiting.at(-1);
    if (outer && isLostWith(outer, each)) lost.add(outer);
    // A lost member, such as an index signature with an unknown key type, is left out.
    const text = ts.isTypeElement(each) ? [] : ["unknown"];
    return factory.createTypeReferenceNode(hold({ ...spell(...held.slice(first)), text }));
  }

  function respell(each: ts.Node): ts.Node {
    const plain = isJavaScript(place.root.getSourceFile().fileName) ? fromJSDoc(each, visit) : undefined;
    if (plain) return plain;
    if (ts.isTypeReferenceNode(each) || ts.isExpressionWithTypeArguments(each)) return named(each, false);
    if (ts.isTypeQueryNode(each)) return named(each, true);
    if (ts.isImportTypeNode(each)) return named(each, each.isTypeOf);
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

/** Writes out an implicit `any`, so that the output also compiles under `noImplicitAny`. */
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

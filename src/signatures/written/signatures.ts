import { ts } from "@ts-morph/common";
import type { OwnerRole } from "../../model/index.js";
import { contains, hasModifier } from "../../project/index.js";
import { isJavaScript } from "../../files/index.js";
import { lookUp, tagsAbove } from "../../names/index.js";
import { NOT_INFERRED } from "../reasons.js";
import {
  forChecker,
  loose,
  plainText,
  promiseOf,
  spell,
  type Signature,
  type Spelling,
} from "../spelling.js";
import { writeTypeParameters } from "./declarations.js";
import { evidentResult } from "./evident-types.js";
import { isOptionalTag, tagName } from "./jsdoc-types.js";
import { settled, writeParameters } from "./parameters.js";
import type { TypeNames } from "./type-names.js";
import { writeType } from "./type-writer.js";

/** A signature as far as its syntax tells, and the declaration that it came from. */
interface WrittenSignature {
  node: ts.FunctionLikeDeclaration;
  signature: Signature;
}

/** The signatures that callers see: a function's overloads where it has any, else its own. */
export function writeSignatures(
  node: ts.FunctionLikeDeclaration,
  self: OwnerRole,
  names: TypeNames,
): WrittenSignature[] {
  const inJSDoc = tagsAbove(node).filter(ts.isJSDocOverloadTag);
  if (inJSDoc.length > 0)
    return inJSDoc.map((tag) => ({ node, signature: fromOverloadTag(tag, node, self, names) }));
  const overloads = sameNamed(node).filter((each) => !each.body);
  return (overloads.length > 0 ? overloads : [node]).map((each) => ({
    node: each,
    signature: writeSignature(each, self, names),
  }));
}

function sameNamed(node: ts.FunctionLikeDeclaration): ts.FunctionLikeDeclaration[] {
  if (ts.isFunctionDeclaration(node) && node.name) {
    return lookUp(node.name.text, node.parent, "value").filter(ts.isFunctionDeclaration);
  }
  if (!ts.isMethodDeclaration(node) || !ts.isClassLike(node.parent)) return [];
  const key = (method: ts.MethodDeclaration): string =>
    `${hasModifier(method, ts.SyntaxKind.StaticKeyword)} ${method.name.getText()}`;
  return node.parent.members.filter(ts.isMethodDeclaration).filter((method) => key(method) === key(node));
}

function writeSignature(node: ts.FunctionLikeDeclaration, self: OwnerRole, names: TypeNames): Signature {
  const place = { root: node, self };
  const write = (type: ts.Node): Spelling => writeType(type, place, names);
  const parameters = writeParameters(node, write);
  if (readsArguments(node) && !parameters.at(-1)?.rest) {
    parameters.push({ name: "args", rest: true, optional: false, type: spell("any[]") });
  }
  return {
    typeParameters: writeTypeParameters(node, place, names),
    parameters: settled(parameters),
    returns: writeReturns(node, self, write),
  };
}

export function statedReturn(node: ts.FunctionLikeDeclaration): ts.TypeNode | undefined {
  if (!isJavaScript(node.getSourceFile().fileName)) return node.type;
  const accessorType = ts.isGetAccessor(node) ? ts.getJSDocType(node) : undefined;
  return ts.getJSDocReturnTag(node)?.typeExpression?.type ?? accessorType;
}

function writeReturns(
  node: ts.FunctionLikeDeclaration,
  self: OwnerRole,
  write: (type: ts.Node) => Spelling,
): Spelling {
  const isAsync = hasModifier(node, ts.SyntaxKind.AsyncKeyword) && !node.asteriskToken;
  const wrap = (type: Spelling): Spelling => (isAsync ? promiseOf(type) : type);
  const stated = statedReturn(node);
  if (stated) {
    const written = write(stated);
    // JSDoc often gives what an async function resolves to.
    const isBare =
      plainText(written) === "unknown" || (!node.type && !plainText(written).startsWith("Promise<"));
    const whole = isBare ? wrap(written) : written;
    // JSDoc often names a type that does not exist. The result is then inferred from the body.
    return !node.type && written.losses.length > 0 ? forChecker(whole) : whole;
  }
  if (!node.body) return loose("an overload has no return type");
  // Awaiting a query runs it, and an arrow function's `this` is not Mongoose's.
  const hasOwnThis = !ts.isArrowFunction(node) && !(isAsync && self === "query");
  const owner = hasOwnThis ? spell({ kind: "owner", role: self }) : undefined;
  const evident = node.asteriskToken ? undefined : evidentResult(node.body, owner);
  return wrap(evident ?? forChecker(loose(NOT_INFERRED)));
}

function fromOverloadTag(
  tag: ts.JSDocOverloadTag,
  node: ts.Node,
  self: OwnerRole,
  names: TypeNames,
): Signature {
  const write = (type: ts.Node | undefined): Spelling =>
    type ? writeType(type, { root: node, self }, names) : spell("any");
  const { parameters, type } = tag.typeExpression;
  return {
    typeParameters: writeTypeParameters(tag.typeExpression, { root: node, self }, names),
    parameters: settled(
      parameters.map((each) => ({
        name: tagName(each),
        rest: each.typeExpression !== undefined && ts.isJSDocVariadicType(each.typeExpression.type),
        optional: isOptionalTag(each),
        type: write(each.typeExpression),
      })),
    ),
    returns: type?.typeExpression ? write(type.typeExpression) : spell("void"),
  };
}

function readsArguments(node: ts.FunctionLikeDeclaration): boolean {
  const { body } = node;
  if (!body || ts.isArrowFunction(node) || !isJavaScript(node.getSourceFile().fileName)) return false;
  const hasItsOwn = (each: ts.Node): boolean => ts.isFunctionLike(each) && !ts.isArrowFunction(each);
  return contains(body, (each) => ts.isIdentifier(each) && each.text === "arguments", hasItsOwn);
}

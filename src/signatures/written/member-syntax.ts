import { ts } from "@ts-morph/common";
import type { OwnerRole } from "../../model/index.js";
import { withLosses } from "../inlinings.js";
import { isFunction, nodeAt } from "../../names/index.js";
import { finalName, unwrap } from "../../project/index.js";
import { forChecker, loose, spell, type Signature, type Spelling } from "../spelling.js";
import type { MemberTyping, SchemaMember } from "../schema-members.js";
import { evidentType } from "./evident-types.js";
import { unlessTooDeep } from "../nesting.js";
import { NOT_INFERRED, TOO_DEEP } from "../reasons.js";
import { statedReturn, writeSignatures } from "./signatures.js";
import type { TypeNames } from "./type-names.js";
import { writeType } from "./type-writer.js";

/** What a member's syntax says of its type, without the checker. */
export interface MemberSyntax {
  typing: MemberTyping;
  /** The declaration of each signature. */
  functions: ts.FunctionLikeDeclaration[];
  /** Set when the assigned expression has a better type than the function's own, as `wrap(fn)` has. */
  expression?: ts.Expression;
}

export function readSyntax(member: SchemaMember, names: TypeNames): MemberSyntax {
  const syntax = unlessTooDeep(() => read(member, names));
  if (!syntax) return { typing: { kind: "value", type: loose(TOO_DEEP) }, functions: [] };
  if (member.isOptional) return { typing: syntax.typing, functions: [] };
  return member.returns ? returningView(syntax, member.returns) : syntax;
}

/**
 * Gives a `toJSON` or `toObject` method the type that evaluating it found. The checker would overlook `delete
 * data.password`.
 */
function returningView(syntax: MemberSyntax, role: "object" | "json"): MemberSyntax {
  const { typing, functions } = syntax;
  if (typing.kind !== "function" || functions.some(statedReturn)) return syntax;
  const returns = spell({ kind: "owner", role });
  return {
    functions,
    typing: { ...typing, signatures: typing.signatures.map((each) => ({ ...each, returns })) },
  };
}

function read({ source, self }: SchemaMember, names: TypeNames): MemberSyntax {
  const { project } = names.references;
  const node = source.function && nodeAt(project, source.function);
  const assigned = source.expression && nodeAt(project, source.expression);
  const expression = assigned && ts.isExpression(assigned) ? assigned : undefined;
  if (node && isFunction(node)) return readFunction(node, expression, self, names);
  const written = (expression && writeValue(expression, names)) ?? forChecker(loose(NOT_INFERRED));
  const type = withLosses(written, names.inlinings);
  return { typing: { kind: "value", type }, functions: [], expression: type.open ? expression : undefined };
}

function readFunction(
  node: ts.FunctionLikeDeclaration,
  expression: ts.Expression | undefined,
  self: OwnerRole,
  names: TypeNames,
): MemberSyntax {
  const deep = (type: Spelling): Spelling => withLosses(type, names.inlinings);
  const written = writeSignatures(node, self, names);
  const signatures = written.map(({ signature: { typeParameters, parameters, returns } }) => ({
    typeParameters: deep(typeParameters),
    parameters: parameters.map((parameter) => ({ ...parameter, type: deep(parameter.type) })),
    returns: deep(returns),
  }));
  return {
    typing: { kind: "function", signatures },
    functions: written.map((each) => each.node),
    expression:
      expression && (isTypedWhole(node, expression) || isWrapped(node, expression, signatures, names))
        ? expression
        : undefined,
  };
}

/** A cast, or JSDoc's `@type`, gives a whole function its type at once. */
function isTypedWhole(node: ts.FunctionLikeDeclaration, expression: ts.Expression): boolean {
  if (ts.isAsExpression(expression)) return expression.type.kind !== ts.SyntaxKind.AnyKeyword;
  return !ts.isAccessor(node) && ts.getJSDocTypeTag(node) !== undefined;
}

/** A constant's type, where it is stated or evident. */
function writeValue(expression: ts.Expression, names: TypeNames): Spelling | undefined {
  const declaration = names.references.variableOf(expression);
  if (declaration?.type) return writeType(declaration.type, { root: declaration.type }, names);
  return evidentType(declaration?.initializer ?? expression);
}

/** `logged(fn)` evaluates to the wrapper's `(...args) => …`, so only the type of the call has `fn`'s parameters. */
function isWrapped(
  node: ts.Node,
  expression: ts.Expression,
  signatures: Signature[],
  names: TypeNames,
): boolean {
  const value = unwrap(names.references.variableOf(expression)?.initializer ?? expression);
  if (!ts.isCallExpression(value)) return false;
  if (finalName(value.expression) === "bind") return value.arguments.length > 1;
  const isArgument = ts.findAncestor(node, (each) => each === value) !== undefined;
  const isGeneral = ({ parameters, returns }: Signature): boolean =>
    returns.losses.length > 0 || parameters.some(({ rest, type }) => rest || type.losses.length > 0);
  return !isArgument && signatures.some(isGeneral);
}

import { ts } from "@ts-morph/common";
import type { Family } from "../../emit/index.js";
import type { Model, Schema } from "../../model/index.js";
import { contains, finalName, unwrap } from "../../project/index.js";
import { isOwnType, type Written } from "../../signatures/index.js";
import { edit, generated, insertion, removal, replacement, type Edit } from "../rewriting/edits.js";
import { nodeIn, type Context } from "./context.js";
import type { SchemaTyping } from "./move.js";

/** A list of type arguments, an annotation or a cast that gives a schema or a model a hand-written type. */
export interface Site extends Pick<Written, "on" | "of"> {
  types: ts.Node[];
  /** The call, declaration or cast. */
  holder: ts.Node;
}

export function sitesOf(statements: readonly Written[], context: Context): Site[] {
  return statements
    .filter(({ types }) => types.some((type) => isOwnType(type, context.references)))
    .flatMap(({ on, of, types }) => {
      const nodes = types.flatMap((type) => {
        const range = { file: type.getSourceFile().fileName, start: type.getStart(), end: type.end };
        return nodeIn(range, context) ?? [];
      });
      return nodes[0] ? [{ on, of, types: nodes, holder: nodes[0].parent }] : [];
    });
}

/** Removes a model's hand-written types, and writes the generated ones where its name does not select them. */
export function modelEdits(model: Model, sites: Site[], family: Family, context: Context): Edit[] {
  const calls = modelCalls(model, context);
  const isByName = calls.every((call) => isTypedByName(call, context));
  const type = generated(family.model);
  const explicit = `<${generated(family.document)}, ${type}>`;
  const edits = sites.flatMap(({ on, holder, types: [first] }): Edit[] => {
    if (ts.isCallExpression(holder)) {
      if (calls.includes(holder)) return [typeArguments(holder, isByName ? "" : explicit)];
      // What a helper returns follows from its own signature, and not from the model's name.
      return [typeArguments(holder, ""), insertion(holder, holder.end, ` as unknown as ${type}`)];
    }
    const value = (holder as { initializer?: ts.Node }).initializer ?? outermost(holder);
    if (!isByName || on === "return" || !ts.isExpression(value)) return [replacement(first as ts.Node, type)];
    const untyped = optionsOf(value).filter((each) => !isModelItself(unwrap(each), model, calls));
    if (untyped.length === 0) return removeType(holder);
    const casts = untyped
      .filter((each) => each === unwrap(each))
      .map((each) => replacement(each, `(${each.getText()} as unknown as ${type})`));
    return on === "variable" && casts.length === untyped.length
      ? [...removeType(holder), ...casts]
      : [replacement(first as ts.Node, type)];
  });
  const bare = isByName || sites.length > 0 ? [] : calls.filter((call) => !call.typeArguments);
  return [...edits, ...bare.filter(isModelCall).map((call) => typeArguments(call, explicit))];
}

/** The calls that give the model. NestJS's `forFeature()` registers it, but gives a module. */
export function modelCalls({ registrations }: Model, context: Context): ts.CallExpression[] {
  return registrations
    .flatMap(({ call }) => nodeIn(call, context) ?? [])
    .filter(ts.isCallExpression)
    .filter((call) => !finalName(call.expression)?.startsWith("forFeature"));
}

function isModelCall(call: ts.CallExpression): boolean {
  return finalName(call.expression) !== "discriminator";
}

/** The output's overloads type a call by its first argument, which must have the type of one string literal. */
function isTypedByName(call: ts.CallExpression, { checker, settings }: Context): boolean {
  const type = call.arguments[0] && checker.getTypeAtLocation(call.arguments[0]);
  const isLiteral = type?.isStringLiteral() && !(type.flags & ts.TypeFlags.EnumLiteral);
  return Boolean(isLiteral) && (!isModelCall(call) || (settings.augment !== false && !settings.compat));
}

/** The whole expression that a cast is a part of, such as `(models.A as M) || model(…)`. */
function outermost(node: ts.Node): ts.Node {
  const { parent } = node;
  const goesOn = ts.isExpression(parent) && (unwrap(parent) !== parent || alternatives(parent).length > 0);
  return goesOn ? outermost(parent) : node;
}

function alternatives(node: ts.Node): ts.Expression[] {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  const { BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
  const isChoice =
    ts.isBinaryExpression(node) && [BarBarToken, QuestionQuestionToken].includes(node.operatorToken.kind);
  return isChoice ? [node.left, node.right] : [];
}

/** The values that an expression chooses from. */
export function optionsOf(node: ts.Expression): ts.Expression[] {
  const options = alternatives(unwrap(node));
  return options.length > 0 ? options.flatMap(optionsOf) : [node];
}

/** Whether a value gets the generated type without a cast. `models.Users` for the model "User" would be `any`. */
function isModelItself(value: ts.Expression, model: Model, calls: ts.Node[]): boolean {
  return nameReadFromModels(value) === model.name || calls.includes(value);
}

/** `root` is the generated name of a model's own schema. */
export function schemaEdits(
  schema: Schema,
  sites: Site[],
  root: string | undefined,
  context: Context,
): Record<SchemaTyping, Edit[]> {
  const nodes = schema.declarations.flatMap((range) => nodeIn(range, context) ?? []);
  const construction = nodes.find((node) => ts.isNewExpression(node) || ts.isCallExpression(node));
  const variable = nodes.find(ts.isVariableDeclaration);
  const inferred = sites.flatMap(({ holder, types: [first] }) => {
    if (ts.isCallExpression(holder) || ts.isNewExpression(holder)) return [typeArguments(holder, "")];
    return ts.isFunctionLike(holder)
      ? [replacement(first as ts.Node, root ? generated(root) : "any")]
      : removeType(holder);
  });
  if (sites.length === 0 || !construction) return { annotated: inferred, inferred, any: inferred };

  const isFree = variable && (!variable.type || sites.some(({ holder }) => holder === variable));
  const isWanted =
    isFree && root && (variable.type || hasMembers(schema) || usesThis(variable.getSourceFile()));
  const annotation = isWanted
    ? [edit(variable, variable.name.end, (variable.type ?? variable.name).end, `: ${generated(root)}`)]
    : [];
  // The annotation comes first, so that it wins over the edit that only removes the old one.
  return {
    annotated: [...annotation, ...inferred],
    inferred,
    any: [typeArguments(construction, "<any>"), ...inferred],
  };
}

function hasMembers({ methods, statics, queries, virtuals }: Schema): boolean {
  return [methods, statics, queries, virtuals].some(({ length }) => length > 0);
}

/** The `User` of `models.User` or `mongoose.models["User"]`. */
export function nameReadFromModels(node: ts.Node): string | undefined {
  const isAccess = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  return isAccess && finalName(node.expression) === "models" ? finalName(node) : undefined;
}

function usesThis(tree: ts.SourceFile): boolean {
  return contains(tree, ({ kind }) => kind === ts.SyntaxKind.ThisKeyword);
}

/** Replaces a call's type arguments, with their brackets. */
export function typeArguments(call: ts.CallExpression | ts.NewExpression, text: string): Edit {
  const closing = call.getChildren().find(({ kind }) => kind === ts.SyntaxKind.GreaterThanToken);
  return edit(call, call.expression.end, (closing ?? call.expression).end, text);
}

/** Takes away an annotation, or a cast with the `as unknown` and the parentheses that it needed. */
function removeType(holder: ts.Node): Edit[] {
  if (!ts.isAssertionExpression(holder)) {
    const { name, type } = holder as ts.VariableDeclaration;
    return type ? [removal(holder, name.end, type.end)] : [];
  }
  let value: ts.Expression = holder;
  while (ts.isAssertionExpression(value)) value = value.expression;
  const isSimple = ts.isLeftHandSideExpression(value);
  const whole = isSimple && ts.isParenthesizedExpression(holder.parent) ? holder.parent : holder;
  return [removal(holder, whole.getStart(), value.getStart()), removal(holder, value.end, whole.end)];
}

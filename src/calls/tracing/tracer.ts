import { ts } from "@ts-morph/common";
import type { Settings } from "../../config/index.js";
import type { SchemaModel } from "../../model/index.js";
import { References } from "../../names/index.js";
import type { Project } from "../../project/index.js";
import { ModelIndex } from "../model-index.js";
import { annotated } from "../search/annotations.js";
import { WordIndex } from "../search/word-index.js";
import { oneOf, optionsOf, orElse, textOf, UNDEFINED, UNKNOWN, type Frame, type Value } from "../values.js";
import { selfAt } from "./classes.js";
import { resultOfCall, resultOfNew } from "./functions.js";
import { arrayLiteral, objectLiteral } from "./literals.js";
import { memberOf } from "./members.js";
import { awaited } from "./mongoose.js";
import { isAccess, type Access } from "./uses.js";
import { variableAt } from "./variables.js";

const Kind = ts.SyntaxKind;

/** These keep code that is deep, recursive or generated from exhausting the stack or the time. */
const MAX_DEPTH = 150;
const MAX_STEPS = 200_000;

/**
 * Traces an expression back to what it may hold. The evaluator runs a module from its top, and never comes to the
 * functions that hold the queries; this starts at the use, and reads only the code that leads there.
 */
export class Tracer {
  readonly outermost: Frame = { traced: new Map() };
  readonly models: ModelIndex;
  readonly references: References;
  readonly words: WordIndex;
  private readonly searches = new Map<unknown, unknown>();
  private readonly entered = new Set<ts.Node>();
  private depth = 0;
  private steps = 0;

  constructor(
    readonly project: Project,
    readonly settings: Settings,
    schemaModel: SchemaModel,
    sources: readonly string[],
  ) {
    this.models = new ModelIndex(schemaModel);
    this.references = new References(project, settings);
    this.words = new WordIndex(project, sources);
  }

  /** Each query has a budget of its own. */
  resetSteps(): void {
    this.steps = 0;
  }

  trace(node: ts.Expression, frame: Frame = this.outermost): Value {
    return this.remembering(node, frame, () => traceKind(this, node, frame));
  }

  /** Computes a node's value once for a frame. A value that depends on itself is unknown. */
  remembering(node: ts.Node, { traced }: Frame, compute: () => Value): Value {
    let value = traced.get(node);
    if (!value) {
      traced.set(node, UNKNOWN);
      traced.set(node, (value = this.nested(compute)));
    }
    return value;
  }

  /** Makes a search of the project once. One that leads back to itself finds nothing. */
  once<T>(key: unknown, search: () => T[]): T[] {
    if (!this.searches.has(key)) {
      this.searches.set(key, []);
      this.searches.set(key, search());
    }
    return this.searches.get(key) as T[];
  }

  nested(compute: () => Value): Value {
    if (this.depth >= MAX_DEPTH || this.steps++ >= MAX_STEPS) return UNKNOWN;
    this.depth++;
    const value = compute();
    this.depth--;
    return value;
  }

  /** Recursion is not followed. */
  entering(node: ts.Node, compute: () => Value[]): Value[] {
    if (this.entered.has(node)) return [UNKNOWN];
    this.entered.add(node);
    const values = compute();
    this.entered.delete(node);
    return values;
  }

  keyRead(node: Access, frame: Frame): string | undefined {
    return ts.isPropertyAccessExpression(node)
      ? node.name.text
      : textOf(this.trace(node.argumentExpression, frame));
  }
}

function traceKind(t: Tracer, node: ts.Expression, frame: Frame): Value {
  if (ts.isIdentifier(node)) return variableAt(t, node, frame);
  if (ts.isObjectLiteralExpression(node)) return objectLiteral(t, node, frame);
  if (ts.isArrayLiteralExpression(node)) return arrayLiteral(t, node, frame);
  if (ts.isCallExpression(node)) return resultOfCall(t, node, frame);
  if (ts.isNewExpression(node)) return resultOfNew(t, node, frame);
  if (ts.isAwaitExpression(node)) return awaited(t.trace(node.expression, frame));
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return { kind: "function", node, frame };
  if (ts.isClassExpression(node)) return { kind: "class", node, frame };
  if (ts.isConditionalExpression(node))
    return oneOf([t.trace(node.whenTrue, frame), t.trace(node.whenFalse, frame)]);
  if (ts.isBinaryExpression(node)) return binary(t, node, frame);
  if (ts.isAssertionExpression(node))
    return orElse(t.trace(node.expression, frame), () => annotated(t, node.type));
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isSatisfiesExpression(node))
    return t.trace(node.expression, frame);
  if (node.kind === Kind.ThisKeyword) return selfAt(t, node, frame);
  if (!isAccess(node)) return constant(t, node, frame);
  const key = t.keyRead(node, frame);
  return key === undefined ? UNKNOWN : memberOf(t, t.trace(node.expression, frame), key);
}

function constant(t: Tracer, node: ts.Expression, frame: Frame): Value {
  if (ts.isStringLiteralLike(node)) return { kind: "literal", value: node.text, node };
  if (ts.isNumericLiteral(node)) return { kind: "literal", value: Number(node.text), node };
  if (node.kind === Kind.NullKeyword) return { kind: "literal", value: null, node };
  if (node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword)
    return { kind: "literal", value: node.kind === Kind.TrueKeyword, node };
  if (ts.isRegularExpressionLiteral(node)) return { kind: "unknown", instanceOf: "RegExp" };
  const isNegated = ts.isPrefixUnaryExpression(node) && node.operator === Kind.MinusToken;
  if (isNegated && ts.isNumericLiteral(node.operand))
    return { kind: "literal", value: -Number(node.operand.text), node };
  if (!ts.isTemplateExpression(node)) return UNKNOWN;
  const spans = node.templateSpans.flatMap((each) => [
    textOf(t.trace(each.expression, frame)),
    each.literal.text,
  ]);
  return spans.includes(undefined) ? UNKNOWN : { kind: "literal", value: node.head.text + spans.join("") };
}

function binary(t: Tracer, { left, operatorToken, right }: ts.BinaryExpression, frame: Frame): Value {
  switch (operatorToken.kind) {
    case Kind.EqualsToken:
    case Kind.CommaToken:
      return t.trace(right, frame);
    case Kind.AmpersandAmpersandToken:
      return oneOf([UNDEFINED, t.trace(right, frame)]);
    case Kind.BarBarToken:
    case Kind.BarBarEqualsToken:
    case Kind.QuestionQuestionToken:
    case Kind.QuestionQuestionEqualsToken: {
      const given = optionsOf(t.trace(left, frame));
      const kept = given.filter((each) => each.kind !== "literal" || each.value);
      const isSettled =
        kept.length === given.length && kept.every(({ kind }) => kind === "literal" || kind === "object");
      return oneOf(isSettled ? kept : [...kept, t.trace(right, frame)]);
    }
    case Kind.PlusToken: {
      const parts = [left, right].map((each) => t.trace(each, frame));
      const isText = parts.every((each) => each.kind === "literal" && typeof each.value === "string");
      return isText ? { kind: "literal", value: parts.map(textOf).join("") } : UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
}

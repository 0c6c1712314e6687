import { ts } from "@ts-morph/common";
import type { Data } from "../../aggregation/index.js";
import { QueryFinder } from "../../calls/index.js";
import type { Settings } from "../../config/index.js";
import type { Location } from "../../diagnostics/index.js";
import type { Model, SchemaModel } from "../../model/index.js";
import { contains, nameOf, type Project } from "../../project/index.js";

const SELECTING_METHODS = ["limit", "match", "sample", "skip", "sort"];
const RESHAPING_METHODS =
  `addFields append count densify facet fill graphLookup group lookup near out project redact replaceRoot search
  sortByCount unionWith unwind`.split(/\s+/);

/** The methods of Mongoose's Aggregate that add a stage. */
export const STAGE_METHODS = [...SELECTING_METHODS, ...RESHAPING_METHODS].sort();

export interface AggregateCall {
  /** Undefined where the call could not be tied to one model. */
  model: Model | undefined;
  pipeline: Data;
  location: Location;
  /** The Aggregate is kept in a variable, and a later statement adds a stage that changes its rows. */
  isExtended: boolean;
}

/** The calls that have an inline pipeline and whose type is not stated. They are looked for in the whole project, wherever its schemas are. */
export function findAggregates(model: SchemaModel, settings: Settings, project: Project): AggregateCall[] {
  const sources = [...new Set([...project.sources(settings.include), ...project.sources([])])];
  const finder = new QueryFinder(project, model, settings, sources);
  return sources
    .filter((file) => project.text(file)?.includes("aggregate"))
    .flatMap((file) => finder.callsIn(file))
    .flatMap(({ model, location, steps: [step] }) => {
      if (step.method !== "aggregate" || isStated(step.node)) return [];
      const [pipeline] = step.args;
      const isInline = pipeline?.kind === "array" && !pipeline.isIndirect;
      return isInline ? { model, pipeline, location, isExtended: isExtended(step.node) } : [];
    });
}

/** By a type argument, or by the type of the cast, variable or function that takes the result. */
function isStated(call: ts.CallExpression | ts.NewExpression): boolean {
  let { parent } = endOfChain(call);
  while (ts.isAwaitExpression(parent) || ts.isParenthesizedExpression(parent)) ({ parent } = parent);
  const taker = ts.isReturnStatement(parent) ? ts.findAncestor(parent, ts.isFunctionLike) : parent;
  const takesType =
    taker && (ts.isAssertionExpression(taker) || ts.isVariableDeclaration(taker) || ts.isFunctionLike(taker));
  return !!call.typeArguments || (!!takesType && !!taker.type && !isAny(taker.type));
}

/** `any`, `any[]` or `Promise<any[]>`, which say nothing of a row. */
function isAny(type: ts.TypeNode): boolean {
  if (ts.isArrayTypeNode(type)) return isAny(type.elementType);
  const inner = ts.isTypeReferenceNode(type) ? type.typeArguments?.[0] : undefined;
  return inner ? isAny(inner) : type.kind === ts.SyntaxKind.AnyKeyword;
}

/** The last call of `aggregate(…).option(…).exec()`. A `then` makes something else of the rows. */
function endOfChain(call: ts.Node): ts.Node {
  const { parent } = call;
  const isChained =
    ts.isPropertyAccessExpression(parent) &&
    parent.name.text !== "then" &&
    ts.isCallExpression(parent.parent);
  return isChained ? endOfChain(parent.parent) : call;
}

function isExtended(call: ts.Node): boolean {
  const name = variableOf(call);
  if (name === undefined) return false;
  return contains(ts.findAncestor(call, ts.isFunctionLike) ?? call.getSourceFile(), (node) => {
    if (!ts.isPropertyAccessExpression(node) || ![...RESHAPING_METHODS, "pipeline"].includes(node.name.text))
      return false;
    let start: ts.Expression = node;
    while (ts.isPropertyAccessExpression(start) || ts.isCallExpression(start)) start = start.expression;
    return ts.isIdentifier(start) && start.text === name && ts.isCallExpression(node.parent);
  });
}

/** The variable that is given the call's result, or that of a chain on it. */
function variableOf(call: ts.Node): string | undefined {
  const { parent } = endOfChain(call);
  if (ts.isVariableDeclaration(parent)) return nameOf(parent);
  return ts.isBinaryExpression(parent) && ts.isIdentifier(parent.left) ? parent.left.text : undefined;
}

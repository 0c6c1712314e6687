import { ts } from "@ts-morph/common";
import {
  get,
  isKind,
  isPlainObject,
  itemsOf,
  Obj,
  Unknown,
  type Machine,
  type Value,
} from "../../evaluate/index.js";
import type { Hook } from "../../model/index.js";
import { contains, finalName, unwrap } from "../../project/index.js";
import type { NotedCall } from "../library/calls.js";
import { pathsAssignedIn } from "./filled-paths.js";

const SELECTING_STAGES = ["$match", "$sort", "$limit", "$skip", "$sample"];
const ADDING_METHODS = ["push", "unshift", "splice", "append"];
const RESHAPING_METHODS =
  "addFields count densify facet fill graphLookup group lookup near project redact replaceRoot sortByCount unionWith unwind".split(
    " ",
  );

/** The events that a call of `pre` or `post` names. Any other call names none. */
function eventsOf(m: Machine, { name: when, args: [first], node }: NotedCall): Value[] {
  if (when !== "pre" && when !== "post") return [];
  return isKind(first, "array") ? itemsOf(m, first, node) : [first];
}

/** The source of a regular expression, by which a hook may name several events. */
function patternOf(event: Value): string | undefined {
  const source = isKind(event, "regexp") ? event.slots.get("source")?.value : undefined;
  return typeof source === "string" ? source : undefined;
}

/** The document hooks that a call adds, of those that run before a save. */
export function hooksOf(m: Machine, call: NotedCall): Hook[] {
  const { name: when, args, node } = call;
  const named = eventsOf(m, call);
  if (named.length === 0) return [];
  const options = args.length > 2 ? args[1] : undefined;
  if (isPlainObject(m, options) && get(m, options, "document", node) === false) return [];
  const isFor = (event: string): boolean =>
    named.some((each) => each === event || each instanceof Unknown || patternOf(each)?.includes(event));
  const events: Hook["event"][] = [];
  if (when === "pre" && isFor("validate")) events.push("validate");
  if (isFor(when === "pre" ? "save" : "validate")) events.push("save");
  return events.map((event) => ({ event, assigns: pathsAssignedIn(args.at(-1)) }));
}

/** Whether this call adds a hook that may change the rows of `aggregate()`. Most only add a `$match`. */
export function reshapesAggregates(m: Machine, call: NotedCall): boolean {
  const isForAggregate = eventsOf(m, call).some((each) =>
    (typeof each === "string" ? each : patternOf(each))?.includes("aggregate"),
  );
  if (!isForAggregate) return false;
  const hook = call.args.at(-1);
  const code = hook instanceof Obj ? hook.closure?.node : undefined;
  if (!code || !ts.isFunctionLike(code)) return true;
  // A post hook is handed the rows themselves.
  if (call.name === "post") return code.parameters.length > 0;
  return contains(code, (each) => ts.isCallExpression(each) && mayReshape(each));
}

function mayReshape({ expression, arguments: given }: ts.CallExpression): boolean {
  const method = finalName(expression) ?? "";
  const args = given.map(unwrap);
  if (ADDING_METHODS.includes(method))
    return !args.every((each) => ts.isNumericLiteral(each) || isSelecting(each));
  return RESHAPING_METHODS.includes(method) || args.some(isAggregate);
}

function isSelecting(stage: ts.Expression): boolean {
  return (
    ts.isObjectLiteralExpression(stage) &&
    stage.properties.every(({ name }) => name && "text" in name && SELECTING_STAGES.includes(name.text))
  );
}

/** `this` or `this.pipeline()`, which a function that is given it can change. */
function isAggregate(node: ts.Expression): boolean {
  return (
    node.kind === ts.SyntaxKind.ThisKeyword ||
    (ts.isCallExpression(node) && finalName(node.expression) === "pipeline")
  );
}

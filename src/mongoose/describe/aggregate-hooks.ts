import { ts } from "@ts-morph/common";
import { isKind, itemsOf, Obj, type Machine } from "../../evaluate/index.js";
import { finalName, unwrap, walk } from "../../project/index.js";
import type { NotedCall } from "../library/calls.js";

const SELECTING_STAGES = ["$match", "$sort", "$limit", "$skip", "$sample"];
const ADDING_METHODS = ["push", "unshift", "splice", "append"];
const RESHAPING_METHODS =
  "addFields count densify facet fill graphLookup group lookup near project redact replaceRoot sortByCount unionWith unwind".split(
    " ",
  );

/** Whether this call adds a hook that may change the rows of `aggregate()`. Most only add a `$match`. */
export function reshapesAggregates(m: Machine, { name: when, args, node }: NotedCall): boolean {
  if (when !== "pre" && when !== "post") return false;
  const names = isKind(args[0], "array") ? itemsOf(m, args[0], node) : args.slice(0, 1);
  const isForAggregate = names.some((name) => {
    const text = isKind(name, "regexp") ? name.slots.get("source")?.value : name;
    return typeof text === "string" && text.includes("aggregate");
  });
  if (!isForAggregate) return false;
  const hook = args.at(-1);
  const code = hook instanceof Obj ? hook.closure?.node : undefined;
  if (!code || !ts.isFunctionLike(code)) return true;
  // A post hook is handed the rows themselves.
  if (when === "post") return code.parameters.length > 0;
  let found = false;
  walk(code, (each) => {
    found ||= ts.isCallExpression(each) && mayReshape(each);
  });
  return found;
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

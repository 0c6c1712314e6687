import { ts } from "@ts-morph/common";
import { finalName, requiredSpecifier, unwrap, walk } from "../../project/index.js";
import { annotated } from "../search/annotations.js";
import {
  afterSearch,
  lazily,
  oneOf,
  orElse,
  presentOptions,
  searched,
  UNDEFINED,
  UNKNOWN,
  type Frame,
  type FunctionValue,
  type Lazy,
  type Value,
} from "../values.js";
import { withSpread } from "./literals.js";
import { memberOf } from "./members.js";
import { moduleValue } from "./modules.js";
import { callOfMongoose, modelFor, registered } from "./mongoose.js";
import type { Tracer } from "./tracer.js";
import { isAccess, type Call } from "./uses.js";

const MAX_ARGUMENTS = 16;

/** After a spread, any argument may be anything. */
export function argumentsOf(t: Tracer, node: Call, frame: Frame): Lazy[] {
  const given = node.arguments ?? ([] as readonly ts.Expression[]);
  const spread = given.findIndex(ts.isSpreadElement);
  const known = given.slice(0, spread < 0 ? undefined : spread).map((each) => () => t.trace(each, frame));
  return spread < 0 ? known : [...known, ...Array<Lazy>(MAX_ARGUMENTS).fill(() => UNKNOWN)];
}

export function resultOfCall(t: Tracer, node: ts.CallExpression, frame: Frame): Value {
  const args = argumentsOf(t, node, frame);
  const known = registered(t, node, args, frame) ?? imported(t, node) ?? builtIn(node, args);
  if (known) return known;
  const callee = unwrap(node.expression);
  const key = isAccess(callee) ? t.keyRead(callee, frame) : undefined;
  if (!isAccess(callee) || key === undefined) return call(t, t.trace(callee, frame), args);
  const owner = t.trace(callee.expression, frame);
  const mapper = key === "map" && ["array", "unknown"].includes(owner.kind) ? args[0]?.() : undefined;
  if (mapper?.kind !== "function") return callMethod(t, owner, key, args);
  const item = { node, value: lazily(() => returned(t, mapper)), isConditional: true };
  return { kind: "array", node, items: [item] };
}

function imported(t: Tracer, node: ts.CallExpression): Value | undefined {
  const [first] = node.arguments;
  const isDynamic =
    node.expression.kind === ts.SyntaxKind.ImportKeyword && first && ts.isStringLiteralLike(first);
  const specifier = isDynamic ? first.text : requiredSpecifier(node);
  return specifier === undefined ? undefined : moduleValue(t, specifier, node.getSourceFile().fileName);
}

function builtIn({ expression }: ts.CallExpression, [first, ...rest]: Lazy[]): Value | undefined {
  const callee = unwrap(expression);
  if (!first || !ts.isPropertyAccessExpression(callee) || !ts.isIdentifier(callee.expression))
    return undefined;
  switch (`${callee.expression.text}.${callee.name.text}`) {
    case "Object.freeze":
    case "Promise.resolve":
      return first();
    case "Object.assign": {
      const target = first();
      if (target.kind !== "object") return UNKNOWN;
      return rest.reduce((object, each) => withSpread(object, each(), false), target);
    }
    default:
      return undefined;
  }
}

function callMethod(t: Tracer, owner: Value, key: string, args: Lazy[]): Value {
  const results = presentOptions(owner).map((each) => {
    const known = callOfMongoose(t, each, key, args);
    if (known) return known;
    const result =
      each.kind === "unknown"
        ? afterSearch(each, (found) => callMethod(t, found, key, args))
        : call(t, memberOf(t, each, key), args, each);
    // Applications pass on Mongoose's `model` under its own name, and so do other libraries with theirs.
    const isLookUp = key === "model" && args.length === 1 && searched(each).kind !== "package";
    return isLookUp ? orElse(result, () => modelFor(t, args[0]!())) : result;
  });
  return oneOf(results);
}

function call(t: Tracer, callee: Value, args: Lazy[], self?: Value): Value {
  const results = presentOptions(callee).map((each): Value => {
    if (each.kind === "function") return t.nested(() => returned(t, each, args, self));
    if (each.kind === "package")
      return callOfMongoose(t, each, each.name ?? "", args) ?? { ...each, name: undefined };
    return afterSearch(each, (found) => call(t, found, args, self));
  });
  return oneOf(results);
}

/** Without `args`, the function's parameters are left to be searched for. */
export function returned(
  t: Tracer,
  { node, frame: parent }: FunctionValue,
  args?: Lazy[],
  self?: Value,
): Value {
  const { body, type } = node;
  const frame: Frame = { function: node, args: args?.map(lazily), self, parent, traced: new Map() };
  const results = !body || node.asteriskToken ? [UNKNOWN] : t.entering(node, () => resultsOf(t, body, frame));
  return type ? orElse(oneOf(results), () => annotated(t, type)) : oneOf(results);
}

/** The frame of a method that a call enters, where that is one function of the project's. */
export function frameOf(t: Tracer, node: ts.CallExpression, frame: Frame): Frame | undefined {
  const callee = unwrap(node.expression) as ts.PropertyAccessExpression;
  const [self, ...others] = presentOptions(searched(t.trace(callee.expression, frame)));
  const method =
    self && others.length === 0 && self.kind !== "unknown" ? memberOf(t, self, callee.name.text) : undefined;
  if (method?.kind !== "function") return undefined;
  const args = argumentsOf(t, node, frame).map(lazily);
  return { function: method.node, args, self, parent: method.frame, traced: new Map() };
}

function resultsOf(t: Tracer, body: ts.ConciseBody, frame: Frame): Value[] {
  if (!ts.isBlock(body)) return [t.trace(body, frame)];
  const results: Value[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node))
      results.push(node.expression ? t.trace(node.expression, frame) : UNDEFINED);
    return !ts.isExpression(node) && !ts.isFunctionLike(node);
  });
  return results;
}

const KNOWN_CLASSES = ["Date", "ObjectId", "RegExp"] as const;

export function resultOfNew(t: Tracer, node: ts.NewExpression, frame: Frame): Value {
  const instanceOf = KNOWN_CLASSES.find((name) => name === finalName(node.expression));
  if (instanceOf) return { kind: "unknown", instanceOf };
  if (t.models.ofSchema(node)) return { kind: "schema", node };
  const made = (maker: Value): Value => {
    if (maker.kind === "class") return { kind: "instance", of: maker, args: argumentsOf(t, node, frame) };
    if (maker.kind === "model") return { ...maker, kind: "document" };
    if (maker.kind === "package" || maker.kind === "connection") return maker;
    return afterSearch(maker, made);
  };
  return oneOf(presentOptions(t.trace(node.expression, frame)).map(made));
}

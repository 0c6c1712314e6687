import { ts } from "@ts-morph/common";
import { finalName } from "../../project/index.js";
import { distribute } from "../branching/branches.js";
import { LIMITS, pastLimit } from "../budget.js";
import { constructClass } from "./classes.js";
import { runFunction } from "./functions.js";
import type { Machine } from "../machine.js";
import { get } from "../values/properties.js";
import { isUnknown, optionsOf, Unknown, unknown, type Facts } from "../values/unknown.js";
import { isKind, Obj, type Call, type Closure, type Value } from "../values/values.js";

/** With unknown arguments, recursion may never meet its base case. */
const MAX_BLIND_RECURSION = 3;

/** What these methods return, whatever they are called on. */
const RESULT_TYPES = new Map<string | undefined, Facts["type"]>([
  ...["toString", "toHexString", "toISOString", "toLowerCase", "toUpperCase", "toFixed", "trim", "join"].map(
    (name) => [name, "string"] as const,
  ),
  ["getTime", "number"],
]);

/** A method with one of these names is assumed to iterate, even when it is called on an unknown value. */
export const ITERATING = new Set<string | undefined>(["forEach", "map", "flatMap", "reduce"]);

/** An unknown function with such a name is assumed to change its first argument. */
const MERGING = /extend|assign|merge|defaults|mixin/i;

export function call(m: Machine, callee: Value, details: Call): Value {
  if (!isKind(callee, "function")) {
    if (callee instanceof Unknown && callee.facts.options) {
      return distribute(m, callee, (option) => call(m, option, details));
    }
    const why = callee instanceof Unknown ? callee : unknown("this is not a function", details.node);
    const { name = "" } = why.facts;
    if (ITERATING.has(name) && details.self instanceof Unknown && isKind(details.args[0], "function")) {
      return call(m, get(m, m.realm.prototype("array"), name, details.node), details);
    }
    return callUnknown(m, why, details);
  }
  m.budget.spend(1);
  const refusal = refusalOf(m, callee, details);
  if (refusal) return giveUp(m, refusal, details);

  const start = m.budget.used;
  const { closure, native } = callee;
  if (!closure) {
    m.nesting++;
    try {
      return native?.(m, details);
    } finally {
      m.nesting--;
    }
  }
  // Recorded so that the later pass over never-called functions skips this one.
  m.entered.add(closure.node);
  m.stack.push(closure.node);
  try {
    return ts.isClassLike(closure.node)
      ? constructClass(m, callee, details)
      : runFunction(m, callee, closure.node, closure.scope, details);
  } finally {
    m.stack.pop();
    if (!m.stack.includes(closure.node)) m.budget.recover(start);
  }
}

function refusalOf(m: Machine, { closure }: Obj, details: Call): Unknown | undefined {
  if (m.nesting >= LIMITS.nesting) return pastLimit("nesting", details.node);
  if (!closure) return undefined;
  if (m.budget.exhausted) return m.budget.refusal(details.node);
  if (m.stack.length >= LIMITS.callDepth) return pastLimit("callDepth", details.node);
  return blindRecursion(m, closure, details.args);
}

function blindRecursion(m: Machine, closure: Closure, args: Value[]): Unknown | undefined {
  const doubt = m.unknownConditions + m.exits.length > 0 ? args.find(isUnknown) : undefined;
  return doubt && m.stack.filter((node) => node === closure.node).length >= MAX_BLIND_RECURSION
    ? doubt
    : undefined;
}

/** The result of a call that was not run. Objects passed to it may now have keys that it would have added. */
function giveUp(m: Machine, why: Unknown, details: Call): Value {
  if (why.origin.cause === "limit") {
    for (const argument of details.args) {
      if (isKind(argument, "object") && !m.environment.isSignificant(argument)) m.leaveOpen(argument, why);
    }
  }
  return callUnknown(m, why.derive(), details);
}

function callUnknown(m: Machine, callee: Unknown, { args, node, newTarget }: Call): Value {
  m.risks++;
  for (const argument of args.flatMap(optionsOf)) {
    if (argument instanceof Obj) m.environment.escaped(argument, callee, node);
  }
  const { name } = callee.facts;
  const [target] = args;
  const merges =
    ts.isCallExpression(node) &&
    MERGING.test(finalName(node.expression) ?? "") &&
    ts.isExpressionStatement(node.parent);
  if (merges && isKind(target, "object") && !m.environment.isSignificant(target)) m.leaveOpen(target, callee);
  const isNew = newTarget !== undefined || ts.isNewExpression(node);
  return callee.derive({ name, returned: true, type: isNew ? "object" : RESULT_TYPES.get(name) });
}

/** Runs code without loading any package. Values imported from a package are unknown meanwhile. */
export function withoutPackages(m: Machine, run: () => Value): Value {
  const before = m.skipsPackages;
  m.skipsPackages = true;
  try {
    return run();
  } finally {
    m.skipsPackages = before;
  }
}

/** As `new callee(…)`. */
export function construct(m: Machine, callee: Value, details: Call): Value {
  return distribute(m, callee, (each) => {
    if (!isKind(each, "function")) return call(m, each, details);
    const newTarget = details.newTarget ?? each;
    const prototype = get(m, newTarget, "prototype", details.node);
    const self = m.create("object", typeof prototype === "object" ? prototype : undefined);
    const result = call(m, each, { self, args: details.args, node: details.node, newTarget });
    return typeof result === "object" && result !== null ? result : self;
  });
}

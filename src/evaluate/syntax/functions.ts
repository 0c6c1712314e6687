import { ts } from "@ts-morph/common";
import { hasModifier } from "../../project/index.js";
import { bind, declareIn } from "./bindings.js";
import { attempt, settle } from "../branching/branches.js";
import { resolved } from "../builtins/promise.js";
import { evaluate } from "./expressions.js";
import { hoistVariables } from "./hoisting.js";
import type { Machine } from "../machine.js";
import type { Scope } from "../scope.js";
import { executeAll } from "./statements.js";
import { countOf, unknown, type Unknown } from "../values/unknown.js";
import { Thrown, type Call, type Obj, type Value } from "../values/values.js";

export function defineFunction(m: Machine, node: ts.FunctionLikeDeclaration, scope: Scope, home?: Obj): Obj {
  const made = m.create("function");
  made.closure = { node, scope, home };
  if (node.name && ts.isIdentifier(node.name)) made.name = node.name.text;
  m.noteFunction(node, made);
  return made;
}

/** The parameters that take arguments: TypeScript's `this` is not one. */
export function parametersOf(node: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return node.parameters.filter(({ name }) => !(ts.isIdentifier(name) && name.text === "this"));
}

export function runFunction(
  m: Machine,
  callee: Obj,
  node: ts.FunctionLikeDeclaration,
  outer: Scope,
  details: Call,
): Value {
  if (node.asteriskToken) return unknown("generators are not followed", node, { type: "object" });
  const { self, args, newTarget } = details;
  const frame = ts.isArrowFunction(node) ? outer.frame : { self, args, callee, newTarget };
  const scope = outer.child(m.journal, frame);
  if (ts.isFunctionExpression(node) && node.name) scope.slots.set(node.name.text, { value: callee });
  bindParameters(m, node, args, scope);
  const result = runBody(m, node.body, scope);
  return hasModifier(node, ts.SyntaxKind.AsyncKeyword) ? resolved(m, result) : result;
}

export function bindParameters(m: Machine, node: ts.SignatureDeclaration, args: Value[], scope: Scope): void {
  const declare = declareIn(m, scope);
  let shifted: Unknown | undefined;
  parametersOf(node).forEach((parameter, index) => {
    if (countOf(args[index])) shifted ??= args[index] as Unknown;
    const value = parameter.dotDotDotToken ? m.array(args.slice(index)) : (shifted?.derive() ?? args[index]);
    bind(m, parameter, { value }, scope, declare);
  });
}

export function runBody(m: Machine, body: ts.ConciseBody | undefined, scope: Scope): Value {
  if (!body) return undefined;
  if (!ts.isBlock(body)) return evaluate(m, body, scope);
  hoistVariables(body, scope);
  const base = m.exits.length;
  const ended = attempt(() => executeAll(m, body.statements, scope));
  const completion = settle(m, base, ended, (jump) => jump.kind !== "throw");
  if (completion?.kind === "throw") throw new Thrown(completion.value);
  return completion?.value;
}

import { ts } from "@ts-morph/common";
import { contains, isAssignment } from "../../project/index.js";
import { assignIn, bind, declareIn, nameAfter } from "./bindings.js";
import { attempt, fork, settle, type Completion, type Jump } from "../branching/branches.js";
import { LIMITS, pastLimit } from "../budget.js";
import { defineClass } from "./classes.js";
import { Deferred, runOrDefer, slotFor } from "../modules/deferral.js";
import { defineEnum, defineNamespace } from "./enums.js";
import { evaluate } from "./expressions.js";
import { defineFunction } from "./functions.js";
import { isAmbient, isVar } from "./hoisting.js";
import { executeLoop } from "./loops.js";
import type { Machine } from "../machine.js";
import { assuming } from "../branching/narrowing.js";
import { binary } from "../values/operators.js";
import type { Scope } from "../scope.js";
import { truthOf, unknown, type Unknown } from "../values/unknown.js";
import { Thrown, type Value } from "../values/values.js";

const { SyntaxKind } = ts;

/** The variable that holds a module's default export. No identifier can clash with it. */
export const DEFAULT_EXPORT = "default";

export function hoistFunctions(m: Machine, statements: readonly ts.Statement[], scope: Scope): void {
  for (const statement of statements) {
    if (!ts.isFunctionDeclaration(statement) || !statement.body) continue;
    const slot = { value: defineFunction(m, statement, scope), node: statement };
    m.put(scope, statement.name?.text ?? DEFAULT_EXPORT, slot);
  }
}

export function executeAll(m: Machine, statements: readonly ts.Statement[], scope: Scope): Completion {
  hoistFunctions(m, statements, scope);
  for (const statement of statements) {
    const completion = execute(m, statement, scope);
    if (completion) return completion;
  }
  return undefined;
}

export function execute(m: Machine, node: ts.Statement, scope: Scope): Completion {
  if (m.nesting >= LIMITS.nesting) return { kind: "return", value: pastLimit("nesting", node) };
  m.budget.spend(1);
  m.nesting++;
  try {
    return executeKind(m, node, scope);
  } finally {
    m.nesting--;
  }
}

function executeKind(m: Machine, node: ts.Statement, scope: Scope): Completion {
  if (ts.isExpressionStatement(node)) return void runOrDefer(m, node.expression, scope);
  if (ts.isVariableStatement(node)) {
    return isAmbient(node) ? undefined : void declareVariables(m, node.declarationList, scope);
  }
  if (ts.isReturnStatement(node)) {
    return { kind: "return", value: node.expression && evaluate(m, node.expression, scope) };
  }
  if (ts.isBlock(node)) return executeAll(m, node.statements, scope.child(m.journal));
  if (ts.isIfStatement(node)) return executeIf(m, node, scope);
  if (ts.isIterationStatement(node, false)) return executeLoop(m, node, scope);
  if (ts.isBreakOrContinueStatement(node)) {
    return { kind: ts.isBreakStatement(node) ? "break" : "continue", label: node.label?.text };
  }
  if (ts.isThrowStatement(node)) throw new Thrown(unknown("it is a thrown value", node, { type: "object" }));
  if (ts.isTryStatement(node)) return executeTry(m, node, scope);
  if (ts.isSwitchStatement(node)) return untilBreak(m, undefined, () => executeSwitch(m, node, scope));
  if (ts.isLabeledStatement(node))
    return untilBreak(m, node.label.text, () => execute(m, node.statement, scope));
  return void declare(m, node, scope);
}

function executeIf(m: Machine, node: ts.IfStatement, scope: Scope): Completion {
  const side = (outcome: boolean, body: ts.Statement | undefined): (() => Completion) =>
    assuming(m, node.expression, outcome, scope, () => body && execute(m, body, scope));
  const otherwise = side(false, node.elseStatement);
  if (m.tries === 0 && isGuard(node) && !m.environment.isRelevant(node)) return otherwise();
  return branch(m, evaluate(m, node.expression, scope), side(true, node.thenStatement), otherwise);
}

/** Matches `if (…) throw …`. The application is assumed to start, so outside a `try` such a guard does not throw. */
function isGuard({ thenStatement: then, elseStatement, expression }: ts.IfStatement): boolean {
  const only = ts.isBlock(then) && then.statements.length === 1 ? then.statements[0] : then;
  return (
    !elseStatement && only !== undefined && ts.isThrowStatement(only) && !contains(expression, isAssignment)
  );
}

function declare(m: Machine, node: ts.Statement, scope: Scope): void {
  if (ts.isEnumDeclaration(node)) defineEnum(m, node, scope);
  else if (ts.isModuleDeclaration(node)) defineNamespace(m, node, scope);
  else if (ts.isImportDeclaration(node)) {
    const specifier = (node.moduleSpecifier as ts.StringLiteral).text;
    if (!node.importClause) m.modules.runForEffects({ specifier, importer: scope.file, node });
  } else if (isAmbient(node)) return;
  else if (ts.isClassDeclaration(node)) {
    m.put(scope, node.name?.text ?? DEFAULT_EXPORT, { value: defineClass(m, node, scope), node });
  } else if (ts.isExportAssignment(node))
    m.put(scope, DEFAULT_EXPORT, slotFor(m, node.expression, scope, node));
}

export function declareVariables(m: Machine, list: ts.VariableDeclarationList, scope: Scope): void {
  const store = isVar(list) ? assignIn(m, scope) : declareIn(m, scope);
  for (const declaration of list.declarations) {
    const { initializer } = declaration;
    if (!initializer && isVar(list)) continue;
    const { value, lazy } = initializer
      ? slotFor(m, initializer, scope)
      : { value: undefined, lazy: undefined };
    nameAfter(m, value, declaration);
    if (lazy instanceof Deferred) {
      lazy.dependents.push(new Deferred(m, lazy.source, () => void nameAfter(m, lazy.read(), declaration)));
    }
    bind(m, declaration, { value, lazy }, scope, store);
  }
}

function branch(
  m: Machine,
  condition: Value,
  then: () => Completion,
  otherwise: () => Completion,
): Completion {
  const truth = truthOf(condition);
  if (truth === undefined) return fork(m, condition as Unknown, then, otherwise);
  return truth ? then() : otherwise();
}

/** Runs a statement that `break label` leaves, or a plain `break` if there is no label. */
export function untilBreak(m: Machine, label: string | undefined, run: () => Completion): Completion {
  const lands = (jump: Jump): boolean => jump.kind === "break" && jump.label === label;
  const base = m.exits.length;
  const completion = settle(m, base, attempt(run), lands);
  return completion && lands(completion) ? undefined : completion;
}

function executeSwitch(m: Machine, node: ts.SwitchStatement, outer: Scope): Completion {
  const subject = evaluate(m, node.expression, outer);
  const scope = outer.child(m.journal);
  const { clauses } = node.caseBlock;
  const runFrom = (start: number): Completion => {
    if (start < 0) return undefined;
    const statements = clauses.slice(start).flatMap((clause) => clause.statements);
    return executeAll(m, statements, scope);
  };
  const testFrom = (start: number): Completion => {
    for (const [offset, clause] of clauses.slice(start).entries()) {
      if (!ts.isCaseClause(clause)) continue;
      const candidate = evaluate(m, clause.expression, scope);
      const matches = binary(m, SyntaxKind.EqualsEqualsEqualsToken, subject, candidate, clause);
      if (matches === false || (matches !== true && m.unknownConditions >= LIMITS.callDepth)) continue;
      return branch(
        m,
        matches,
        () => runFrom(start + offset),
        () => testFrom(start + offset + 1),
      );
    }
    return runFrom(clauses.findIndex(ts.isDefaultClause));
  };
  return testFrom(0);
}

function executeTry(m: Machine, node: ts.TryStatement, scope: Scope): Completion {
  const { catchClause, finallyBlock } = node;
  const risks = m.risks;
  m.tries++;
  let completion = attempt(() => execute(m, node.tryBlock, scope));
  m.tries--;
  if (catchClause) {
    const error = unknown("it is a caught error", catchClause, { type: "object" });
    const recover = (): Completion => {
      const inner = scope.child(m.journal);
      const { variableDeclaration } = catchClause;
      if (variableDeclaration) bind(m, variableDeclaration, { value: error }, inner, declareIn(m, inner));
      return executeAll(m, catchClause.block.statements, inner);
    };
    const tried = completion;
    if (tried?.kind === "throw") completion = attempt(recover);
    else if (m.risks > risks && m.environment.isRelevant(catchClause)) {
      completion = fork(m, error, () => tried, recover);
    }
  }
  return (finallyBlock && execute(m, finallyBlock, scope)) ?? completion;
}

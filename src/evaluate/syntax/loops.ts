import { ts } from "@ts-morph/common";
import { contains } from "../../project/index.js";
import { placeOf } from "./assignment.js";
import { assignIn, bind, declareIn } from "./bindings.js";
import { attempt, fork, settle, type Completion, type Jump } from "../branching/branches.js";
import { awaited } from "../builtins/promise.js";
import { evaluate } from "./expressions.js";
import { isVar } from "./hoisting.js";
import { entriesOf, itemsOf, listEntries } from "../values/listing.js";
import type { Machine } from "../machine.js";
import { widen } from "../branching/merge.js";
import type { Scope } from "../scope.js";
import { declareVariables, execute, untilBreak } from "./statements.js";
import { countOf, present, truthOf, type Unknown } from "../values/unknown.js";
import type { Value } from "../values/values.js";

/** A loop that only an unknown condition can end is abandoned after this many iterations. */
const MAX_PENDING_EXITS = 50;

/** `doubt` is set once the number of iterations becomes unknown. */
interface Progress {
  doubt?: Unknown;
}

export function executeLoop(m: Machine, node: ts.IterationStatement, scope: Scope): Completion {
  const start = m.budget.used;
  const before = m.journal.mark();
  const progress: Progress = {};
  const completion = untilBreak(m, undefined, () =>
    ts.isForOfStatement(node) || ts.isForInStatement(node)
      ? overItems(m, node, scope, progress)
      : whileTrue(m, node as ts.ForStatement | ts.WhileStatement | ts.DoStatement, scope, progress),
  );
  if (progress.doubt) widen(m, before, progress.doubt);
  else m.journal.release(before);
  m.budget.recover(start);
  const { doubt } = progress;
  if (completion || doubt?.origin.cause !== "limit" || m.stack.length === 0) return completion;
  // The iterations that were skipped might have returned any value.
  const returned: Jump = { kind: "return", value: doubt.derive() };
  if (isEndless(node, [ts.SyntaxKind.BreakStatement])) return returned;
  return holds(node, [ts.SyntaxKind.ReturnStatement]) ? fork(m, doubt, () => returned) : undefined;
}

/** Whether a loop is like `while (true)`, and its body has no statement of the kinds in `exits`. */
export function isEndless(loop: ts.IterationStatement, exits: ts.SyntaxKind[]): boolean {
  const test = ts.isForStatement(loop) ? loop.condition : (loop as ts.WhileStatement).expression;
  const isAlwaysTrue =
    !test || test.kind === ts.SyntaxKind.TrueKeyword || (ts.isNumericLiteral(test) && test.text === "1");
  return isAlwaysTrue && !holds(loop, exits);
}

function holds({ statement }: ts.IterationStatement, kinds: ts.SyntaxKind[]): boolean {
  return contains(statement, ({ kind }) => kinds.includes(kind), ts.isFunctionLike);
}

function round(m: Machine, node: ts.IterationStatement, scope: Scope): Completion {
  const label = ts.isLabeledStatement(node.parent) ? node.parent.label.text : undefined;
  const lands = (jump: Jump): boolean => jump.kind === "continue" && (!jump.label || jump.label === label);
  const base = m.exits.length;
  // A loop takes twice as much of the call stack as other statements do.
  m.nesting++;
  try {
    const ended = attempt(() => execute(m, node.statement, scope));
    const completion = settle(m, base, ended, lands);
    return completion && lands(completion) ? undefined : completion;
  } finally {
    m.nesting--;
  }
}

function overItems(
  m: Machine,
  node: ts.ForOfStatement | ts.ForInStatement,
  outer: Scope,
  progress: Progress,
): Completion {
  const subject = evaluate(m, node.expression, outer);
  const isOf = ts.isForOfStatement(node);
  const items = isOf ? itemsOf(m, subject, node) : listEntries(entriesOf(m, subject), (key) => key);
  const { initializer } = node;
  const visit = (item: Value): Completion => {
    const scope = outer.child(m.journal);
    const slot = { value: isOf && node.awaitModifier ? awaited(item) : item };
    if (ts.isVariableDeclarationList(initializer)) {
      const store = isVar(initializer) ? assignIn(m, scope) : declareIn(m, scope);
      for (const declaration of initializer.declarations) bind(m, declaration, slot, scope, store);
    } else placeOf(m, initializer, scope, node).write(slot);
    return round(m, node, scope);
  };

  for (const item of items) {
    if (m.budget.exhausted) return void (progress.doubt = m.budget.refusal(node));
    if (countOf(item) === "many") progress.doubt = item as Unknown;
    const completion = countOf(item) ? fork(m, item as Unknown, () => visit(present(item))) : visit(item);
    if (completion) return completion;
  }
  return undefined;
}

function whileTrue(
  m: Machine,
  node: ts.ForStatement | ts.WhileStatement | ts.DoStatement,
  outer: Scope,
  progress: Progress,
): Completion {
  const header = ts.isForStatement(node) ? node : undefined;
  const test = ts.isForStatement(node) ? node.condition : node.expression;
  let scope = outer.child(m.journal);
  if (header?.initializer) {
    if (ts.isVariableDeclarationList(header.initializer)) declareVariables(m, header.initializer, scope);
    else evaluate(m, header.initializer, scope);
  }

  const base = m.exits.length;
  for (let isFirst = true; ; isFirst = false) {
    if (m.budget.exhausted) return void (progress.doubt = m.budget.refusal(node));
    if (m.exits.length - base > MAX_PENDING_EXITS) return void (progress.doubt = m.exits.at(-1)?.why);
    const condition = !test || (isFirst && ts.isDoStatement(node)) || evaluate(m, test, scope);
    const truth = truthOf(condition);
    if (truth === false) return undefined;
    if (truth === undefined) {
      const doubt = (progress.doubt = condition as Unknown);
      // This iteration stands for all the remaining ones, so the loop variables are unknown in it.
      for (const name of scope.slots.keys()) m.put(scope, name, { value: doubt.derive() });
      return fork(m, doubt, () => round(m, node, scope));
    }
    const completion = round(m, node, scope);
    if (completion) return completion;
    // As with `let`, each iteration has its own copy of the loop variables, for the closures made in it.
    scope = Object.assign(outer.child(m.journal), { slots: new Map(scope.slots) });
    if (header?.incrementor) evaluate(m, header.incrementor, scope);
  }
}

import { withChoices, type Choice, type Plan } from "../moves/choice.js";
import type { Move } from "../moves/move.js";
import { isBeyondSteps, UNDOINGS, type Undoing } from "./steps.js";
import { blamedOn, filesOf, type NewError, type Trials } from "./trial.js";

/** A model that was given up, with its last choice and the errors that were blamed on it. */
export interface Abandoned {
  choice: Choice;
  errors: NewError[];
  /** One of its errors went away when it was given up, so the blame was right. */
  isConfirmed?: boolean;
}

/** A plan whose only errors in the suspect files are those of forced models. */
interface Solution {
  plan: Plan;
  errors: NewError[];
  abandoned: Map<Move, Abandoned>;
}

type Checker = Pick<Trials, "errors">;

/** Moves the models that were wrongly given up, and undoes the steps that turn out not to be needed. */
export async function simplify(solution: Solution, trials: Checker): Promise<Solution> {
  const reconsidered = await reconsider(solution, trials);
  if (reconsidered.errors.length > 0) return reconsidered;
  let { plan } = reconsidered;
  for (const undo of UNDOINGS) plan = await takeBack(plan, undo, trials);
  return { ...reconsidered, plan: await takeBackNotNullable(plan, trials) };
}

/** Blame is a guess, so each abandoned model whose blame was not confirmed gets a trial of its own. */
async function reconsider(solution: Solution, trials: Checker): Promise<Solution> {
  let { plan, errors } = solution;
  const abandoned = new Map(solution.abandoned);
  const doubtful = [...abandoned].filter(([, each]) => !each.isConfirmed && !each.errors.some(isBeyondSteps));
  for (const [move, last] of doubtful) {
    const withMove = withChoices(plan, [[move, last.choice]]);
    let found = await trials.errors(withMove, filesOf(last.errors));
    if (found.length <= errors.length) found = await trials.errors(withMove, "suspects");
    if (found.length > errors.length) abandoned.set(move, { ...last, errors: found });
    else {
      [plan, errors] = [withMove, found];
      abandoned.delete(move);
    }
  }
  return { plan, errors, abandoned };
}

/** Models share trials, so a step may have been credited with an error that another model's step mended. */
async function takeBack(plan: Plan, undo: Undoing, trials: Checker): Promise<Plan> {
  let undone = [...plan.choices].flatMap(([move, choice]) => {
    const plainer = undo(choice);
    return plainer ? [[move, plainer] as const] : [];
  });
  // First for all models, and then for those that were blamed for no error.
  for (let round = 0; round < 2 && undone.length > 0; round++) {
    const plainer = withChoices(plan, undone);
    const errors = await trials.errors(plainer, "suspects");
    if (errors.length === 0) return plainer;
    undone = undone.filter(([move]) => blamedOn(move, errors).length === 0);
  }
  return plan;
}

/** `"nullable": false` is tried before the steps, which may have mended the same errors. */
async function takeBackNotNullable(plan: Plan, trials: Checker): Promise<Plan> {
  const { nullable, ...options } = plan.options;
  if (nullable === undefined || plan.choices.size === 0) return plan;
  const choices = [...plan.choices].map(
    ([move, choice]) =>
      [move, { ...choice, facts: choice.facts.filter(({ kind }) => kind !== "nullable") }] as const,
  );
  const plainer = withChoices({ ...plan, options }, choices);
  return (await trials.errors(plainer, "suspects")).length === 0 ? plainer : plan;
}

import type { Plan } from "../moves/choice.js";
import type { Move } from "../moves/move.js";
import { filesOf, isAlike, type Extent, type NewError, type Trials } from "./trial.js";

/** The options to try for errors that no model causes. The first gives up the least. */
const FALLBACKS: Plan["options"][] = [{ populateOverload: false }, { sharedOverloads: false }];

export interface LeftOut {
  /** Moves no model. Its output adds no error, unless there are `outputErrors`. */
  plan: Plan;
  /** The errors that each model in the plan's `untyped` would add. */
  reasons: Map<Move, NewError[]>;
  /** The errors for which one of the fallback options was set. */
  sharedErrors: NewError[];
  /** The errors that nothing in the config takes away. */
  outputErrors: NewError[];
}

/**
 * Finds the fewest models to list in `untyped` so that the output adds no error, with no edit to the sources. The models
 * that are blamed for errors are left out together. Blame is a guess, so each then gets a trial of its own.
 */
export class LeaveOut {
  private readonly result: LeftOut;
  /** The errors of all trials so far. */
  private readonly seen: NewError[] = [];

  /** `candidates` are the models whose type the output changes. */
  constructor(
    start: Plan,
    private readonly candidates: Move[],
    private readonly trials: Pick<Trials, "errors">,
    private readonly isOpen: (option: string) => boolean,
  ) {
    const plan = { ...start, choices: new Map() };
    this.result = { plan, reasons: new Map(), sharedErrors: [], outputErrors: [] };
  }

  async run(extent: Extent): Promise<LeftOut> {
    const { result } = this;
    for (let errors; (errors = await this.trials.errors(result.plan, extent)).length > 0;) {
      const { batches, remaining } = await this.untypeUntilClean(errors);
      if (remaining.length > 0 && !(await this.fallBack(remaining))) {
        const lasting = errors.filter((one) => remaining.some((other) => isAlike(one, other)));
        return { ...result, reasons: new Map(), outputErrors: lasting.length > 0 ? lasting : errors };
      }
      for (const batch of batches) await this.retype(batch);
    }
    return result;
  }

  /** Each blamed model is a batch of its own. Where no model is blamed, all that are left go in one batch. */
  private async untypeUntilClean(errors: NewError[]): Promise<{ batches: Move[][]; remaining: NewError[] }> {
    const { result } = this;
    const batches: Move[][] = [];
    for (;;) {
      this.seen.push(...errors);
      const typed = this.candidates.filter((move) => !result.plan.untyped.includes(move));
      if (errors.length === 0 || typed.length === 0) return { batches, remaining: errors };
      const count = (move: Move): number => errors.filter(({ moves }) => moves.includes(move)).length;
      const blamed = typed.filter((move) => count(move) > 0).sort((a, b) => count(a) - count(b));
      const leaving = blamed.length > 0 ? blamed.map((move) => [move]) : [typed];
      batches.push(...leaving);
      result.plan = { ...result.plan, untyped: [...result.plan.untyped, ...leaving.flat()] };
      errors = await this.trials.errors(result.plan, "suspects");
    }
  }

  /** Sets the first fallback option that takes the errors away. False where none does. */
  private async fallBack(errors: NewError[]): Promise<boolean> {
    const { result } = this;
    for (const option of FALLBACKS.filter((each) => Object.keys(each).every(this.isOpen))) {
      const plan = { ...result.plan, options: { ...result.plan.options, ...option } };
      if ((await this.trials.errors(plan, "suspects")).length > 0) continue;
      result.plan = plan;
      result.sharedErrors.push(...errors);
      return true;
    }
    return false;
  }

  /** Types these models again where that adds no error, and otherwise tries each half of them. */
  private async retype(batch: Move[]): Promise<void> {
    const { result } = this;
    const plan = { ...result.plan, untyped: result.plan.untyped.filter((move) => !batch.includes(move)) };
    const related = this.seen.filter(
      ({ moves }) => moves.length === 0 || moves.some((move) => batch.includes(move)),
    );
    let errors = await this.trials.errors(plan, filesOf(related));
    if (errors.length === 0) errors = await this.trials.errors(plan, "suspects");
    if (errors.length === 0) result.plan = plan;
    else if (batch.length === 1) result.reasons.set(batch[0] as Move, errors);
    else {
      const half = Math.ceil(batch.length / 2);
      await this.retype(batch.slice(0, half));
      await this.retype(batch.slice(half));
    }
  }
}

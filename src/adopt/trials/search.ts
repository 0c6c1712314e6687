import { firstPlan, type Choice, type Plan } from "../moves/choice.js";
import type { Move } from "../moves/move.js";
import { LeaveOut } from "./leave-out.js";
import {
  isBeyondSteps,
  isProgress,
  LAST_RESORTS,
  STEPS,
  UNDOINGS,
  type Step,
  type Undoing,
} from "./steps.js";
import { isAlike, type Extent, type NewError, type Trials } from "./trial.js";

const NOT_NULLABLE = { nullable: false } as const;
const UNION_REFS = { refs: "union" } as const;

/** How many abandoned models are tried again although their blame was confirmed. */
const SECOND_CHANCES = 3;

interface Rules {
  /** Whether the user has left this option unset. */
  isOpen(option: string): boolean;
  /** Whether a field may be taken as present on the word of an interface. */
  assumes: boolean;
  /** Whether a move that adds errors is made all the same. */
  isForced(move: Move): boolean;
}

export interface Found {
  plan: Plan;
  /** The errors that each model would add, or that it does add where it is forced. */
  errors: Map<Move, NewError[]>;
  /** The errors that each model in the plan's `untyped` would add with no edit. */
  reasons: Map<Move, NewError[]>;
  /** The errors that the output adds whatever the config says. Where there are any, no model moves. */
  outputErrors: NewError[];
}

/** A model that was given up, with its last choice and the errors that were blamed on it. */
interface Abandoned {
  choice: Choice;
  errors: NewError[];
  /** One of its errors went away with it, so the blame was right. */
  isConfirmed?: boolean;
}

/**
 * Looks for the plan that moves the most models and adds no error. A check is costly, so all models share each one:
 * they all start out moved, and each that is blamed for an error tries its next step in the same trial as the others.
 * Only the first and the last trial check every file.
 */
export class Search {
  private plan: Plan;
  private errors: NewError[] = [];
  private outputErrors: NewError[] = [];
  private readonly reasons = new Map<Move, NewError[]>();
  private readonly nextStep = new Map<Move, number>();
  private readonly restarted = new Set<Move>();
  private left = new Map<Move, Abandoned>();

  /** `retypable` are the models that the output types even where they do not move. */
  constructor(
    moves: Move[],
    private readonly retypable: Move[],
    private readonly trials: Pick<Trials, "errors">,
    private readonly rules: Rules,
  ) {
    this.plan = firstPlan(moves);
  }

  async run(): Promise<Found> {
    await this.recheck("all");
    this.restarted.clear();
    const hasUnions = [...this.plan.choices.keys()].some(({ refs }) => refs.has("union"));
    await this.tryOptions(hasUnions ? [NOT_NULLABLE, UNION_REFS] : [NOT_NULLABLE]);
    if (this.errors.some(({ moves }) => moves.length === 0)) await this.leaveOutUnmoved();
    while (this.outputErrors.length === 0 && (await this.takeSteps(STEPS)));
    // What an option mends can be hidden by other errors, until those are gone.
    if (await this.tryOptions([NOT_NULLABLE, UNION_REFS])) this.nextStep.clear();
    while (await this.mendOrAbandon()) {
      const [plan, left] = [this.plan, new Map(this.left)];
      await this.simplify();
      const { length } = this.errors;
      if (this.plan.choices.size === 0 || (await this.trials.errors(this.plan, "all")).length <= length)
        break;
      // The files with these errors are suspects now, so the next round will see them.
      [this.plan, this.left] = [plan, left];
      await this.recheck("suspects");
    }
    const { reasons, outputErrors } = this;
    if (outputErrors.length > 0) return { plan: firstPlan([]), errors: new Map(), reasons, outputErrors };
    const errors = new Map([...this.left].map(([move, each]) => [move, each.errors]));
    for (const move of this.plan.choices.keys()) errors.set(move, this.blamedOn(move, this.errors));
    const untyped = this.plan.untyped.filter((move) => !this.plan.choices.has(move));
    return { plan: { ...this.plan, untyped }, errors, reasons, outputErrors };
  }

  /** Goes on until the suspects have no error but those of forced models. False where the output itself has errors. */
  private async mendOrAbandon(): Promise<boolean> {
    for (;;) {
      await this.leaveOutUnmoved();
      if (this.outputErrors.length > 0) return false;
      while (await this.takeSteps([...STEPS, ...LAST_RESORTS]));
      const leaving = this.abandonSome();
      if (leaving.length > 0) await this.confirm(leaving);
      else if (!(await this.recheck("suspects"))) return true;
    }
  }

  /** Moves the models that were wrongly given up, and undoes the steps that turn out not to be needed. */
  private async simplify(): Promise<void> {
    await this.reconsider();
    for (const undo of UNDOINGS) await this.takeBack(undo);
    await this.takeBackNotNullable();
  }

  /** An error that points at no model counts against every model. */
  private blamedOn(move: Move, errors: NewError[]): NewError[] {
    return errors.filter(({ moves }) => moves.length === 0 || moves.includes(move));
  }

  private async tryOptions(options: Plan["options"][]): Promise<boolean> {
    const before = this.plan;
    for (const option of options) {
      const signs = (errors: NewError[]): number =>
        errors.filter(({ message, moves }) =>
          option.refs
            ? moves.some(({ refs }) => refs.has("document") || refs.has("union"))
            : /\bnull\b/.test(message),
        ).length;
      const isSet = Object.keys(option).some((key) => key in this.plan.options || !this.rules.isOpen(key));
      if (isSet || signs(this.errors) === 0) continue;
      const plan = { ...this.plan, options: { ...this.plan.options, ...option } };
      const errors = await this.trials.errors(plan, "suspects");
      if (errors.length <= this.errors.length && signs(errors) < signs(this.errors))
        this.accept(plan, errors);
    }
    return this.plan !== before;
  }

  /** Deals with the errors that the output adds where no model moves, since abandoning a move would not mend those. */
  private async leaveOutUnmoved(): Promise<void> {
    const { choices, untyped, options } = this.plan;
    const isForced = [...choices.keys()].some(this.rules.isForced);
    if (isForced || this.errors.every(isBeyondSteps) || this.outputErrors.length > 0) return;
    const found = await new LeaveOut(this.plan, this.retypable, this.trials, this.rules.isOpen).run(
      "suspects",
    );
    this.outputErrors = found.outputErrors;
    if (found.outputErrors.length > 0 || (found.plan.untyped === untyped && found.plan.options === options))
      return;
    for (const [move, errors] of found.reasons) this.reasons.set(move, errors);
    this.plan = { ...found.plan, choices };
    await this.recheck("suspects");
  }

  private accept(plan: Plan, errors: NewError[]): void {
    this.plan = plan;
    this.errors = errors;
  }

  /** Says whether any model had a step left. */
  private async takeSteps(steps: Step[]): Promise<boolean> {
    const attempts = [...this.plan.choices].flatMap(
      ([move, choice]) => this.attempt(move, choice, steps) ?? [],
    );
    if (attempts.length === 0) return false;
    const withSteps = (some: typeof attempts): Plan => ({
      ...this.plan,
      choices: new Map([...this.plan.choices, ...some.map(({ move, choice }) => [move, choice] as const)]),
    });
    const errors = await this.trials.errors(withSteps(attempts), "suspects");
    const kept = attempts.filter(({ move, step }) =>
      isProgress(step, this.blamedOn(move, this.errors), this.blamedOn(move, errors)),
    );
    // A model whose step is rejected goes back to its earlier errors, which saves a trial to find them again.
    const undone = attempts.filter((each) => !kept.includes(each)).map(({ move }) => move);
    const isUndone = ({ moves }: NewError): boolean =>
      moves.length === 0
        ? kept.length === 0
        : moves.some((move) => undone.includes(move)) && !kept.some(({ move }) => moves.includes(move));
    this.accept(withSteps(kept), [
      ...errors.filter((each) => !isUndone(each)),
      ...this.errors.filter(isUndone),
    ]);
    return true;
  }

  private attempt(
    move: Move,
    current: Choice,
    steps: Step[],
  ): { move: Move; step: Step; choice: Choice } | undefined {
    const errors = this.blamedOn(move, this.errors).filter((error) => !isBeyondSteps(error));
    const facts = move.facts.filter(({ kind }) => this.rules.assumes || kind !== "present");
    for (let index = this.nextStep.get(move) ?? 0; errors.length > 0 && index < steps.length; index++) {
      this.nextStep.set(move, index + 1);
      const step = steps[index] as Step;
      const choice = step.next(current, move, errors, facts);
      if (choice && !isSameChoice(choice, current)) return { move, step, choice };
    }
    return undefined;
  }

  /** Gives up each model that is alone to blame for an error, or else the model that shares the blame for the most. */
  private abandonSome(): Move[] {
    const { choices } = this.plan;
    const count = (move: Move): number => this.blamedOn(move, this.errors).length;
    const isExcused = ({ moves }: NewError): boolean =>
      (moves.length > 0 ? moves : [...choices.keys()]).some(this.rules.isForced);
    const errors = this.errors.filter((error) => !isExcused(error));
    const blamed = [...choices.keys()].filter((move) => this.blamedOn(move, errors).length > 0);
    const certain = blamed.filter((move) =>
      errors.some(({ moves }) => moves.length === 1 && moves[0] === move),
    );
    const leaving = certain.length > 0 ? certain : blamed.sort((a, b) => count(b) - count(a)).slice(0, 1);
    for (const move of leaving) {
      const choice = choices.get(move) as Choice;
      this.left.set(move, { choice, errors: this.blamedOn(move, errors) });
    }
    this.plan = { ...this.plan, choices: new Map([...choices].filter(([move]) => !leaving.includes(move))) };
    return leaving;
  }

  private async confirm(leaving: Move[]): Promise<void> {
    await this.recheck("suspects");
    const isGone = (error: NewError): boolean => !this.errors.some((other) => isAlike(error, other));
    for (const [move, left] of this.left)
      if (leaving.includes(move))
        left.isConfirmed = left.errors.some((each) => each.moves.length === 1 && isGone(each));
  }

  /** Says whether the plan has errors that were not known. A model that is blamed for one restarts its steps, once. */
  private async recheck(extent: Extent): Promise<boolean> {
    const keyOf = ({ file, code, moves }: NewError): string =>
      `${file.fileName} ${code} ${moves.map(({ models }) => models[0]?.name)}`;
    const known = new Set(this.errors.map(keyOf));
    this.errors = this.plan.choices.size > 0 ? await this.trials.errors(this.plan, extent) : [];
    const fresh = this.errors.filter((error) => !known.has(keyOf(error)));
    for (const move of this.plan.choices.keys()) {
      if (this.blamedOn(move, fresh).length === 0 || this.restarted.has(move)) continue;
      this.nextStep.delete(move);
      this.restarted.add(move);
    }
    return fresh.length > 0;
  }

  /** Blame is a guess, so each abandoned model whose blame was not confirmed gets a trial of its own, as do a few others. */
  private async reconsider(): Promise<void> {
    const all = [...this.left].filter(([, { errors }]) => !errors.some(isBeyondSteps));
    const confirmed = all
      .filter(([, { isConfirmed }]) => isConfirmed)
      .sort(([, a], [, b]) => a.errors.length - b.errors.length);
    for (const [move, left] of [
      ...all.filter((each) => !confirmed.includes(each)),
      ...confirmed.slice(0, SECOND_CHANCES),
    ]) {
      const plan = { ...this.plan, choices: new Map([...this.plan.choices, [move, left.choice]]) };
      const errors = await this.trials.errors(plan, "suspects");
      left.errors = errors;
      if (errors.length > this.errors.length) continue;
      this.accept(plan, errors);
      this.left.delete(move);
    }
  }

  /** Models share trials, so a step may have been credited with an error that another model's step mended. */
  private async takeBack(undo: Undoing): Promise<void> {
    let undone = [...this.plan.choices].flatMap(([move, choice]) => {
      const plainer = undo(choice);
      return plainer ? [[move, plainer] as const] : [];
    });
    for (let round = 0; round < 2 && undone.length > 0 && this.errors.length === 0; round++) {
      const plan = { ...this.plan, choices: new Map([...this.plan.choices, ...undone]) };
      const errors = await this.trials.errors(plan, "suspects");
      if (errors.length === 0) return this.accept(plan, errors);
      undone = undone.filter(([move]) => this.blamedOn(move, errors).length === 0);
    }
  }

  /** `"nullable": false` is tried before the steps, which may have mended the same errors. */
  private async takeBackNotNullable(): Promise<void> {
    const { nullable, ...options } = this.plan.options;
    if (nullable === undefined || this.errors.length > 0 || this.plan.choices.size === 0) return;
    const choices = [...this.plan.choices].map(
      ([move, choice]) =>
        [move, { ...choice, facts: choice.facts.filter(({ kind }) => kind !== "nullable") }] as const,
    );
    const plan = { ...this.plan, options, choices: new Map(choices) };
    if ((await this.trials.errors(plan, "suspects")).length === 0) this.plan = plan;
  }
}

function isSameChoice(a: Choice, b: Choice): boolean {
  return (Object.keys(a) as (keyof Choice)[]).every((key) => a[key] === b[key]);
}

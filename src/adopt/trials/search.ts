import { firstPlan, withChoices, type Choice, type Plan } from "../moves/choice.js";
import type { Move } from "../moves/move.js";
import { LeaveOut } from "./leave-out.js";
import { simplify, type Abandoned } from "./simplify.js";
import { isBeyondSteps, isProgress, LAST_RESORTS, STEPS, type Step } from "./steps.js";
import { blamedOn, filesOf, isAlike, type Extent, type NewError, type Trials } from "./trial.js";

const NOT_NULLABLE = { nullable: false } as const;
const UNION_REFS = { refs: "union" } as const;

interface Rules {
  /** Whether the user has left this option unset. */
  isOpen(option: string): boolean;
  /** Whether a field that an interface requires may go into `assumePresent`. */
  assumes: boolean;
  /** Whether a move that adds errors is made all the same. */
  isForced(move: Move): boolean;
}

export interface SearchResult {
  plan: Plan;
  /** The errors that each model would add, or that it does add where it is forced. */
  errors: Map<Move, NewError[]>;
  /** The errors that each model in the plan's `untyped` would add with no edit. */
  reasons: Map<Move, NewError[]>;
  /** The errors that the output adds whatever the config says. Where there are any, no model moves. */
  outputErrors: NewError[];
}

interface Attempt {
  move: Move;
  step: Step;
  choice: Choice;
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
  /** For each model, the index of the step to try next. */
  private readonly nextStep = new Map<Move, number>();
  /** The models that have been sent back to the first step. */
  private readonly restarted = new Set<Move>();
  /** The files in which each model has been blamed for an error. */
  private readonly troubledFiles = new Map<Move, Set<string>>();
  private abandoned = new Map<Move, Abandoned>();

  /** `retypable` are the models that the output types even where they do not move. */
  constructor(
    moves: Move[],
    private readonly retypable: Move[],
    private readonly trials: Pick<Trials, "errors">,
    private readonly rules: Rules,
  ) {
    this.plan = firstPlan(moves);
  }

  async run(): Promise<SearchResult> {
    await this.recheck("all");
    this.restarted.clear();
    const hasUnions = [...this.plan.choices.keys()].some(({ refs }) => refs.has("union"));
    await this.tryOptions(hasUnions ? [NOT_NULLABLE, UNION_REFS] : [NOT_NULLABLE]);
    await this.leaveOutUnmoved();
    while (this.outputErrors.length === 0 && (await this.takeSteps(STEPS)));
    // The errors that an option mends may have been hidden behind those that the steps have now mended.
    if (await this.tryOptions([NOT_NULLABLE, UNION_REFS])) this.nextStep.clear();
    while (await this.mendOrAbandon()) {
      const { plan, errors, abandoned } = await simplify(
        { plan: this.plan, errors: this.errors, abandoned: this.abandoned },
        this.trials,
      );
      if (plan.choices.size === 0 || (await this.trials.errors(plan, "all")).length <= errors.length) {
        [this.plan, this.errors, this.abandoned] = [plan, errors, abandoned];
        break;
      }
      // The check of all files found more errors. Their files are suspects now, so the next round sees them.
      await this.recheck("suspects");
    }
    const { reasons, outputErrors } = this;
    if (outputErrors.length > 0) return { plan: firstPlan([]), errors: new Map(), reasons, outputErrors };
    const errors = new Map([...this.abandoned].map(([move, each]) => [move, each.errors]));
    for (const move of this.plan.choices.keys()) errors.set(move, blamedOn(move, this.errors));
    const untyped = this.plan.untyped.filter((move) => !this.plan.choices.has(move));
    return { plan: { ...this.plan, untyped }, errors, reasons, outputErrors };
  }

  /** Takes steps and gives up models until only forced models have errors. False where the output itself has errors. */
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

  /** Sets each option that mends errors and does not raise their number. Says whether any was set. */
  private async tryOptions(options: Plan["options"][]): Promise<boolean> {
    const before = this.plan;
    for (const option of options) {
      const symptoms = (errors: NewError[]): number =>
        errors.filter(({ message, moves }) =>
          option.refs
            ? moves.some(({ refs }) => refs.has("document") || refs.has("union"))
            : /\bnull\b/.test(message),
        ).length;
      const isSet = Object.keys(option).some((key) => key in this.plan.options || !this.rules.isOpen(key));
      if (isSet || symptoms(this.errors) === 0) continue;
      const plan = { ...this.plan, options: { ...this.plan.options, ...option } };
      const errors = await this.trials.errors(plan, "suspects");
      if (errors.length <= this.errors.length && symptoms(errors) < symptoms(this.errors))
        this.accept(plan, errors);
    }
    return this.plan !== before;
  }

  /**
   * An error that is blamed on no moved model may come from the types that the output gives to an unmoved one.
   * Giving up a move would not mend that, but listing the unmoved model under `untyped` does.
   */
  private async leaveOutUnmoved(): Promise<void> {
    const { choices, untyped, options } = this.plan;
    const isForced = [...choices.keys()].some(this.rules.isForced);
    const unblamed = this.errors.filter(({ moves }) => !moves.some((move) => choices.has(move)));
    if (isForced || unblamed.length === 0 || this.outputErrors.length > 0) return;
    const start = { ...this.plan, importsOutput: true };
    const leaveOut = new LeaveOut(start, this.retypable, this.trials, this.rules.isOpen);
    const found = await leaveOut.run(filesOf(unblamed));
    this.outputErrors = found.outputErrors;
    if (found.outputErrors.length > 0 || (found.plan.untyped === untyped && found.plan.options === options))
      return;
    for (const [move, errors] of found.reasons) this.reasons.set(move, errors);
    this.plan = { ...found.plan, choices, importsOutput: false };
    await this.recheck("suspects");
  }

  private accept(plan: Plan, errors: NewError[]): void {
    this.plan = plan;
    this.errors = errors;
  }

  /** Tries each blamed model's next step in one trial, and keeps the steps that help. False where none is left. */
  private async takeSteps(steps: Step[]): Promise<boolean> {
    const attempts = [...this.plan.choices].flatMap(
      ([move, choice]) => this.attempt(move, choice, steps) ?? [],
    );
    if (attempts.length === 0) return false;
    const withSteps = (some: Attempt[]): Plan =>
      withChoices(
        this.plan,
        some.map(({ move, choice }) => [move, choice]),
      );
    const tried = attempts.map(({ move }) => move);
    const errors = await this.errorsAround(withSteps(attempts), tried);
    const kept = attempts.filter(({ move, step }) =>
      isProgress(step, blamedOn(move, this.errors), blamedOn(move, errors)),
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

  /** A plan's errors, where it differs from the current plan only in these moves. Other models' files are not checked again. */
  private async errorsAround(plan: Plan, moves: Move[]): Promise<NewError[]> {
    for (const { file, moves: blamed } of this.errors)
      for (const move of blamed.length > 0 ? blamed : moves)
        this.troubledFiles.set(move, (this.troubledFiles.get(move) ?? new Set<string>()).add(file.fileName));
    const files = new Set(moves.flatMap((move) => [...(this.troubledFiles.get(move) ?? [])]));
    const found = await this.trials.errors(plan, files);
    for (const { file } of found) files.add(file.fileName);
    return [...found, ...this.errors.filter(({ file }) => !files.has(file.fileName))];
  }

  private attempt(move: Move, current: Choice, steps: Step[]): Attempt | undefined {
    const errors = blamedOn(move, this.errors).filter((error) => !isBeyondSteps(error));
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
    const count = (move: Move): number => blamedOn(move, this.errors).length;
    const isExcused = ({ moves }: NewError): boolean =>
      (moves.length > 0 ? moves : [...choices.keys()]).some(this.rules.isForced);
    const errors = this.errors.filter((error) => !isExcused(error));
    const blamed = [...choices.keys()].filter((move) => blamedOn(move, errors).length > 0);
    const certain = blamed.filter((move) =>
      errors.some(({ moves }) => moves.length === 1 && moves[0] === move),
    );
    const leaving = certain.length > 0 ? certain : blamed.sort((a, b) => count(b) - count(a)).slice(0, 1);
    for (const move of leaving) {
      const choice = choices.get(move) as Choice;
      this.abandoned.set(move, { choice, errors: blamedOn(move, errors) });
    }
    this.plan = { ...this.plan, choices: new Map([...choices].filter(([move]) => !leaving.includes(move))) };
    return leaving;
  }

  /** Checks the plan without the models that were just given up, and notes which of them took an error away. */
  private async confirm(leaving: Move[]): Promise<void> {
    await this.recheck("suspects");
    const isGone = (error: NewError): boolean => !this.errors.some((other) => isAlike(error, other));
    for (const [move, left] of this.abandoned)
      if (leaving.includes(move))
        left.isConfirmed = left.errors.some((each) => each.moves.length === 1 && isGone(each));
  }

  /** Says whether the plan has errors that were not known. A model that is blamed for one restarts its steps, once. */
  private async recheck(extent: Extent): Promise<boolean> {
    const keyOf = ({ file, code, moves }: NewError): string =>
      `${file.fileName} ${code} ${moves.map(({ models }) => models[0]?.name)}`;
    const known = new Set(this.errors.map(keyOf));
    const hasMoves = this.plan.choices.size + this.abandoned.size > 0;
    this.errors = hasMoves ? await this.trials.errors(this.plan, extent) : [];
    const fresh = this.errors.filter((error) => !known.has(keyOf(error)));
    for (const move of this.plan.choices.keys()) {
      if (blamedOn(move, fresh).length === 0 || this.restarted.has(move)) continue;
      this.nextStep.delete(move);
      this.restarted.add(move);
    }
    return fresh.length > 0;
  }
}

function isSameChoice(a: Choice, b: Choice): boolean {
  return (Object.keys(a) as (keyof Choice)[]).every((key) => a[key] === b[key]);
}

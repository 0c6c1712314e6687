import { firstPlan, type Choice, type Plan } from "../moves/choice.js";
import type { Move } from "../moves/move.js";
import {
  isBeyondSteps,
  isProgress,
  LAST_RESORTS,
  STEPS,
  UNDOINGS,
  type Step,
  type Undoing,
} from "./steps.js";
import type { NewError, Trials } from "./trial.js";

const NOT_NULLABLE = { nullable: false } as const;
const UNION_REFS = { refs: "union" } as const;

const SECOND_CHANCES = 3;

interface Rules {
  /** Whether the user has left this option unset. */
  isOpen(option: string): boolean;
  /** Whether a field may be taken as present on the word of an interface. */
  assumes: boolean;
  /** Whether a move that adds errors is made all the same. */
  isForced(move: Move): boolean;
}

interface Found {
  /** The errors that the output would add with no model moved. Where there are any, none has been. */
  outputErrors: NewError[];
  plan: Plan;
  /** The errors that each model would add, or that it does add where it is forced. */
  errors: Map<Move, NewError[]>;
}

/**
 * Looks for the plan that moves the most models and adds no error. A check is costly, so all models share each one:
 * they all start out moved, and each that is blamed for an error tries its next step in the same trial as the others.
 */
export class Search {
  private plan: Plan;
  private errors: NewError[] = [];
  private readonly nextStep = new Map<Move, number>();
  private readonly restarted = new Set<Move>();
  private readonly left = new Map<Move, { choice: Choice; errors: NewError[]; isConfirmed?: boolean }>();

  constructor(
    moves: Move[],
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
    while (await this.takeSteps(STEPS));
    // What an option mends can be hidden by other errors, until those are gone.
    if (await this.tryOptions([NOT_NULLABLE, UNION_REFS])) this.nextStep.clear();
    const outputErrors = await this.errorsOfOutput();
    if (outputErrors.length > 0) return { plan: firstPlan([]), errors: new Map(), outputErrors };
    for (let isWhole = false; !isWhole;) {
      while (await this.takeSteps([...STEPS, ...LAST_RESORTS]));
      const leaving = this.leaveSome();
      if (leaving.length > 0) await this.confirm(leaving);
      else isWhole = !(await this.recheck("all"));
    }
    await this.reconsider();
    for (const undo of UNDOINGS) await this.takeBack(undo);
    await this.takeBackNotNullable();
    const errors = new Map([...this.left].map(([move, each]) => [move, each.errors]));
    for (const move of this.plan.choices.keys()) errors.set(move, this.blamedOn(move, this.errors));
    return { plan: this.plan, errors, outputErrors };
  }

  /** An error that points at no model may be any one's. */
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
      const errors = await this.trials.errors(plan, option.refs ? "all" : "suspects");
      if (errors.length <= this.errors.length && signs(errors) < signs(this.errors))
        this.accept(plan, errors);
    }
    return this.plan !== before;
  }

  /** The output also adds to Mongoose's own types. Leaving models would not mend an error that comes of that. */
  private async errorsOfOutput(): Promise<NewError[]> {
    const { choices, options } = this.plan;
    if (this.errors.every(isBeyondSteps) || [...choices.keys()].some(this.rules.isForced)) return [];
    const bare = await this.trials.errors({ choices: new Map(), options }, "suspects");
    const lasting = bare.filter((one) => this.errors.some((other) => isAlike(one, other)));
    if (lasting.length === 0 || !this.rules.isOpen("populateOverload")) return lasting;
    const plain = { ...options, populateOverload: false } as const;
    if ((await this.trials.errors({ choices: new Map(), options: plain }, "suspects")).length > 0)
      return lasting;
    this.plan = { choices, options: plain };
    await this.recheck("all");
    return [];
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
    // The errors of a model whose step is taken back are taken to be what they were.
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

  /** Gives up the models that have an error all their own, or else the one that has a part in the most. */
  private leaveSome(): Move[] {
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

  /** A model was rightly blamed if an error of its own has gone with it. */
  private async confirm(leaving: Move[]): Promise<void> {
    await this.recheck("suspects");
    const isGone = (error: NewError): boolean => !this.errors.some((other) => isAlike(error, other));
    for (const [move, left] of this.left)
      if (leaving.includes(move))
        left.isConfirmed = left.errors.some((each) => each.moves.length === 1 && isGone(each));
  }

  /** Says whether there are errors that were not known. The models that they point at start their steps anew, once. */
  private async recheck(scope: "all" | "suspects"): Promise<boolean> {
    const keyOf = ({ file, code, moves }: NewError): string =>
      `${file.fileName} ${code} ${moves.map(({ models }) => models[0]?.name)}`;
    const known = new Set(this.errors.map(keyOf));
    this.errors = this.plan.choices.size > 0 ? await this.trials.errors(this.plan, scope) : [];
    const fresh = this.errors.filter((error) => !known.has(keyOf(error)));
    for (const move of this.plan.choices.keys()) {
      if (this.blamedOn(move, fresh).length === 0 || this.restarted.has(move)) continue;
      this.nextStep.delete(move);
      this.restarted.add(move);
    }
    return fresh.length > 0;
  }

  /** Blame is a guess, so models that were given up get a trial of their own: all doubtful ones, and a few more. */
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
      let errors = await this.trials.errors(plan, "suspects");
      if (errors.length <= this.errors.length) errors = await this.trials.errors(plan, "all");
      left.errors = errors;
      if (errors.length > this.errors.length) continue;
      this.accept(plan, errors);
      this.left.delete(move);
    }
  }

  /** A step may have been kept for what another model's step mended in the same trial. */
  private async takeBack(undo: Undoing): Promise<void> {
    let undone = [...this.plan.choices].flatMap(([move, choice]) => {
      const plainer = undo(choice);
      return plainer ? [[move, plainer] as const] : [];
    });
    for (const scope of ["suspects", "all"] as const) {
      if (undone.length === 0 || this.errors.length > 0) return;
      const plan = { ...this.plan, choices: new Map([...this.plan.choices, ...undone]) };
      const errors = await this.trials.errors(plan, scope);
      if (scope === "all" && errors.length === 0) this.plan = plan;
      undone = undone.filter(([move]) => this.blamedOn(move, errors).length === 0);
    }
  }

  /** It is set early, and later steps may have mended all that it did. */
  private async takeBackNotNullable(): Promise<void> {
    const { nullable, ...options } = this.plan.options;
    if (nullable === undefined || this.errors.length > 0 || this.plan.choices.size === 0) return;
    const choices = [...this.plan.choices].map(
      ([move, choice]) =>
        [move, { ...choice, facts: choice.facts.filter(({ kind }) => kind !== "nullable") }] as const,
    );
    const plan = { options, choices: new Map(choices) };
    for (const scope of ["suspects", "all"] as const)
      if ((await this.trials.errors(plan, scope)).length > 0) return;
    this.plan = plan;
  }
}

function isAlike(a: NewError, b: NewError): boolean {
  return a.file.fileName === b.file.fileName && a.code === b.code;
}

function isSameChoice(a: Choice, b: Choice): boolean {
  return (Object.keys(a) as (keyof Choice)[]).every((key) => a[key] === b[key]);
}

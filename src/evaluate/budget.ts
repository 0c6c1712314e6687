import type { ts } from "@ts-morph/common";
import type { Journal } from "./branching/journal.js";
import { Unknown } from "./values/unknown.js";

export const LIMITS = {
  /** For one statement at the top of a module, with all that it calls. */
  steps: 1_000_000,
  /** For the whole run. Each character of loaded code adds one step to this. */
  totalSteps: 12_000_000,
  callDepth: 100,
  nesting: 600,
  stringLength: 1_000_000,
  arrayLength: 100_000,
  /** MongoDB stores no document that nests deeper. */
  fieldDepth: 100,
  fieldParts: 10_000,
} as const;

const DESCRIPTIONS: Record<keyof typeof LIMITS, string> = {
  steps: "evaluation steps",
  totalSteps: "evaluation steps in all",
  callDepth: "nested calls",
  nesting: "levels of nesting",
  stringLength: "characters in a string",
  arrayLength: "elements in an array",
  fieldDepth: "levels in one field",
  fieldParts: "parts in one field",
};

/** Each object or scope that is created costs steps, so that the budget bounds memory as well as time. */
const STEPS_PER_CONTAINER = 8;
const MAX_REFILLS = 3;
/** The steps that each statement still gets once the total is spent, so that the remaining schemas are read. */
const LAST_STEPS = 2_000;

export function pastLimit(limit: keyof typeof LIMITS, node: ts.Node | undefined): Unknown {
  const reason = `it passes the limit of ${LIMITS[limit]} ${DESCRIPTIONS[limit]}`;
  return new Unknown({ cause: "limit", reason, node });
}

/**
 * Limits the evaluator's steps. When they run out, calls and loops give unknown values while other code goes on, so
 * an endless loop spoils only one value.
 */
export class Budget {
  private steps = 0;
  private total: number = LIMITS.totalSteps;
  private ceiling: number = LIMITS.steps;
  private refills = 0;

  constructor(private readonly journal: Journal) {}

  get used(): number {
    return this.steps + this.journal.created * STEPS_PER_CONTAINER + this.journal.copied;
  }

  get exhausted(): boolean {
    return this.used > this.ceiling;
  }

  spend(steps: number): void {
    this.steps += steps;
  }

  grant(steps: number): void {
    this.total += steps;
  }

  refusal(node: ts.Node): Unknown {
    return pastLimit(this.used > this.total ? "totalSteps" : "steps", node);
  }

  /** Runs code with a fresh allowance of steps, which is not charged to the caller. */
  afresh<T>(run: () => T): T {
    const { ceiling, refills, used } = this;
    this.refills = 0;
    this.refill();
    try {
      return run();
    } finally {
      this.ceiling = ceiling + this.used - used;
      this.refills = refills;
    }
  }

  /**
   * Call after a call or loop that began at `start`. If it used up the steps, the code after it gets a fresh
   * allowance.
   */
  recover(start: number): void {
    if (this.exhausted && this.used - start > LIMITS.steps / 2 && this.refills++ < MAX_REFILLS) this.refill();
  }

  private refill(): void {
    this.ceiling = this.used + Math.max(LAST_STEPS, Math.min(LIMITS.steps, this.total - this.used));
  }
}

import type { ts } from "@ts-morph/common";
import type { Journal } from "./branching/journal.js";
import { Unknown } from "./values/unknown.js";

export const LIMITS = {
  /** For one statement at the top of a module, with all that it calls. */
  steps: 1_000_000,
  /** For the whole run, beyond one step for each character of code that is loaded. */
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

/** Charging for stores bounds memory as well as time. */
const STEPS_PER_STORE = 8;
const MAX_REFILLS = 3;
/** What a statement may still do once the run's steps are spent, so that the other schemas are read. */
const LAST_STEPS = 2_000;

export function pastLimit(limit: keyof typeof LIMITS, node: ts.Node | undefined): Unknown {
  const reason = `it passes the limit of ${LIMITS[limit]} ${DESCRIPTIONS[limit]}`;
  return new Unknown({ cause: "limit", reason, node });
}

/** When the steps run out, calls and loops give up and straight code goes on, so one runaway spoils one value. */
export class Budget {
  private steps = 0;
  private total: number = LIMITS.totalSteps;
  private ceiling: number = LIMITS.steps;
  private refills = 0;

  constructor(private readonly journal: Journal) {}

  get used(): number {
    return this.steps + this.journal.created * STEPS_PER_STORE + this.journal.copied;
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

  /** Runs with steps of its own, which the code that was running before does not pay for. */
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

  /** After a call or loop that began at `start`: if it was the runaway, the code around it gets new steps. */
  recover(start: number): void {
    if (this.exhausted && this.used - start > LIMITS.steps / 2 && this.refills++ < MAX_REFILLS) this.refill();
  }

  private refill(): void {
    this.ceiling = this.used + Math.max(LAST_STEPS, Math.min(LIMITS.steps, this.total - this.used));
  }
}

import type { Mark } from "./journal.js";
import type { Machine } from "../machine.js";
import { mergeWith } from "./merge.js";
import { oneOf, truthOf, Unknown } from "../values/unknown.js";
import { Thrown, type Value } from "../values/values.js";

export interface Jump {
  kind: "return" | "break" | "continue" | "throw";
  value?: Value;
  label?: string;
}

/** How a statement ended: undefined when it ran to its end. */
export type Completion = Jump | undefined;

/** A `return`, `break` or `continue` under an unknown condition, with the state at that moment. */
export interface Exit {
  jump: Jump;
  mark: Mark;
  why: Unknown;
}

export function attempt(run: () => Completion): Completion {
  try {
    return run();
  } catch (error) {
    if (error instanceof Thrown) return { kind: "throw", value: error.value };
    throw error;
  }
}

/** The result of `run`, or `fallback` if the evaluated code throws. */
export function unlessThrown<T>(run: () => T, fallback: T): T {
  let result = fallback;
  attempt(() => void (result = run()));
  return result;
}

const nothing = (): undefined => undefined;

/**
 * Runs both branches from the same state, and merges the states that they leave. A branch that throws is dropped,
 * since the application is assumed to start.
 */
export function fork(
  m: Machine,
  why: Unknown,
  first: () => Completion,
  second: () => Completion = nothing,
): Completion {
  const { journal } = m;
  const before = journal.mark();
  m.unknownConditions++;
  const a = attempt(first);
  const afterFirst = journal.mark();
  journal.restore(before);
  const b = attempt(second);
  m.unknownConditions--;

  if (a?.kind === "throw" || b?.kind === "throw") m.risks++;
  if (a?.kind === "throw") {
    journal.release(afterFirst);
    return b;
  }
  if (a && b?.kind !== "throw") {
    m.exits.push({ jump: a, mark: afterFirst, why });
    return b;
  }
  if (!b) {
    mergeWith(m, afterFirst, why);
    return undefined;
  }
  if (b.kind !== "throw") m.exits.push({ jump: b, mark: journal.mark(), why });
  journal.restore(afterFirst);
  return a;
}

/** As `fork`, for expressions: gives the union of the two results. */
export function either(m: Machine, why: Unknown, first: () => Value, second: () => Value): Value {
  const results: Value[] = [];
  const collect = (run: () => Value) => (): undefined => void results.push(run());
  const completion = fork(m, why, collect(first), collect(second));
  if (completion) throw new Thrown(completion.value);
  return oneOf(results, why);
}

export function choose(m: Machine, condition: Value, then: () => Value, otherwise: () => Value): Value {
  const truth = truthOf(condition);
  if (truth === undefined) return either(m, condition as Unknown, then, otherwise);
  return truth ? then() : otherwise();
}

/** As an `if` without `else`, on a condition that may be unknown. */
export function when(m: Machine, condition: Value, run: () => unknown): void {
  choose(m, condition, () => void run(), nothing);
}

/** Runs code as a branch that may or may not be taken. */
export function perhaps(m: Machine, why: Unknown, run: () => unknown): void {
  fork(m, why, () => void run());
}

/** A dry run: gives the result of `run` and undoes its changes. Gives `fallback` if the evaluated code throws. */
export function rehearse<T>(m: Machine, run: () => T, fallback: T): T {
  return m.independently(() => {
    const before = m.journal.mark();
    const result = unlessThrown(run, fallback);
    m.journal.restore(before);
    return result;
  });
}

/** Runs `visit` on each option of a value, each as a branch of its own, and gives the union of the results. */
export function distribute(m: Machine, value: Value, visit: (option: Value) => Value | void): Value {
  const use = visit as (option: Value) => Value;
  if (!(value instanceof Unknown) || !value.facts.options) return use(value);
  const [first, ...rest] = value.facts.options;
  if (rest.length === 0) return use(first);
  if (m.budget.exhausted) return use(value.derive());
  return either(
    m,
    value,
    () => use(first),
    () => distribute(m, oneOf(rest, value), use),
  );
}

/**
 * Call at the end of an iteration, a loop or a function. Merges the early exits that jump to this point, which are
 * those in `m.exits` after `base` that `lands` accepts. Gives the merged jump, or the jump that travels further.
 */
export function settle(
  m: Machine,
  base: number,
  completion: Completion,
  lands: (jump: Jump) => boolean,
): Completion {
  if (m.exits.length === base) return completion;
  const waiting = m.exits.splice(base);
  const arriving = waiting.filter((exit) => lands(exit.jump));
  m.exits.push(...waiting.filter((exit) => !lands(exit.jump)));

  let joined = completion;
  for (const { jump, mark, why } of arriving.reverse()) {
    if (joined && !lands(joined)) {
      if (joined.kind !== "throw") m.exits.push({ jump: joined, mark: m.journal.mark(), why });
      m.journal.restore(mark);
      joined = jump;
    } else {
      mergeWith(m, mark, why);
      joined = { ...jump, value: oneOf([jump.value, joined?.value], why) };
    }
  }
  return joined;
}

import { Memo, NO_SOURCE, type Read } from "../../memo/index.js";
import type { Project } from "../../project/index.js";
import { unlessTooDeep } from "../nesting.js";
import { answer } from "./answer.js";
import { KeptAnswers } from "./kept-answers.js";
import { check } from "./loading/program.js";
import type { Answers, Question } from "./question.js";

const TREES = "checker's trees";

/** Gives the checker only the probes whose last answers no longer hold, and does not load it where there are none. */
export function infer(question: Question, { memo, files }: Project): Answers {
  // In a memo of their own, they outlast the builds that do not need the checker.
  const trees = (): Memo =>
    memo.get(TREES, NO_SOURCE, () => (memo.isLasting ? new Memo() : Memo.forOneBuild()));
  trees();
  const kept = memo.isLasting ? new KeptAnswers(question, memo, files) : undefined;
  const answers: Answers = new Map(question.probes.map(({ id }) => [id, kept?.recall(id)]));
  const open = (): Question["probes"] => question.probes.filter(({ id }) => !answers.get(id));

  // A probe that is too deep spoils the checker, so the rest go to another.
  while (open().length > 0) {
    const reads = new Set<Read>();
    const checked = unlessTooDeep(() => check(question, files, reads, trees()));
    const fresh = checked && answer(open(), question, checked);
    // A tree may be left half bound.
    if (!fresh || fresh.hasOverflowed) memo.forget(TREES);
    if (!checked || !fresh) return new Map();
    trees().sweep();
    kept?.keep(fresh.answers, checked, reads);
    for (const [id, found] of fresh.answers) answers.set(id, found);
  }
  return answers;
}

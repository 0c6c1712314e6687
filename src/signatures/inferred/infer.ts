import { digest, digestOf, Inputs, Memo, NO_SOURCE, type Read } from "../../memo/index.js";
import type { Project } from "../../project/index.js";
import { unlessTooDeep } from "../nesting.js";
import { answer } from "./answer.js";
import { Dependencies } from "./dependencies.js";
import { check } from "./loading/program.js";
import { contextOf, QuestionParts } from "./question-parts.js";
import type { Answer, Answers, Question } from "./question.js";

const TREES = "checker's trees";

/** Gives the checker only the probes whose last answers no longer hold, and does not load it where there are none. */
export function infer(question: Question, { memo, files }: Project): Answers {
  // In a memo of their own, they outlast the builds that do not need the checker.
  const trees = (): Memo => memo.get(TREES, NO_SOURCE, () => new Memo());
  trees();
  const parts = new QuestionParts(question);
  const inputs = new Inputs(parts.source);
  const context = `installed ${digest(JSON.stringify(contextOf(question)))}`;

  // An answer holds for one state of the installed declarations, which its key names.
  let installed = memo.recall<string>(context, files);
  const recalled = (id: string): Answer | undefined =>
    installed === undefined ? undefined : memo.recall(`answer ${installed} ${id}`, inputs.tracked);
  const answers: Answers = new Map(question.probes.map(({ id }) => [id, recalled(id)]));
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
    installed = digest(
      [context, ...[...reads].map((read) => read.argument + digestOf(read)).sort()].join("\n"),
    );
    memo.keep(context, installed, reads);

    const dependencies = new Dependencies(parts, checked.draft);
    for (const [id, found] of fresh.answers) {
      const used = new Set<Read>();
      dependencies.read(id, inputs.recordingIn(used));
      memo.keep(`answer ${installed} ${id}`, found, used);
      answers.set(id, found);
    }
  }
  return answers;
}

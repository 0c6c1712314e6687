import { digest, Inputs, type Read } from "../../memo/index.js";
import type { Project } from "../../project/index.js";
import { answer } from "./answer.js";
import type { Answers, Question } from "./question.js";
import { Remains } from "./remains.js";

/** Runs the checker, unless its last answers hold. */
export function infer(question: Question, { memo, files }: Project): Answers {
  const remains = memo.get("checker", {}, () => new Remains());
  const key = `answers ${digest(JSON.stringify(question))}`;
  let answers = memo.recall<Answers>(key, files);
  if (!answers) {
    const reads = new Set<Read>();
    remains.forgetResolutions();
    answers = answer(question, Inputs.of(files).recordingIn(reads), remains);
    memo.keep(key, answers, reads);
  }
  return answers;
}

import type { Files } from "../../files/index.js";
import { digest, digestOf, Inputs, type Memo, type Read } from "../../memo/index.js";
import { Dependencies } from "./dependencies.js";
import type { Checked } from "./loading/program.js";
import { contextOf, QuestionParts } from "./question-parts.js";
import type { Answer, Answers, Question } from "./question.js";

/** The checker's answers in the memo, each with the parts of the question that it came from. */
export class KeptAnswers {
  private readonly parts: QuestionParts;
  private readonly inputs: Inputs<QuestionParts["source"]>;
  private readonly context: string;
  /** An answer holds for one state of the installed declarations, which its key names. */
  private installed: string | undefined;

  constructor(
    question: Question,
    private readonly memo: Memo,
    files: Files,
  ) {
    this.parts = new QuestionParts(question);
    this.inputs = new Inputs(this.parts.source);
    this.context = `installed ${digest(JSON.stringify(contextOf(question)))}`;
    this.installed = memo.recall(this.context, files);
  }

  recall(id: string): Answer | undefined {
    return this.memo.recall(this.keyOf(id), this.inputs.tracked);
  }

  /** `reads` are what the checker has learnt from the disk. */
  keep(answers: Answers, checked: Checked, reads: Set<Read>): void {
    const { context, memo } = this;
    const states = [...reads].map((read) => read.argument + digestOf(read));
    this.installed = digest([context, ...states.sort()].join("\n"));
    memo.keep(context, this.installed, reads);

    const dependencies = new Dependencies(this.parts, checked.draft);
    for (const [id, answer] of answers) {
      const used = new Set<Read>();
      dependencies.read(id, this.inputs.recordingIn(used));
      memo.keep(this.keyOf(id), answer, used);
    }
  }

  private keyOf(id: string): string {
    return `answer ${this.installed} ${id}`;
  }
}

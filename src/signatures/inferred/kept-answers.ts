import type { Files } from "../../files/index.js";
import { digest, digestOf, Inputs, type Memo, type Read } from "../../memo/index.js";
import { Dependencies } from "./dependencies.js";
import type { Checked } from "./loading/program.js";
import { assumeVariances, variancesIn, type Variances } from "./loading/variances.js";
import { contextOf, QuestionParts } from "./question-parts.js";
import type { Answer, Answers, Question } from "./question.js";

/** No probe has this name. */
const VARIANCES = "variances";

/** The checker's answers in the memo, each with the parts of the question that it came from. */
export class KeptAnswers {
  private readonly parts: QuestionParts;
  private readonly inputs: Inputs<QuestionParts["source"]>;
  private readonly context: string;
  /** An answer holds for one state of the installed declarations, which its key names. */
  private installed: string | undefined;
  private readonly variances: Variances | undefined;
  /** A checker that is given the variances does not look at these, and yet its answers depend on them. */
  private readonly behindVariances = new Set<Read>();

  constructor(
    question: Question,
    private readonly memo: Memo,
    files: Files,
  ) {
    this.parts = new QuestionParts(question);
    this.inputs = new Inputs(this.parts.source);
    this.context = `installed ${digest(JSON.stringify(contextOf(question)))}`;
    this.installed = memo.recall(this.context, files);
    this.variances = memo.recall(this.keyOf(VARIANCES), this.inputs.recordingIn(this.behindVariances));
  }

  recall(id: string): Answer | undefined {
    return this.memo.recall(this.keyOf(id), this.inputs.tracked);
  }

  /** Spares a new checker what an earlier one has measured. */
  prepare(checked: Checked): void {
    if (this.variances) assumeVariances(checked, this.variances);
  }

  /** `reads` are what the checker has learnt from the disk. */
  keep(answers: Answers, checked: Checked, reads: Set<Read>): void {
    const { context, memo } = this;
    const states = [...reads].map((read) => read.argument + digestOf(read));
    this.installed = digest([context, ...states.sort()].join("\n"));
    memo.keep(context, this.installed, reads);

    const dependencies = new Dependencies(this.parts, checked.draft);
    const readsOf = (id?: string): Set<Read> => {
      const used = new Set(this.behindVariances);
      dependencies.read(id, this.inputs.recordingIn(used));
      return used;
    };
    for (const [id, answer] of answers) memo.keep(this.keyOf(id), answer, readsOf(id));
    const variances = variancesIn(checked);
    if (variances.size > 0) memo.keep(this.keyOf(VARIANCES), variances, readsOf());
  }

  private keyOf(id: string): string {
    return `answer ${this.installed} ${id}`;
  }
}

import type { Files } from "../../files/index.js";
import { digest, digestOf, Inputs, type Memo, type Read } from "../../memo/index.js";
import { Dependencies } from "./dependencies.js";
import type { LoadedProgram } from "./loading/program.js";
import { contextOf, InputParts } from "./input-parts.js";
import type { ProbeResult, ProbeResults, CheckerInput } from "./checker-input.js";

/** The checker's results in the memo, each with the parts of the input that it came from. */
export class ResultCache {
  private readonly parts: InputParts;
  private readonly inputs: Inputs<InputParts["source"]>;
  private readonly context: string;
  /** A result holds for one state of the installed declarations, which its key names. */
  private installed: string | undefined;

  constructor(
    input: CheckerInput,
    private readonly memo: Memo,
    files: Files,
  ) {
    this.parts = new InputParts(input);
    this.inputs = new Inputs(this.parts.source);
    this.context = `installed ${digest(JSON.stringify(contextOf(input)))}`;
    this.installed = memo.recall(this.context, files);
  }

  recall(id: string): ProbeResult | undefined {
    return this.memo.recall(this.keyOf(id), this.inputs.tracked);
  }

  /** `reads` are what the checker has learnt from the disk. */
  keep(results: ProbeResults, loaded: LoadedProgram, reads: Set<Read>): void {
    const { context, memo } = this;
    const states = [...reads].map((read) => read.argument + digestOf(read));
    this.installed = digest([context, ...states.sort()].join("\n"));
    memo.keep(context, this.installed, reads);

    const dependencies = new Dependencies(this.parts, loaded.draft);
    for (const [id, result] of results) {
      const used = new Set<Read>();
      dependencies.read(id, this.inputs.recordingIn(used));
      memo.keep(this.keyOf(id), result, used);
    }
  }

  private keyOf(id: string): string {
    return `result ${this.installed} ${id}`;
  }
}

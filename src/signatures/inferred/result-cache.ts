import type { Files } from "../../files/index.js";
import { digest, digestOf, Inputs, type Memo, type Read } from "../../memo/index.js";
import { Dependencies } from "./dependencies.js";
import type { LoadedProgram } from "./loading/program.js";
import { assumeVariances, variancesIn, type Variances } from "./loading/variances.js";
import { contextOf, InputParts } from "./input-parts.js";
import type { ProbeResult, ProbeResults, CheckerInput } from "./checker-input.js";

/** Cached as though it were the id of a probe. */
const VARIANCES = "variances";

/** Caches each probe's result in the memo, with the parts of the input that it depends on. */
export class ResultCache {
  private readonly parts: InputParts;
  private readonly inputs: Inputs<InputParts["source"]>;
  private readonly context: string;
  /** A digest of the installed declarations that the checker read. It is part of every result's key. */
  private installed: string | undefined;
  private readonly variances: Variances | undefined;
  /** What the cached variances were measured from. A checker that is given them skips it, yet depends on it. */
  private readonly behindVariances = new Set<Read>();

  constructor(
    input: CheckerInput,
    private readonly memo: Memo,
    files: Files,
  ) {
    this.parts = new InputParts(input);
    this.inputs = new Inputs(this.parts.source);
    this.context = `installed ${digest(JSON.stringify(contextOf(input)))}`;
    this.installed = memo.recall(this.context, files);
    this.variances = memo.recall(this.keyOf(VARIANCES), this.inputs.recordingIn(this.behindVariances));
  }

  recall(id: string): ProbeResult | undefined {
    return this.memo.recall(this.keyOf(id), this.inputs.tracked);
  }

  /** Gives a new checker the variances that an earlier one measured. */
  prepare(loaded: LoadedProgram): void {
    if (this.variances) assumeVariances(loaded, this.variances);
  }

  /** `reads` are the checker's reads of the disk. */
  keep(results: ProbeResults, loaded: LoadedProgram, reads: Set<Read>): void {
    const { context, memo } = this;
    const states = [...reads].map((read) => read.argument + digestOf(read));
    this.installed = digest([context, ...states.sort()].join("\n"));
    memo.keep(context, this.installed, reads);

    const dependencies = new Dependencies(this.parts, loaded);
    const readsOf = (id?: string): Set<Read> => {
      const used = new Set(this.behindVariances);
      dependencies.read(id, this.inputs.recordingIn(used));
      return used;
    };
    for (const [id, result] of results) memo.keep(this.keyOf(id), result, readsOf(id));
    const variances = variancesIn(loaded);
    if (variances.size > 0) memo.keep(this.keyOf(VARIANCES), variances, readsOf());
  }

  private keyOf(id: string): string {
    return `result ${this.installed} ${id}`;
  }
}

import { Inputs, type Memo, type Read } from "../memo/index.js";
import type { SchemaId } from "../model/index.js";

/** What one piece of printing has done. */
interface Trace {
  reads: Set<Read>;
  /** It has looked at something that is not tracked. */
  isUntracked: boolean;
  /** It has left something behind for the rest of the file, such as a name taken or a warning. */
  hasEffect: boolean;
}

/** An answer that `once` has given, and the trace that took it in last. */
interface Known {
  answer: unknown;
  trace: Trace;
  user?: Trace;
}

interface Printed<Text> {
  text: Text;
  schemas: SchemaId[];
}

const blank = (): Trace => ({ reads: new Set(), isUntracked: false, hasEffect: false });

/**
 * Reuses a schema's declarations while all that was read for them holds. The source's operations may bring a name
 * into the file's scope: asking again in the same order does what printing would have done.
 */
export class PrintingMemo<Source extends { schema(id: SchemaId): unknown }> {
  /** To be used in the source's place. */
  readonly tracked: Source;
  private readonly inputs: Inputs<Source>;
  private readonly outermost = blank();
  private trace = this.outermost;
  private readonly answers = new Map<unknown, Map<unknown, Known>>();
  /** The schemas that were in hand when something was left behind, so that it may be about them. */
  private readonly affected = new Set<SchemaId>();

  constructor(source: Source) {
    this.inputs = new Inputs(source);
    this.tracked = this.inputs.recordingIn({ add: (read) => this.trace.reads.add(read) });
  }

  /** What is printed inside another call counts for that too. */
  reused<Text>(memo: Memo, key: string, print: () => Text): Text {
    const known = memo.recall<Printed<Text>>(key, this.isNested ? this.tracked : this.inputs.tracked);
    const isAffected = (id: SchemaId): boolean => this.affected.has(id);
    if (known && !known.schemas.some(isAffected)) return known.text;
    const { answer: text, trace } = this.traced(print);
    const schemas: SchemaId[] = [];
    for (const { operation, argument } of trace.reads) if (operation === "schema") schemas.push(argument);
    if (trace.hasEffect) for (const id of schemas) this.affected.add(id);
    if (!trace.isUntracked && !schemas.some(isAffected)) memo.keep(key, { text, schemas }, trace.reads);
    if (this.isNested) this.takeIn(trace);
    return text;
  }

  /** Whoever is given the answer later depends on all that it came from. */
  once<Answer>(question: unknown, subject: unknown, compute: () => Answer): Answer {
    let bySubject = this.answers.get(question);
    if (!bySubject) this.answers.set(question, (bySubject = new Map()));
    let known = bySubject.get(subject);
    if (!known) bySubject.set(subject, (known = this.traced(compute)));
    if (known.user !== this.trace) this.takeIn(known.trace);
    known.user = this.trace;
    return known.answer as Answer;
  }

  untracked<T>(value: T): T {
    this.trace.isUntracked = true;
    return value;
  }

  mutable<T>(value: T): T {
    this.trace.hasEffect = true;
    return this.untracked(value);
  }

  /** Keeps what this does out of the running trace. */
  traced<Answer>(run: () => Answer): { answer: Answer; trace: Trace } {
    const outer = this.trace;
    const trace = (this.trace = blank());
    try {
      return { answer: run(), trace };
    } finally {
      this.trace = outer;
    }
  }

  private get isNested(): boolean {
    return this.trace !== this.outermost;
  }

  private takeIn({ reads, isUntracked, hasEffect }: Trace): void {
    const { trace } = this;
    trace.isUntracked ||= isUntracked;
    trace.hasEffect ||= hasEffect;
    // What has gone through the whole model has too many reads to pass on, and its users are not reused.
    if (reads.size > 0 && (!isUntracked || hasEffect)) reads.forEach((read) => trace.reads.add(read));
  }
}

import { crc32 } from "node:zlib";

/** One question that was asked of a source, such as the text of a file. An absent file is an answer like any other. */
export interface Read {
  operation: string;
  argument: string;
  /** While a file keeps this stamp, it need not be read again. */
  stamp?: string;
  /** Absent where the read comes from the disk cache, which holds only the digest. */
  result?: { answer: unknown } | { error: unknown };
  digest?: string;
}

type Operations = Record<string, ((argument: string) => unknown) | undefined>;

/** Two levels, since joining the keys would take longer than most questions do. */
class ReadTable {
  private readonly byOperation: Record<string, Map<string, Read>> = {};

  get(operation: string, argument: string): Read | undefined {
    return this.byOperation[operation]?.get(argument);
  }

  set(read: Read): void {
    (this.byOperation[read.operation] ??= new Map()).set(read.argument, read);
  }
}

interface Recording {
  add(read: Read): unknown;
}

/** Behind each stand-in for a source: its inputs, and where it records. */
const standIns = new WeakMap<object, { inputs: Inputs<object>; reads: Recording }>();

/**
 * Stands before a source: an object of functions from a string to plain data, such as `Files`. It puts each question
 * to the source once, so that a computation sees one state of it, and records what was asked.
 */
export class Inputs<Source extends object> {
  readonly reads = new Set<Read>();
  /** To be used in the source's place. */
  readonly tracked: Source;
  private readonly latest = new ReadTable();
  private readonly earlier: ReadTable | undefined;

  /** The texts that `earlier` read are used again where their stamps hold. */
  constructor(
    private readonly source: Source,
    earlier?: Inputs<Source>,
  ) {
    this.earlier = earlier?.latest;
    this.tracked = this.recordingIn(this.reads);
  }

  /** A source that is tracked already keeps its inputs, so that no question is put to it twice. */
  static of<Source extends object>(source: Source): Inputs<Source> {
    return (standIns.get(source)?.inputs as Inputs<Source> | undefined) ?? new Inputs(source);
  }

  /** The source, if what is asked of it is recorded already, or else a stand-in. */
  static tracking<Source extends object>(source: Source): Source {
    return standIns.has(source) ? source : new Inputs(source).tracked;
  }

  /** Records these as though they had been asked of the source: whoever uses a value depends on its reads. */
  static passOn(reads: Iterable<Read>, source: object): void {
    const outer = standIns.get(source)?.reads;
    if (outer) for (const read of reads) outer.add(read);
  }

  /** A stand-in for the source, for a part of the work whose reads are wanted apart. They count for the whole too. */
  recordingIn(reads: Recording): Source {
    const standIn: Operations = {};
    for (const operation of Object.keys(this.source)) {
      if (operation === "stamp") continue;
      standIn[operation] = (argument) => {
        const read = this.ask(operation, argument);
        reads.add(read);
        if ("error" in read.result!) throw read.result.error;
        return read.result!.answer;
      };
    }
    standIns.set(standIn, { inputs: this, reads });
    return standIn as Source;
  }

  /** Asks again. Gives today's read where its answer is the same. */
  confirm(past: Read): Read | undefined {
    const { operation, argument } = past;
    const read =
      this.latest.get(operation, argument) ??
      this.begin(operation, argument, this.earlier?.get(operation, argument) ?? past);
    return isIdentical(read, past) || digestOf(read) === digestOf(past) ? read : undefined;
  }

  private ask(operation: string, argument: string): Read {
    const known = this.latest.get(operation, argument);
    if (known?.result) return known;
    return this.answered(this.begin(operation, argument, known ?? this.earlier?.get(operation, argument)));
  }

  /** The stamp is taken before the text: a change after it shows as a new stamp, whichever text was read. */
  private begin(operation: string, argument: string, past: Read | undefined): Read {
    const stamp = operation === "read" ? (this.call("stamp", argument) as string | undefined) : undefined;
    const read = stamp && stamp === past?.stamp ? past : this.answered({ operation, argument, stamp });
    this.latest.set(read);
    this.reads.add(read);
    return read;
  }

  private answered(read: Read): Read {
    try {
      read.result ??= { answer: this.call(read.operation, read.argument) };
    } catch (error) {
      read.result = { error };
    }
    return read;
  }

  private call(operation: string, argument: string): unknown {
    return (this.source as Operations)[operation]?.(argument);
  }
}

/** Spares most reads in a watcher their digests. Behind a stamp, the text may be newer than the digest. */
function isIdentical({ result: now }: Read, { result: then, stamp }: Read): boolean {
  return !stamp && !!now && !!then && "answer" in now && "answer" in then && now.answer === then.answer;
}

export function digestOf(read: Read): string {
  const { result } = read;
  return (read.digest ??= "error" in result! ? "error" : digest(result!.answer));
}

/** Up to these lengths, data stands for itself. */
const VERBATIM = { text: 200, json: 50_000 };

/**
 * The same for equal plain data, and otherwise not. Two checksums, taken forwards and backwards, make 64 bits: enough
 * against chance, and Node's crypto module takes longer to load than a small project's files take to check.
 */
export function digest(data: unknown): string {
  const [kind, text] =
    typeof data === "string" ? (["text", data] as const) : (["json", JSON.stringify(data) ?? ""] as const);
  if (text.length <= VERBATIM[kind]) return `${kind[0]}=${text}`;
  const bytes = Buffer.from(text);
  return `${kind[0]}#${bytes.length}:${crc32(bytes)}:${crc32(bytes.reverse())}`;
}

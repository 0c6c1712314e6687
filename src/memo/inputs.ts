import { crc32 } from "node:zlib";

/** One call to a source, such as `read(path)`, which a cached value depends on. A missing file is a dependency too. */
export interface Read {
  operation: string;
  argument: string;
  /** The file's size, inode and times. While they are unchanged, the file need not be read again. */
  stamp?: string;
  /** Absent for a read loaded from the disk cache, which stores only the digest. */
  result?: { answer: unknown } | { error: unknown };
  digest?: string;
}

type Operations = Record<string, ((argument: string) => unknown) | undefined>;

/** Reads by operation and argument. Concatenating the two into one key would cost more than most reads do. */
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

/** For each tracking wrapper, the `Inputs` that made it and the set that it records into. */
const wrappers = new WeakMap<object, { inputs: Inputs<object>; reads: Recording }>();

/**
 * Tracks dependencies on a source: an object of functions from a string to plain data, such as `Files`. Each distinct
 * call reaches the source once, so a build sees one version of a file even if the file changes meanwhile.
 */
export class Inputs<Source extends object> {
  readonly reads = new Set<Read>();
  /** A wrapper with the same functions as the source, which records each call in `reads`. */
  readonly tracked: Source;
  private readonly latest = new ReadTable();
  private readonly earlier: ReadTable | undefined;

  /** A file that the `earlier` build read is not read again if its stamp is unchanged. */
  constructor(
    private readonly source: Source,
    earlier?: Inputs<Source>,
  ) {
    this.earlier = earlier?.latest;
    this.tracked = this.recordingIn(this.reads);
  }

  /** The `Inputs` behind a tracking wrapper, or new `Inputs` for a plain source. */
  static of<Source extends object>(source: Source): Inputs<Source> {
    return (wrappers.get(source)?.inputs as Inputs<Source> | undefined) ?? new Inputs(source);
  }

  /** Wraps a source for tracking, unless it is a wrapper already. */
  static tracking<Source extends object>(source: Source): Source {
    return wrappers.has(source) ? source : new Inputs(source).tracked;
  }

  /** Adds a cached value's dependencies to those of its caller, which reads through `source`. */
  static passOn(reads: Iterable<Read>, source: object): void {
    const outer = wrappers.get(source)?.reads;
    if (outer) for (const read of reads) outer.add(read);
  }

  /** A wrapper that records into `reads`, to learn the dependencies of one step. `this.reads` gets them too. */
  recordingIn(reads: Recording): Source {
    const wrapper: Operations = {};
    for (const operation of Object.keys(this.source)) {
      if (operation === "stamp") continue;
      wrapper[operation] = (argument) => {
        const read = this.ask(operation, argument);
        reads.add(read);
        if ("error" in read.result!) throw read.result.error;
        return read.result!.answer;
      };
    }
    wrappers.set(wrapper, { inputs: this, reads });
    return wrapper as Source;
  }

  /** Revalidates a read from an earlier build. Returns the current read, or undefined if its result has changed. */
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

  /** Takes the stamp before reading, so that an edit between the two invalidates the read in the next build. */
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

/**
 * A shortcut that avoids hashing. It is unsafe for a stamped read, whose text may have been fetched after its digest.
 */
function isIdentical({ result: now }: Read, { result: then, stamp }: Read): boolean {
  return !stamp && !!now && !!then && "answer" in now && "answer" in then && now.answer === then.answer;
}

export function digestOf(read: Read): string {
  const { result } = read;
  return (read.digest ??= "error" in result! ? "error" : digest(result!.answer));
}

/** Data up to these lengths is used as its own digest. */
const VERBATIM = { text: 200, json: 50_000 };

/**
 * A fingerprint of plain data. Two CRCs, forwards and backwards, make 64 bits, which is enough against accidental
 * collisions. Node's crypto module takes longer to load than a small project's files take to check.
 */
export function digest(data: unknown): string {
  const [kind, text] =
    typeof data === "string" ? (["text", data] as const) : (["json", JSON.stringify(data) ?? ""] as const);
  if (text.length <= VERBATIM[kind]) return `${kind[0]}=${text}`;
  const bytes = Buffer.from(text);
  return `${kind[0]}#${bytes.length}:${crc32(bytes)}:${crc32(bytes.reverse())}`;
}

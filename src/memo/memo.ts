import { deserialize, serialize } from "node:v8";
import { digestOf, Inputs, type Read } from "./inputs.js";

/** The source to pass for a computation that depends on its key alone. */
export const NO_SOURCE = new Inputs({}).tracked;

interface Entry {
  value: unknown;
  reads: Read[];
  /** Whether the value is plain data that is worth keeping on disk. */
  isSaved: boolean;
  isUsed: boolean;
}

/** The format on disk. Entries share reads, so each read is stored once and referred to by index. */
interface Saved {
  /** JSON, which is faster than V8's serializer for many short strings. */
  reads: string;
  entries: [key: string, value: unknown, reads: number[]][];
}

type SavedRead = [operation: string, argument: string, digest: string, stamp: string | null];

/**
 * A cache of computed values, each with the reads that it depends on. A value is invalidated when one of those reads
 * gives a different result. So a computation must depend on nothing but its key and its source.
 */
export class Memo {
  /** Whether there is anything new to write to disk. */
  isChanged = false;
  /** False for a memo that serves one build only, and so need not track dependencies. */
  readonly isLasting: boolean = true;
  private readonly entries = new Map<string, Entry>();

  /** `bytes` come from `serialize`. */
  constructor(bytes?: Uint8Array) {
    if (!bytes) return;
    const saved = deserialize(bytes) as Saved;
    const reads = (JSON.parse(saved.reads) as SavedRead[]).map((read): Read => {
      return { operation: read[0], argument: read[1], digest: read[2], stamp: read[3] ?? undefined };
    });
    for (const [key, value, places] of saved.entries)
      this.entries.set(key, {
        value,
        reads: places.map((place) => reads[place]!),
        isSaved: true,
        isUsed: false,
      });
  }

  static forOneBuild(): Memo {
    return Object.assign(new Memo(), { isLasting: false });
  }

  get isEmpty(): boolean {
    return this.entries.size === 0;
  }

  /** Returns the cached value if it is still valid, or computes it. The value is kept in memory only. */
  get<Source extends object, T>(key: string, source: Source, compute: (source: Source) => T): T {
    return this.computed(key, source, compute, false);
  }

  /** As `get`, for plain data that is worth keeping on disk. */
  getSaved<Source extends object, T>(key: string, source: Source, compute: (source: Source) => T): T {
    return this.computed(key, source, compute, true);
  }

  /**
   * Returns the cached value if it is still valid, or else tells `onStale` which read changed. With `keep`, it serves
   * work that is batched or asynchronous.
   */
  recall<T>(key: string, source: object = NO_SOURCE, onStale?: (read: Read) => void): T | undefined {
    return this.validEntry(key, source, onStale)?.value as T | undefined;
  }

  /**
   * The cached value even if it is stale, with its reads split by validity, for callers that update it incrementally.
   */
  last<T>(key: string, source: object): { value: T; holding: Read[]; stale: Read[] } | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    const inputs = Inputs.of(source);
    const [holding, stale]: [Read[], Read[]] = [[], []];
    for (const past of entry.reads) {
      const read = inputs.confirm(past);
      (read ? holding : stale).push(read ?? past);
    }
    return { value: entry.value as T, holding, stale };
  }

  /** Stores a value with its dependencies. It is written to disk, so it must be plain data. */
  keep(key: string, value: unknown, reads: Iterable<Read> = []): void {
    this.entries.set(key, { value, reads: [...reads], isSaved: true, isUsed: true });
    this.isChanged = true;
  }

  forget(key: string): void {
    this.entries.delete(key);
  }

  /** Evicts the entries that have not been used since the last sweep. */
  sweep(): void {
    this.entries.forEach((entry, key) => {
      if (!entry.isUsed) this.entries.delete(key);
      entry.isUsed = false;
    });
  }

  serialize(): Buffer {
    this.isChanged = false;
    const places = new Map<Read, number>();
    const placeOf = (read: Read): number => places.get(read) ?? places.set(read, places.size).size - 1;
    const entries: Saved["entries"] = [];
    this.entries.forEach(({ value, reads, isSaved }, key) => {
      if (isSaved) entries.push([key, value, reads.map(placeOf)]);
    });
    const reads = [...places.keys()].map((read): SavedRead => [
      read.operation,
      read.argument,
      digestOf(read),
      read.stamp ?? null,
    ]);
    return serialize({ reads: JSON.stringify(reads), entries } satisfies Saved);
  }

  private computed<Source extends object, T>(
    key: string,
    source: Source,
    compute: (source: Source) => T,
    isSaved: boolean,
  ): T {
    const known = this.validEntry(key, source);
    if (known) return known.value as T;
    const reads = new Set<Read>();
    try {
      const value = compute(this.isLasting ? Inputs.of(source).recordingIn(reads) : source);
      this.entries.set(key, { value, reads: [...reads], isSaved, isUsed: true });
      this.isChanged ||= isSaved;
      return value;
    } finally {
      Inputs.passOn(reads, source);
    }
  }

  private validEntry(key: string, source: object, onStale?: (read: Read) => void): Entry | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    const inputs = Inputs.of(source);
    const { reads } = entry;
    for (let index = 0; index < reads.length; index++) {
      const past = reads[index]!;
      const read = inputs.confirm(past);
      if (!read) return void onStale?.(past);
      // The file was touched but its text is the same. Saving its new stamp spares the next run from reading it.
      if (read.stamp && read.stamp !== past.stamp) this.isChanged ||= entry.isSaved;
      reads[index] = read;
    }
    Inputs.passOn(reads, source);
    entry.isUsed = true;
    return entry;
  }
}

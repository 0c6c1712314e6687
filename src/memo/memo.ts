import { deserialize, serialize } from "node:v8";
import { digestOf, Inputs, type Read } from "./inputs.js";

/** For a computation that depends on its key alone. */
export const NO_SOURCE = new Inputs({}).tracked;

interface Entry {
  value: unknown;
  reads: Read[];
  /** Whether the value is plain data that is worth keeping on disk. */
  isSaved: boolean;
  isUsed: boolean;
}

/** Entries share reads, which are stored once each. */
interface Saved {
  /** As JSON, which is the quicker for many short strings. */
  reads: string;
  entries: [key: string, value: unknown, reads: number[]][];
}

type SavedRead = [operation: string, argument: string, digest: string, stamp: string | null];

/**
 * Values by key, each with what was read to compute it, and each good for as long as those reads give the same
 * answers. A computation may depend on nothing but its key and its source. It saves time, and never changes a result.
 */
export class Memo {
  /** Whether `serialize` would give anything new. */
  isChanged = false;
  /** False where the source cannot change while the memo is in use, so that no read need be noted. */
  readonly isLasting: boolean = true;
  private readonly entries = new Map<string, Entry>();

  /** `bytes` are what `serialize` gave. */
  constructor(bytes?: Uint8Array) {
    if (bytes) this.load(bytes);
  }

  static forOneBuild(): Memo {
    return Object.assign(new Memo(), { isLasting: false });
  }

  load(bytes: Uint8Array): void {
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

  get isEmpty(): boolean {
    return this.entries.size === 0;
  }

  /** Computes a value, unless the last one holds. It lasts no longer than the process. */
  get<Source extends object, T>(key: string, source: Source, compute: (source: Source) => T): T {
    return this.computed(key, source, compute, false);
  }

  /** As `get`, for plain data that is worth keeping on disk. */
  getSaved<Source extends object, T>(key: string, source: Source, compute: (source: Source) => T): T {
    return this.computed(key, source, compute, true);
  }

  /** With `keep`, for work that is done in batches, or awaited. `onStale` learns of a read that has changed. */
  recall<T>(key: string, source: object = NO_SOURCE, onStale?: (read: Read) => void): T | undefined {
    return this.holding(key, source, onStale)?.value as T | undefined;
  }

  /** The last value whether or not it holds, for work that can be brought up to date. */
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

  /** The value is plain data, and outlasts the process. */
  keep(key: string, value: unknown, reads: Iterable<Read> = []): void {
    this.entries.set(key, { value, reads: [...reads], isSaved: true, isUsed: true });
    this.isChanged = true;
  }

  forget(key: string): void {
    this.entries.delete(key);
  }

  /** Forgets what nothing has used since the last sweep. */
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
    const known = this.holding(key, source);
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

  private holding(key: string, source: object, onStale?: (read: Read) => void): Entry | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    const inputs = Inputs.of(source);
    const { reads } = entry;
    for (let index = 0; index < reads.length; index++) {
      const past = reads[index]!;
      const read = inputs.confirm(past);
      if (!read) return void onStale?.(past);
      // A file that had to be read to tell now has a stamp that spares the next reading.
      if (read.stamp && read.stamp !== past.stamp) this.isChanged ||= entry.isSaved;
      reads[index] = read;
    }
    Inputs.passOn(reads, source);
    entry.isUsed = true;
    return entry;
  }
}

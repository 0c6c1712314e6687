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

type SavedRead = [operation: string, argument: string, digest: string, stamp: string | null];
type SavedEntry = { key: string; value: unknown; reads: SavedRead[] };

/**
 * Values by key, each with what was read to compute it, and each good for as long as those reads give the same
 * answers. A computation may depend on nothing but its key and its source. It saves time, and never changes a result.
 */
export class Memo {
  /** Whether `serialize` would give anything new. */
  isChanged = false;
  private readonly entries = new Map<string, Entry>();

  /** `saved` is what `serialize` gave. */
  constructor(saved?: string) {
    for (const { key, value, reads: stored } of JSON.parse(saved ?? "[]") as SavedEntry[]) {
      const reads = stored.map(([operation, argument, digest, stamp]) => {
        return { operation, argument, digest, stamp: stamp ?? undefined };
      });
      this.entries.set(key, { value, reads, isSaved: true, isUsed: false });
    }
  }

  get isEmpty(): boolean {
    return this.entries.size === 0;
  }

  /** Computes a value, unless the last one holds. It lasts no longer than the process. */
  get<Source extends object, T>(key: string, source: Source, compute: (source: Source) => T): T {
    const inputs = Inputs.of(source);
    const known = this.holding(key, inputs);
    if (known) return known.value as T;
    const reads = new Set<Read>();
    const value = compute(inputs.recordingIn(reads));
    this.entries.set(key, { value, reads: [...reads], isSaved: false, isUsed: true });
    return value;
  }

  /** As `get`, for plain data that is worth keeping on disk. */
  async getSaved<Source extends object, T>(
    key: string,
    source: Source,
    compute: (source: Source) => T | Promise<T>,
  ): Promise<T> {
    const inputs = Inputs.of(source);
    const known = this.holding(key, inputs);
    if (known) return known.value as T;
    const reads = new Set<Read>();
    const value = await compute(inputs.recordingIn(reads));
    this.keep(key, value, reads);
    return value;
  }

  /** With `keep`, for work that is done in batches. `onStale` learns what has changed. */
  recall<T>(key: string, source: object = NO_SOURCE, onStale?: (read: Read) => void): T | undefined {
    return this.entries.has(key) ? (this.holding(key, Inputs.of(source), onStale)?.value as T) : undefined;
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
    for (const [key, entry] of this.entries) {
      if (!entry.isUsed) this.entries.delete(key);
      entry.isUsed = false;
    }
  }

  serialize(): string {
    this.isChanged = false;
    const saved = (read: Read): SavedRead => [
      read.operation,
      read.argument,
      digestOf(read),
      read.stamp ?? null,
    ];
    const entries = [...this.entries].filter(([, { isSaved }]) => isSaved);
    return JSON.stringify(
      entries.map(([key, { value, reads }]): SavedEntry => ({ key, value, reads: reads.map(saved) })),
    );
  }

  private holding(key: string, inputs: Inputs<object>, onStale?: (read: Read) => void): Entry | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    for (const [index, past] of entry.reads.entries()) {
      const read = inputs.confirm(past);
      if (!read) return void onStale?.(past);
      // A file that had to be read to tell now has a stamp that spares the next reading.
      if (read.stamp && read.stamp !== past.stamp) this.isChanged ||= entry.isSaved;
      entry.reads[index] = read;
    }
    entry.isUsed = true;
    return entry;
  }
}

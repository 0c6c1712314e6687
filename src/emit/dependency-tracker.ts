import { Inputs, type Memo, type Read } from "../memo/index.js";
import type { Schema, SchemaId } from "../model/index.js";
import type { Lookups } from "./lookups.js";
import { withWatchedTypes } from "./schema-content.js";

/** The draft is what the checker is shown, to infer the types that the output needs. */
export type Purpose = "output" | "draft";

/** The dependencies of one computation. */
interface Trace {
  reads: Set<Read>;
  /** It has used something that `Lookups` does not cover, so its result cannot be cached. */
  isUntracked: boolean;
  /** It has changed what the whole file shares, as by claiming a name or adding a warning. */
  hasEffect: boolean;
}

interface Shared {
  value: unknown;
  trace: Trace;
  /** The trace that `trace` was last merged into. */
  user?: Trace;
}

interface Cached<Value> {
  value: Value;
  schemas: SchemaId[];
}

const emptyTrace = (): Trace => ({ reads: new Set(), isUntracked: false, hasEffect: false });

/**
 * Records what each schema's declarations depend on, and reuses them until one of those dependencies changes.
 * A lookup may add an import to the file, and validating the dependencies in order adds it again.
 */
export class DependencyTracker {
  /** Every call is recorded as a dependency of the running computation. */
  readonly lookups: Lookups;
  /** Reading the type of a member of one of these is recorded too. */
  readonly schemas: Map<SchemaId, Schema>;
  private readonly inputs: Inputs<Lookups>;
  private trace = emptyTrace();
  private readonly shared = new Map<unknown, Map<unknown, Shared>>();
  /** Schemas that were read by a computation with an effect. Their declarations may depend on it, and are not cached. */
  private readonly affected = new Set<SchemaId>();

  constructor(
    lookups: Lookups,
    schemas: ReadonlyMap<SchemaId, Schema>,
    private readonly memo: Memo,
    private readonly purpose: Purpose,
  ) {
    this.inputs = new Inputs(lookups);
    this.lookups = this.inputs.recordingIn({ add: (read) => this.trace.reads.add(read) });
    this.schemas = new Map(
      [...schemas].map(([id, schema]) => [id, withWatchedTypes(schema, () => this.lookups.memberTypes(id))]),
    );
  }

  /** Cached from one build to the next. The output reuses the draft's value unless that shows an inferred type. */
  cached<Value>(name: string, id: SchemaId, compute: () => Value): Value {
    const key = `${this.purpose} ${name} ${id}`;
    const ofDraft = this.purpose === "output" ? this.recall<Value>(`draft ${name} ${id}`) : undefined;
    const known = ofDraft ?? this.recall<Value>(key);
    if (known) return known.value;
    const { value, trace } = this.traced(() => {
      this.lookups.options("");
      this.lookups.schema(id);
      return compute();
    });
    const schemas: SchemaId[] = [];
    for (const { operation, argument } of trace.reads) if (operation === "schema") schemas.push(argument);
    if (trace.hasEffect) for (const each of schemas) this.affected.add(each);
    if (!trace.isUntracked && !this.isAffected(schemas)) this.memo.keep(key, { value, schemas }, trace.reads);
    return value;
  }

  /** Computed once in the file. Every caller inherits the value's dependencies. */
  once<Value>(kind: unknown, key: unknown, compute: () => Value): Value {
    let byKey = this.shared.get(kind);
    if (!byKey) this.shared.set(kind, (byKey = new Map()));
    let known = byKey.get(key);
    if (!known) byKey.set(key, (known = this.traced(compute)));
    if (known.user !== this.trace) this.merge(known.trace);
    known.user = this.trace;
    return known.value as Value;
  }

  untracked<T>(value: T): T {
    this.trace.isUntracked = true;
    return value;
  }

  mutable<T>(value: T): T {
    this.trace.hasEffect = true;
    return this.untracked(value);
  }

  private recall<Value>(key: string): Cached<Value> | undefined {
    const known = this.memo.recall<Cached<Value>>(key, this.inputs.tracked);
    return known && this.isAffected(known.schemas) ? undefined : known;
  }

  private isAffected(schemas: SchemaId[]): boolean {
    return schemas.some((each) => this.affected.has(each));
  }

  private traced<Value>(compute: () => Value): { value: Value; trace: Trace } {
    const outer = this.trace;
    const trace = (this.trace = emptyTrace());
    try {
      return { value: compute(), trace };
    } finally {
      this.trace = outer;
    }
  }

  private merge({ reads, isUntracked, hasEffect }: Trace): void {
    const { trace } = this;
    trace.isUntracked ||= isUntracked;
    trace.hasEffect ||= hasEffect;
    // A walk over the whole model has many reads, and they are of no use: nothing that depends on it is cached.
    if (reads.size > 0 && (!isUntracked || hasEffect)) reads.forEach((read) => trace.reads.add(read));
  }
}

import { Inputs, Memo, type Read } from "../memo/index.js";
import type { Schema, SchemaId } from "../model/index.js";
import type { Project } from "../project/index.js";
import type { Lookups } from "./lookups.js";
import { withWatchedTypes } from "./schema-content.js";

/** A draft and the output are cached apart. */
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

/** The parts of a draft that the output of the same build can reuse, by that build's project. */
const partsOfDrafts = new WeakMap<Project, Memo>();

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
  private readonly outermost = emptyTrace();
  private trace = this.outermost;
  private readonly shared = new Map<unknown, Map<unknown, Shared>>();
  /** Schemas that were read by a computation with an effect. Their declarations may depend on it, and are not cached. */
  private readonly affected = new Set<SchemaId>();

  constructor(
    lookups: Lookups,
    schemas: ReadonlyMap<SchemaId, Schema>,
    private readonly project: Project,
    private readonly purpose: Purpose,
  ) {
    this.inputs = new Inputs(lookups);
    this.lookups = this.inputs.recordingIn({ add: (read) => this.trace.reads.add(read) });
    this.schemas = new Map(
      [...schemas].map(([id, schema]) => [id, withWatchedTypes(schema, () => this.lookups.memberTypes(id))]),
    );
    if (purpose === "draft" && !partsOfDrafts.has(project)) partsOfDrafts.set(project, new Memo());
  }

  /** Cached from one build to the next. */
  section<Value>(id: SchemaId, compute: () => Value): Value {
    return this.cached(this.project.memo, `${this.purpose} ${id}`, id, compute);
  }

  /** Cached from a draft to the output of the same build. */
  part<Value>(name: string, id: SchemaId, compute: () => Value): Value {
    const memo = partsOfDrafts.get(this.project);
    return memo ? this.cached(memo, `${name} ${id}`, id, compute) : compute();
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

  private cached<Value>(memo: Memo, key: string, id: SchemaId, compute: () => Value): Value {
    const isNested = this.trace !== this.outermost;
    const known = memo.recall<Cached<Value>>(key, isNested ? this.lookups : this.inputs.tracked);
    const isAffected = (each: SchemaId): boolean => this.affected.has(each);
    if (known && !known.schemas.some(isAffected)) return known.value;
    const { value, trace } = this.traced(() => {
      this.lookups.options("");
      this.lookups.schema(id);
      return compute();
    });
    const schemas: SchemaId[] = [];
    for (const { operation, argument } of trace.reads) if (operation === "schema") schemas.push(argument);
    if (trace.hasEffect) for (const each of schemas) this.affected.add(each);
    if (!trace.isUntracked && !schemas.some(isAffected)) memo.keep(key, { value, schemas }, trace.reads);
    if (isNested) this.merge(trace);
    return value;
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

import type { Obj, Value } from "../../evaluate/index.js";

/** What Typegoose keeps between calls. */
export class TypegooseState {
  /** The arguments of `setGlobalOptions`. */
  readonly globalOptions: Value[] = [];
  /** The one schema of each embedded class. It is undefined while that is being built. */
  readonly embedded = new Map<Obj, Obj | undefined>();
  /** The classes that a schema has been built from, and their bases. */
  readonly built = new Set<Obj>();
  /** Each gives what a `ref` refers to. */
  readonly refs: (() => Value)[] = [];
  hasModels = false;
}

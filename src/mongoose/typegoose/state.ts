import type { ts } from "@ts-morph/common";
import type { Obj, Value } from "../../evaluate/index.js";

export interface CachedModel {
  schema: Obj;
  /** The merged options of the first call. */
  options: Obj;
  /** Whether that call gave schema options of its own. */
  hasOverrides: boolean;
  /** The file that was running then. */
  home: string;
}

/** What Typegoose keeps between calls. */
export class TypegooseState {
  /** The arguments of `setGlobalOptions`. */
  readonly globalOptions: Value[] = [];
  /** The one schema of each embedded class. It is undefined while that is being built. */
  readonly embedded = new Map<Obj, Obj | undefined>();
  /** The classes that a schema has been built from, and their bases. */
  readonly built = new Set<Obj>();
  /** The target of each `ref`, as a function, since it may not be defined yet. */
  readonly refs: (() => Value)[] = [];
  /** The models that Typegoose hands back on a second call, by class and name. */
  readonly cached = new Map<Obj, Map<Value, CachedModel>>();
  /** The calls that got a cached model here, but that may run first in the application, with other options. */
  readonly contested = new Set<ts.Node>();
  hasModels = false;
}

import type { ts } from "@ts-morph/common";
import type { Journal } from "../branching/journal.js";
import type { Isolation } from "../isolation.js";
import type { Machine } from "../machine.js";
import type { Scope } from "../scope.js";
import type { Unknown } from "./unknown.js";

export type Primitive = string | number | bigint | boolean | null | undefined;

/** A value of the evaluated code. It never holds a real object of mtgen's process, so that code cannot escape. */
export type Value = Primitive | Obj | Unknown;

/** A property or a variable. Never changed in place, so that containers and their saved states can share it. */
export interface Slot {
  readonly value?: Value;
  /** The declaration or assignment that it comes from. */
  readonly node?: ts.Node;
  /** The slot may be absent: it was set under an unknown condition. */
  readonly maybe?: boolean;
  /** Not enumerable. */
  readonly hidden?: boolean;
  readonly getter?: Value;
  readonly setter?: Value;
  /** Computes the value on demand, in place of `value`. */
  readonly lazy?: Lazy;
}

export interface Lazy {
  read(): Value;
}

/** The mutable state of an object or a scope, which the journal saves and restores. */
export interface State {
  slots: Map<string, Slot>;
  /** The elements of an array or a Set, or the entries of a Map. */
  items: Value[] | undefined;
  /** Set if there may be further keys, whose names are unknown. */
  open: Unknown | undefined;
}

/** An object or a scope: anything that holds slots. Call `journal.touch` before changing its state. */
export class Container implements State {
  private ownSlots = new Map<string, Slot>();
  private readonly isolation: Isolation;
  items: Value[] | undefined = undefined;
  open: Unknown | undefined = undefined;
  readonly serial: number;
  readonly epoch: number;
  /** The module that created it. */
  readonly home: string;

  constructor(journal: Journal) {
    this.serial = journal.created++;
    this.epoch = journal.epoch;
    this.isolation = journal.isolation;
    this.home = journal.isolation.home;
  }

  get slots(): Map<string, Slot> {
    this.isolation.see(this.home);
    return this.ownSlots;
  }

  set slots(slots: Map<string, Slot>) {
    this.ownSlots = slots;
  }
}

export interface Call {
  self: Value;
  args: Value[];
  node: ts.Node;
  newTarget?: Obj;
}

export type Native = (m: Machine, call: Call) => Value;

export interface Closure {
  node: ts.FunctionLikeDeclaration | ts.ClassLikeDeclaration;
  scope: Scope;
  /** The class or object whose prototype `super` means. */
  home?: Obj;
}

export type Kind = "object" | "array" | "function" | "map" | "set" | "promise" | "regexp" | "date";

/** Every property is set from the start, so that all objects have one hidden class in V8. */
export class Obj extends Container {
  closure?: Closure = undefined;
  native?: Native = undefined;
  /** See `Machine.stub`. */
  ignoresArguments?: boolean = undefined;
  name?: string = undefined;
  /** The variable that it was first assigned to. A top-level variable is preferred to a local one. */
  variable?: ts.VariableDeclaration = undefined;
  /** The TypeScript enum that this object is, or that this array lists, as after `Object.values(Role)`. */
  enumeration?: ts.EnumDeclaration = undefined;
  /** Computes a property that is not in `slots`, like the `get` trap of a Proxy. */
  missing?: (key: string, node: ts.Node) => Slot | undefined = undefined;
  /** Puts every property that `missing` could compute into `slots`. Called before the keys are listed. */
  fill?: () => void = undefined;

  constructor(
    journal: Journal,
    readonly kind: Kind,
    public prototype: Obj | Unknown | null,
  ) {
    super(journal);
  }
}

export function isKind<K extends Kind>(value: Value, kind: K): value is Obj & { kind: K } {
  return value instanceof Obj && value.kind === kind;
}

export function isPrimitive(value: Value): value is Primitive {
  return typeof value !== "object" || value === null;
}

/** A `throw` on its way to a `catch`. Not an Error, since nobody needs its stack. */
export class Thrown {
  constructor(readonly value: Value) {}
}

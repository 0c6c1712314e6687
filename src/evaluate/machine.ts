import type { ts } from "@ts-morph/common";
import type { Project } from "../project/index.js";
import type { References } from "../names/index.js";
import type { Exit } from "./branching/branches.js";
import { Budget, LIMITS, pastLimit } from "./budget.js";
import { Realm } from "./builtins/realm.js";
import { Journal } from "./branching/journal.js";
import { Isolation } from "./isolation.js";
import { Modules } from "./modules/modules.js";
import type { Unknown } from "./values/unknown.js";
import { Obj, type Kind, type Native, type Slot, type Container, type Value } from "./values/values.js";

/** How the evaluator learns about the library that the code uses, such as Mongoose. */
export interface Environment {
  /** The folder that the application is taken to start in. */
  readonly workingDirectory: string;
  /** Follows the names in annotations to their declarations. */
  readonly references: References;
  /** Whether a type that a stand-in package exports is a class, and not an alias or an interface. */
  isClassType(specifier: string, path: string[]): boolean;
  /** The exports of a stand-in for a package. The real source of such a package is never read. */
  module(specifier: string): Value;
  describes(specifier: string): boolean;
  /** The value of a name that the code uses but does not declare. */
  global(name: string): Value;
  /** The value of a property that the library recognizes by its name alone, even on an unknown object. */
  memberOfUnknown(owner: Unknown, key: string, node: ts.Node): Value;
  /** Whether a module is run for its effects, and not only for what it exports. */
  isEntry(file: string): boolean;
  /** Whether running this code could affect the library's state, as a call of `model()` does. */
  isRelevant(node: ts.Node): boolean;
  /** Whether a function that is given this object, such as a schema, could change the result. */
  isSignificant(value: Obj): boolean;
  /** Called when an object is passed to a function that cannot be evaluated. */
  escaped(value: Obj, callee: Unknown, node: ts.Node): void;
}

/** The state of one evaluation. */
export class Machine {
  readonly isolation = new Isolation();
  readonly journal = new Journal(this.isolation);
  readonly budget = new Budget(this.journal);
  readonly realm = new Realm(this);
  readonly modules = new Modules(this);
  /** The closures made from each declaration that `environment.isRelevant`. */
  readonly functions = new Map<ts.Node, Obj[]>();
  readonly entered = new Set<ts.Node>();
  /** The top-level statements that threw, and the never-called functions that threw when they were tried. */
  readonly thrown: ts.Node[] = [];
  /** The TypeScript enums that have been evaluated. */
  readonly enums = new Map<ts.EnumDeclaration, Obj>();
  /** The declarations of the functions that are running. */
  stack: ts.Node[] = [];
  /** Early exits under unknown conditions, waiting for the end of their loop or function. */
  exits: Exit[] = [];
  nesting = 0;
  /** How many branches with an unknown condition enclose the running code. */
  unknownConditions = 0;
  /** How many `try` blocks the running code is in. */
  tries = 0;
  /** Counts the places where the real code might have thrown, so that a `try` can tell whether its `catch` may run. */
  risks = 0;
  /** While set, what comes from a package is unknown, and no package is loaded. */
  skipsPackages = false;

  constructor(
    readonly project: Project,
    readonly environment: Environment,
  ) {}

  get home(): string {
    return this.isolation.home;
  }

  create(kind: Kind, prototype: Obj | Unknown | null = this.realm.prototype(kind)): Obj {
    return new Obj(this.journal, kind, prototype);
  }

  object(properties?: Record<string, Value>, node?: ts.Node): Obj {
    const object = this.create("object");
    for (const key in properties) object.slots.set(key, { value: properties[key], node });
    return object;
  }

  array(items: Value[], node?: ts.Node): Obj {
    const array = this.create("array");
    this.budget.spend(items.length);
    const isTooLong = items.length > LIMITS.arrayLength;
    array.items = isTooLong ? [pastLimit("arrayLength", node).derive({ count: "many" })] : items;
    return array;
  }

  text(text: string, node: ts.Node): Value {
    this.budget.spend(text.length >> 4);
    return text.length > LIMITS.stringLength
      ? pastLimit("stringLength", node).derive({ type: "string" })
      : text;
  }

  function(name: string, native: Native): Obj {
    return Object.assign(this.create("function"), { name, native });
  }

  /** A built-in function that never looks at its arguments, so that no import has to be loaded for them. */
  stub(name: string, native: Native): Obj {
    return Object.assign(this.function(name, native), { ignoresArguments: true });
  }

  /** A built-in class with an empty prototype. */
  class(name: string, native: Native = () => undefined): Obj {
    const made = this.function(name, native);
    made.slots.set("prototype", { value: this.object(), hidden: true });
    return made;
  }

  /** Gives an object the built-in functions of a table, each made when it is first read. */
  provide(target: Obj, table: Record<string, Native>, otherwise?: Obj["missing"]): Obj {
    const made = new Map<string, Slot>();
    target.missing = (key, node) => {
      if (!made.has(key) && Object.hasOwn(table, key)) {
        made.set(key, { value: this.function(key, table[key] as Native), hidden: true });
      }
      return made.get(key) ?? otherwise?.(key, node);
    };
    return target;
  }

  noteFunction(node: ts.Node, made: Obj): void {
    if (!this.environment.isRelevant(node)) return;
    const known = this.functions.get(node);
    if (known) known.push(made);
    else this.functions.set(node, [made]);
  }

  put(container: Container, key: string, slot: Slot): void {
    this.journal.touch(container);
    container.slots.set(key, slot);
  }

  remove(container: Container, key: string): void {
    this.journal.touch(container);
    container.slots.delete(key);
  }

  /** Records that a container may have further keys, whose names are unknown. */
  leaveOpen(container: Container, why: Unknown): void {
    this.journal.touch(container);
    container.open ??= why;
  }

  /** Runs code as the module `home`. See `Isolation` for `since`. */
  at<T>(home: string, run: () => T, since: number = this.journal.created): T {
    return this.isolation.at(home, since, run);
  }

  /** Whether running this might have thrown in the real code. */
  isRisky(run: () => void): boolean {
    const { risks } = this;
    run();
    return this.risks > risks;
  }

  /** Creates an object that belongs to no module and survives the undoing of a branch, such as a built-in. */
  inWorld<T>(make: () => T): T {
    return this.at("", () => this.journal.outside(make));
  }

  /**
   * Runs code outside the current branch, call stack and budget. A module's code must not depend on who imports it
   * first.
   */
  independently<T>(run: () => T): T {
    const { stack, exits, unknownConditions, tries, skipsPackages } = this;
    Object.assign(this, { stack: [], exits: [], unknownConditions: 0, tries: 0, skipsPackages: false });
    try {
      return this.journal.outside(() => this.budget.afresh(run));
    } finally {
      Object.assign(this, { stack, exits, unknownConditions, tries, skipsPackages });
    }
  }
}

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

/** What the evaluator is told about the library whose use it follows. */
export interface Environment {
  /** The folder that the application is taken to start in. */
  readonly workingDirectory: string;
  /** Follows the names in annotations to their declarations. */
  readonly references: References;
  /** Whether a type of a described package is the class of that name, and not an alias or an interface. */
  isClassType(specifier: string, path: string[]): boolean;
  /** A package that is described, not read. */
  module(specifier: string): Value;
  describes(specifier: string): boolean;
  /** A name that the code uses but does not declare. */
  global(name: string): Value;
  /** A property that means something whatever it is read from. */
  memberOfUnknown(owner: Unknown, key: string, node: ts.Node): Value;
  /** Whether a module is run for its effects, and not only for what it exports. */
  isEntry(file: string): boolean;
  /** Whether running this code could have an effect that matters. */
  isRelevant(node: ts.Node): boolean;
  /** Whether handing this to a function could have an effect that matters. */
  isSignificant(value: Obj): boolean;
  /** The value was handed to code that cannot be followed. */
  escaped(value: Obj, callee: Unknown, node: ts.Node): void;
}

/** The state of one evaluation. */
export class Machine {
  readonly isolation = new Isolation();
  readonly journal = new Journal(this.isolation);
  readonly budget = new Budget(this.journal);
  readonly realm = new Realm(this);
  readonly modules = new Modules(this);
  /** The functions made from each relevant declaration. */
  readonly functions = new Map<ts.Node, Obj[]>();
  readonly entered = new Set<ts.Node>();
  /** The statements at the top of a module, and the entered functions, that ended in a throw. */
  readonly thrown: ts.Node[] = [];
  /** The TypeScript enums that have been evaluated. */
  readonly enums = new Map<ts.EnumDeclaration, Obj>();
  /** The declarations of the functions that are running. */
  stack: ts.Node[] = [];
  /** Early exits under unknown conditions, waiting for the end of their loop or function. */
  exits: Exit[] = [];
  nesting = 0;
  /** How many unknown conditions the running code is under. */
  doubts = 0;
  /** How many `try` blocks the running code is in. */
  tries = 0;
  /** Counts the times that the real code might have thrown. */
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

  /** Records that a container may have keys which cannot be named. */
  leaveOpen(container: Container, why: Unknown): void {
    this.journal.touch(container);
    container.open ??= why;
  }

  /** Does work that belongs to another module. What that had before `since` was there for others to read. */
  at<T>(home: string, run: () => T, since: number = this.journal.created): T {
    return this.isolation.at(home, since, run);
  }

  /** Whether running this might have thrown in the real code. */
  isRisky(run: () => void): boolean {
    const { risks } = this;
    run();
    return this.risks > risks;
  }

  /** Makes what all code shares, and what no branch can undo. */
  inWorld<T>(make: () => T): T {
    return this.at("", () => this.journal.outside(make));
  }

  /** Runs code that does not depend on the branch or the function that happens to ask for it first. */
  independently<T>(run: () => T): T {
    const { stack, exits, doubts, tries, skipsPackages } = this;
    Object.assign(this, { stack: [], exits: [], doubts: 0, tries: 0, skipsPackages: false });
    try {
      return this.journal.outside(() => this.budget.afresh(run));
    } finally {
      Object.assign(this, { stack, exits, doubts, tries, skipsPackages });
    }
  }
}

import type { Journal } from "./branching/journal.js";
import { Container, type Obj, type Slot, type Value } from "./values/values.js";

/** The values of `this`, `arguments`, `super` and `new.target` in a function, and in the arrows inside it. */
interface Frame {
  self: Value;
  args: Value[];
  callee?: Obj;
  newTarget?: Obj;
}

export class Scope extends Container {
  constructor(
    journal: Journal,
    readonly parent: Scope | undefined,
    readonly frame: Frame,
    /** The module that the code is in. */
    readonly file: string,
  ) {
    super(journal);
    if (parent) journal.isolation.see(parent.home);
  }

  child(journal: Journal, frame: Frame = this.frame): Scope {
    return new Scope(journal, this, frame, this.file);
  }

  holder(name: string): Scope | undefined {
    return this.slots.has(name) ? this : this.parent?.holder(name);
  }

  find(name: string): Slot | undefined {
    return this.slots.get(name) ?? this.parent?.find(name);
  }
}

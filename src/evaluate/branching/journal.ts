import type { Isolation } from "../isolation.js";
import type { State, Container } from "../values/values.js";

/** A snapshot of all state, held as the old state of each container that has changed since. */
export interface Mark {
  readonly saved: Map<Container, State>;
  readonly serial: number;
  readonly epoch: number;
}

/** An undo log, which lets both branches of an unknown condition run from the same state. */
export class Journal {
  created = 0;
  /** How many slots and items have been saved. They count against the budget. */
  copied = 0;
  epoch = 0;
  private epochs = 0;
  private marks: Mark[] = [];

  constructor(readonly isolation: Isolation) {}

  mark(): Mark {
    const mark = { saved: new Map(), serial: this.created, epoch: this.epoch };
    this.marks.push(mark);
    return mark;
  }

  release(mark: Mark): void {
    const index = this.marks.lastIndexOf(mark);
    if (index >= 0) this.marks.splice(index, 1);
  }

  /** Goes back to the marked moment, and releases the mark. */
  restore(mark: Mark): void {
    this.release(mark);
    for (const [container, state] of mark.saved) {
      this.touch(container);
      Object.assign(container, state);
    }
  }

  touch(container: Container): void {
    this.isolation.change(container);
    if (this.marks.length === 0) return;
    for (const mark of this.marks) {
      this.copied++;
      const isNewer = container.epoch === mark.epoch && container.serial >= mark.serial;
      if (isNewer || mark.saved.has(container)) continue;
      this.copied += container.slots.size + (container.items?.length ?? 0);
      mark.saved.set(container, {
        slots: new Map(container.slots),
        items: container.items?.slice(),
        open: container.open,
      });
    }
  }

  /** Runs code whose effects no current mark may undo, such as the loading of a module. */
  outside<T>(run: () => T): T {
    const { marks, epoch } = this;
    this.marks = [];
    this.epoch = ++this.epochs;
    try {
      return run();
    } finally {
      this.marks = marks;
      this.epoch = epoch;
    }
  }
}

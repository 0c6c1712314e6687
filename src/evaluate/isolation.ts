import type { Container } from "./values/values.js";

/**
 * Finds the isolated modules, which can be evaluated again by themselves after an edit: no other module reads their
 * objects, and they change no other module's. The rest are "entangled". Every container reports its own reads and
 * writes here, so the evaluator's rules need not.
 */
export class Isolation {
  /**
   * The module that owns new objects. A called function runs as its caller's module. Empty while built-ins are made.
   */
  home = "";
  readonly entangled = new Set<string>();
  /** The outermost running module, whose imports led to the running code. */
  private entry = "";
  private readonly running: string[] = [];
  /** Containers with a lower serial existed before the running code began, so other modules may have read them. */
  private since = 0;

  at<T>(home: string, since: number, run: () => T): T {
    if (home === this.home) return run();
    const { home: outerHome, entry: outerEntry, since: outerSince } = this;
    // The result of an import cycle depends on which of its modules is loaded first.
    if (home !== "" && this.running.includes(home)) this.entangle();
    this.running.push(outerHome);
    this.enter(home, outerEntry || home, since);
    try {
      return run();
    } finally {
      this.running.pop();
      this.enter(outerHome, outerEntry, outerSince);
    }
  }

  see(home: string): void {
    if (home !== this.entry && home !== "" && this.entry !== "") this.entangled.add(home);
  }

  change({ home, serial }: Container): void {
    if (home !== this.entry && (home !== this.home || serial < this.since)) this.entangle();
  }

  /** Marks the outermost running module as affecting other modules, or as depending on what they did. */
  entangle(): void {
    this.entangled.add(this.entry);
  }

  private enter(home: string, entry: string, since: number): void {
    this.home = home;
    this.entry = entry;
    this.since = since;
  }
}

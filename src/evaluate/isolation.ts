import type { Container } from "./values/values.js";

/**
 * Knows whose code is running, and finds the modules that keep to themselves: no other sees their objects, and they
 * change no other's. Every container reports here when it is read or touched, so no rule of the evaluator has to.
 */
export class Isolation {
  /** The module whose code is running, where a function runs at its caller's. Empty while built-ins are made. */
  home = "";
  readonly entangled = new Set<string>();
  /** The module on whose behalf that code runs. */
  private entry = "";
  private readonly running: string[] = [];
  /** Containers from before this serial were there for others to read before the running code began. */
  private since = 0;

  at<T>(home: string, since: number, run: () => T): T {
    if (home === this.home) return run();
    const { home: outerHome, entry: outerEntry, since: outerSince } = this;
    // What comes of a cycle of imports depends on who enters it first.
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

  /** The running code bears on others, or depends on what they have done. */
  entangle(): void {
    this.entangled.add(this.entry);
  }

  private enter(home: string, entry: string, since: number): void {
    this.home = home;
    this.entry = entry;
    this.since = since;
  }
}

/**
 * Whose state something is: a module's, by its path, or else a name for what several may come to share, such as
 * `model User`.
 */
export type Home = string;

/** The globals, the built-ins and the described packages, which any code can read unnoticed. */
export const WORLD: Home = "";
/** Whatever depends on this, or changes it, depends on all that has run. */
export const EVERYTHING: Home = "everything";

/** Modules that bear on each other, and on no others. */
export interface Cluster {
  /** The homes that belong to this cluster alone. */
  claimed: Set<Home>;
  /** Those, and the homes that it only reads, as other clusters may. */
  reached: Set<Home>;
  /** Whether it changes the world, and so bears on every cluster after all. */
  isAmbient: boolean;
  steps: number;
}

/**
 * Records which modules could have made a difference to each other, so that a watcher need not evaluate all of
 * them again. Reading a module that nobody changes ties nothing together. Where the order of two readers could
 * matter, the home is claimed, and all who reach it are then one cluster.
 */
export class DependencyGraph {
  /** Whose code is running. A function runs at its caller's home. */
  home: Home = WORLD;
  private readonly outer: Home[] = [];
  private readonly uses = new Map<Home, Set<Home>>();
  private readonly claimed = new Set<Home>();
  private readonly ambient = new Set<Home>();
  private readonly steps = new Map<Home, number>();

  /** Runs at another home. Coming back to one that is still at work is a cycle, whose result depends on its start. */
  at<T>(home: Home, run: () => T): T {
    const before = this.home;
    if (home === before) return run();
    if (home !== WORLD && this.outer.includes(home)) this.claim(home);
    else this.use(home);
    this.outer.push(before);
    this.home = home;
    try {
      return run();
    } finally {
      this.home = this.outer.pop()!;
    }
  }

  use(home: Home): void {
    if (home === this.home || home === WORLD || this.home === WORLD) return;
    const used = this.uses.get(this.home);
    if (used) used.add(home);
    else this.uses.set(this.home, new Set([home]));
  }

  claim(home: Home): void {
    this.use(home);
    if (home === WORLD) this.ambient.add(this.home);
    else this.claimed.add(home);
  }

  charge(steps: number): void {
    this.steps.set(this.home, (this.steps.get(this.home) ?? 0) + steps);
  }

  /** The homes that these lead to, nearest first. */
  *reachedFrom(starts: readonly Home[]): Iterable<Home> {
    const seen = new Set(starts);
    for (const home of seen) {
      yield home;
      for (const next of [...(this.uses.get(home) ?? [])].sort()) seen.add(next);
    }
  }

  /** Undefined where something depends on everything. */
  clusters(): Cluster[] | undefined {
    if (this.claimed.has(EVERYTHING)) return undefined;
    const surroundings = [...this.claimed].map((home) => [home, this.around(home)] as const);
    const clusters = new Map<Home, Cluster>();
    for (const [home, reached] of surroundings) {
      const isAmbient = [...reached].some((each) => this.ambient.has(each));
      const steps = this.steps.get(home) ?? 0;
      clusters.set(home, { claimed: new Set([home]), reached: new Set(reached), isAmbient, steps });
    }
    for (const [home, reached] of surroundings) {
      for (const other of reached) {
        const [own, theirs] = [clusters.get(home)!, clusters.get(other)];
        if (!theirs || theirs === own) continue;
        const [large, small] = own.reached.size < theirs.reached.size ? [theirs, own] : [own, theirs];
        for (const each of small.reached) large.reached.add(each);
        for (const each of small.claimed) {
          large.claimed.add(each);
          clusters.set(each, large);
        }
        large.isAmbient ||= small.isAmbient;
        large.steps += small.steps;
      }
    }
    return [...new Set(clusters.values())];
  }

  /** What a home reaches without passing through another that is claimed. */
  private around(start: Home): Set<Home> {
    const reached = new Set([start]);
    for (const home of reached) {
      if (home !== start && this.claimed.has(home)) continue;
      for (const next of this.uses.get(home) ?? []) reached.add(next);
    }
    return reached;
  }
}

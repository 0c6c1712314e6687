import { setFlagsFromString } from "node:v8";

/** The V8 of Node 20 to 22. That of Node 24 has a quicker optimizer in between, and gains nothing. */
const GAINS = /^1[12]\./.test(process.versions.v8);

let isHurried = false;

/**
 * A build of a second or two ends before V8's optimizer has paid for itself: most of its time goes into inlining, and
 * it takes the other cores from the collector and from Prettier. Without inlining, optimized code comes much sooner.
 */
export function hurryOptimizer(isWanted: boolean): void {
  if (!GAINS || isHurried === isWanted) return;
  isHurried = isWanted;
  setFlagsFromString(isWanted ? "--no-turbo-inlining" : "--turbo-inlining");
}

/** V8 refuses bytecode that was stored under other flags. */
export function withUsualFlags<T>(run: () => T): T {
  const wasHurried = isHurried;
  hurryOptimizer(false);
  try {
    return run();
  } finally {
    hurryOptimizer(wasHurried);
  }
}

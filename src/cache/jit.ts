import { setFlagsFromString } from "node:v8";

/** The majors of V8 on which this has been measured, those of Node 20 to 24. A flag that V8 lacks is an error. */
const IS_KNOWN = /^1[1-3]\./.test(process.versions.v8);

let isHurried = false;

/**
 * A build of a second or two ends before V8's optimizer has paid for itself: most of its time goes into inlining, and
 * it takes the other cores from the collector and from Prettier. Without inlining, optimized code comes much sooner.
 */
export function hurryOptimizer(isWanted: boolean): void {
  if (!IS_KNOWN || isHurried === isWanted) return;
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

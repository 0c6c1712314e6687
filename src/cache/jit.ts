import { setFlagsFromString } from "node:v8";

/** The V8 of Node 20 to 22. That of Node 24 has a quicker optimizer in between, and gains nothing. */
const GAINS = /^1[12]\./.test(process.versions.v8);

/** The optimizer's dearest passes, all of which are optional. */
const PASSES = ["inline-array-builtins", "escape", "load-elimination", "loop-peeling"];

/**
 * The optimizer may be at work on another thread when these change, so none may be a flag that two of its steps have to
 * agree on. `--max-inlined-bytecode-size` and `--turbo-loop-variable` are such flags, and can abort the process.
 */
const FLAGS = {
  usual: [
    ...PASSES.map((pass) => `--turbo-${pass}`),
    "--max-inlined-bytecode-size-cumulative=920",
    "--semi-space-growth-factor=2",
  ],
  hurried: [
    ...PASSES.map((pass) => `--no-turbo-${pass}`),
    "--max-inlined-bytecode-size-cumulative=0",
    "--semi-space-growth-factor=16",
  ],
};

let isHurried = false;

/**
 * A build of a second or two ends before V8's optimizer has paid for itself, and that takes the other cores from the
 * collector and from Prettier. With fewer passes, and only the smallest functions inlined, optimized code comes much
 * sooner. The young generation also grows at once to the size that such a build would reach anyway.
 */
export function hurryOptimizer(isWanted: boolean): void {
  if (!GAINS || isHurried === isWanted) return;
  isHurried = isWanted;
  setFlagsFromString(FLAGS[isWanted ? "hurried" : "usual"].join(" "));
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

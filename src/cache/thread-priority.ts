import { readdirSync } from "node:fs";
import { availableParallelism, getPriority, setPriority } from "node:os";

/** A greater step would starve the other threads where the machine is busy with other work. */
const STEP = 7;
const LOWEST = 19;

/**
 * On two cores, V8's helper threads and Prettier's keep taking the core of the main one, which alone decides when a
 * build ends. On Linux each thread has a priority of its own. It cannot be raised again, so this is not for a watcher.
 */
export function favourMainThread(): void {
  if (process.platform !== "linux" || availableParallelism() !== 2) return;
  try {
    const threads = readdirSync("/proc/self/task").map(Number);
    // Under the /proc of another namespace, these numbers would mean other processes.
    if (!threads.includes(process.pid)) return;
    const lower = Math.min(getPriority() + STEP, LOWEST);
    for (const thread of threads) if (thread !== process.pid) setPriority(thread, lower);
  } catch {
    // Where the system forbids it, the build only takes a little longer.
  }
}

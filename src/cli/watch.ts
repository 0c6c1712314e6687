import { setTimeout as sleep } from "node:timers/promises";
import { Builder } from "../cache/index.js";
import type { Invocation } from "./arguments.js";
import { FolderWatcher } from "./folder-watcher.js";
import type { Outcome } from "./outcome.js";
import { report } from "./reporters.js";
import { runOnce, type Run } from "./run.js";

/** Lets the several events of one save arrive before the rebuild starts. */
const SETTLE = 5;
/** Polling covers file systems that send no events. It slows down so as to take a fiftieth of the time at most. */
const POLL = { least: 2000, factor: 50 };

/**
 * Runs until interrupted. An event is only a reason to look: the builder's record of its inputs decides whether to
 * rebuild, exactly as it does for a cached run.
 */
export async function watch(invocation: Invocation): Promise<number> {
  const builder = new Builder(true);
  const state = { isHinted: false, isStopped: false, wake: (): void => {} };
  const hint = (): void => {
    state.isHinted = true;
    state.wake();
  };
  const stop = (): void => {
    state.isStopped = true;
    state.wake();
  };
  const folders = new FolderWatcher(hint);
  process.on("SIGINT", stop).on("SIGTERM", stop);

  let last: Run | undefined;
  while (!state.isStopped) {
    state.isHinted = false;
    const run = await runOnce(invocation, builder, last ? process.uptime() * 1000 : 0);
    const { outcome, command, inputs } = run;
    const written = [outcome.output ?? [], outcome.result?.files.map(({ path }) => path) ?? []].flat();
    const outputs = written.map((argument) => ({ operation: "read", argument }));
    if (folders.follow([...inputs, ...outputs])) state.isHinted = true;
    const isNews = !last || differs(outcome, last.outcome);
    if (isNews) report(outcome, command, invocation.request.cwd);
    if (!last && command.reporter !== "json") process.stderr.write("Watching for changes. Ctrl-C stops.\n");
    last = run;

    if (!state.isHinted && !state.isStopped) {
      const patience = Math.max(POLL.least, isNews ? 0 : outcome.milliseconds * POLL.factor);
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => (timer = setTimeout((state.wake = resolve), patience)));
      clearTimeout(timer);
    }
    // Saving waits for a quiet moment, so that it never delays a rebuild.
    if (!state.isHinted && run.store) builder.save(run.store);
    await sleep(SETTLE);
  }
  folders.close();
  return 0;
}

function differs(now: Outcome, before: Outcome): boolean {
  const errors = ({ diagnostics }: Outcome): string =>
    JSON.stringify(diagnostics.filter(({ severity }) => severity === "error"));
  return now.status === "written" || now.result !== before.result || errors(now) !== errors(before);
}

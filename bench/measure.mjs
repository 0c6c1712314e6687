import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, watch, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const local = (path) => fileURLToPath(new URL(path, import.meta.url));
export const MTGEN = local("../bin/mtgen.js");
export const TSGEN = local("../node_modules/mongoose-tsgen/bin/run");
const PROBE = local("probe.cjs");

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

// A variable such as NODE_EXTRA_CA_CERTS slows the start of every Node process, which would flatter the ratios.
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")),
);
const environment = (folder) => ({ ...inherited, MTGEN_CACHE_DIR: `${folder}-cache` });

/** Wall time of one whole process, and with `probed` its peak memory. */
export function timeProcess(folder, args, { probed = true } = {}) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, probed ? ["-r", PROBE, ...args] : args, {
    cwd: folder,
    env: environment(folder),
    encoding: "utf8",
  });
  const ms = performance.now() - started;
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed:\n${stdout}${stderr}`);
  return { ms, stdout, mb: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024 };
}

/**
 * Runs the cases in turn, so that a change in the machine's load falls on all alike. Gives the medians. A case that gives
 * nothing sits that round out.
 */
export function interleave(rounds, cases) {
  const samples = Array.from({ length: rounds }, (_, round) => cases.map((each) => each(round)));
  return cases.map((_, index) => {
    const runs = samples.flatMap((round) => round[index] ?? []);
    return { ms: median(runs.map(({ ms }) => ms)), mb: median(runs.map(({ mb }) => mb)) };
  });
}

/** Starts `mtgen --watch`. `save` gives the time until the output holds `marker`; `heap` is taken after a collection. */
export async function startWatcher(folder) {
  const output = join(folder, "src/interfaces/mongoose.gen.d.ts");
  const child = spawn(process.execPath, ["--expose-gc", "-r", PROBE, MTGEN, "--watch"], {
    cwd: folder,
    env: environment(folder),
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  await new Promise((resolve, reject) => {
    child.stderr.on("data", (chunk) => chunk.includes("Watching") && resolve());
    child.on("exit", () => reject(new Error("The watcher stopped.")));
  });
  const events = watch(dirname(output));

  async function save(path, text, marker, pause) {
    await sleep(pause);
    const started = performance.now();
    writeFileSync(join(folder, path), text);
    for (;;) {
      await once(events, "change", { signal: AbortSignal.timeout(120_000) });
      const ms = performance.now() - started;
      if (readFileSync(output, "utf8").includes(marker)) return ms;
    }
  }

  async function heap() {
    // The rebuild is not over until it has reported, and looked at its own output.
    await sleep(1000);
    child.send("heap");
    const [bytes] = await once(child, "message");
    return bytes / 2 ** 20;
  }

  async function stop() {
    events.close();
    child.kill("SIGINT");
    await once(child, "exit");
  }

  return { save, heap, stop };
}

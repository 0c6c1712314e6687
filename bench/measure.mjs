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

/** Node cannot tell the CPU time of a child. Bash can, with that of the processes that the child has waited for. */
const TIMED = ["-c", 'TIMEFORMAT="took %R %U %S"; time "$@"', "bash", process.execPath];

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median of each figure of some runs: `ms` of wall time, `cpu` in milliseconds, and `mb` at the peak. */
export function medians(runs) {
  return Object.fromEntries(["ms", "cpu", "mb"].map((key) => [key, median(runs.map((run) => run[key]))]));
}

// A variable such as NODE_EXTRA_CA_CERTS slows the start of every Node process, which would flatter the ratios.
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")),
);
const environment = (folder) => ({ ...inherited, LC_ALL: "C", MTGEN_CACHE_DIR: `${folder}-cache` });

/** Wall and CPU time of one whole process, and with `probed` its peak memory. */
export function timeProcess(folder, args, { probed = true, statuses = [0] } = {}) {
  const { status, stdout, stderr } = spawnSync(
    "bash",
    [...TIMED, ...(probed ? ["-r", PROBE] : []), ...args],
    {
      cwd: folder,
      env: environment(folder),
      encoding: "utf8",
    },
  );
  if (!statuses.includes(status)) throw new Error(`node ${args.join(" ")} failed:\n${stdout}${stderr}`);
  const [ms, user, system] = /took (.*)\n$/
    .exec(stderr)[1]
    .split(" ")
    .map((seconds) => seconds * 1000);
  return { ms, cpu: user + system, stdout, mb: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024 };
}

/**
 * Runs the cases in turn, so that a change in the machine's load falls on all alike, and gives the medians of each.
 * A case skips a round by returning undefined.
 */
export async function interleave(rounds, cases) {
  const samples = cases.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, run] of cases.entries()) samples[index].push(await run(round));
  return samples.map((runs) => medians(runs.filter(Boolean)));
}

/** Starts `mtgen --watch`. `save` measures an edit until the output holds `marker`; `heap` is taken after a collection. */
export async function startWatcher(command, folder) {
  const output = join(folder, "src/interfaces/mongoose.gen.d.ts");
  const child = spawn(process.execPath, ["--expose-gc", "-r", PROBE, command, "--watch"], {
    cwd: folder,
    env: environment(folder),
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  await new Promise((resolve, reject) => {
    child.stderr.on("data", (chunk) => chunk.includes("Watching") && resolve());
    child.on("exit", () => reject(new Error("The watcher stopped.")));
  });
  const events = watch(dirname(output));

  async function ask(figure) {
    child.send(figure);
    return (await once(child, "message"))[0];
  }

  async function save({ path, text, marker }) {
    const cpuBefore = await ask("cpu");
    const started = performance.now();
    writeFileSync(join(folder, path), text);
    for (;;) {
      await once(events, "change", { signal: AbortSignal.timeout(120_000) });
      const ms = performance.now() - started;
      if (readFileSync(output, "utf8").includes(marker)) return { ms, cpu: (await ask("cpu")) - cpuBefore };
    }
  }

  async function heap() {
    // The rebuild is not over until it has reported, and looked at its own output.
    await sleep(1000);
    return (await ask("heap")) / 2 ** 20;
  }

  async function stop() {
    events.close();
    child.kill("SIGINT");
    await once(child, "exit");
  }

  return { save, heap, stop };
}

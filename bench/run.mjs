// npm run bench [-- CASE...] [-- --write]: prints the table of docs/performance.md; --write puts it there.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { interleave, median, MTGEN, startWatcher, timeProcess, TSGEN } from "./measure.mjs";
import { modelSource, writeProject } from "./project.mjs";

const scratch = mkdtempSync(join(tmpdir(), "mtgen-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const time = (ms) => (ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(2)} s`);
const cost = ({ ms, mb }) => `${time(ms)}, ${Math.round(mb)} MB`;
const times = (ratio) => `${ratio.toFixed(1)} times`;
const kind = (annotated) => `return types ${annotated ? "written" : "inferred"}`;

function project(count, annotated = true, formatted = false) {
  const folder = mkdtempSync(join(scratch, "app-"));
  writeProject(folder, count, { annotated });
  if (formatted) writeFileSync(join(folder, ".prettierrc"), "singleQuote: true");
  return folder;
}

/** The arguments of an edit that adds a field to one of 100 models. */
function edit(number, annotated) {
  const [index, marker] = [number % 100, `added${number}x`];
  const text = modelSource(index, 100, { annotated }).replace("...tracking,", `$& ${marker}: String,`);
  return [`src/models/ledger${index}.ts`, text, marker];
}

function besideTsgen(annotated, target, holds) {
  const [own, theirs] = [project(100, annotated), project(100, annotated)];
  const [mtgen, tsgen] = interleave(3, [
    () => interleave(3, [() => timeProcess(own, [MTGEN, "--no-cache"])])[0],
    () => timeProcess(theirs, [TSGEN]),
  ]);
  const ratio = tsgen.ms / mtgen.ms;
  const beside = `${times(ratio)} faster than mongoose-tsgen (${cost(tsgen)})`;
  return [[`100 models, no cache, ${kind(annotated)}`, cost(mtgen), beside, target, holds(ratio, mtgen)]];
}

async function watched(annotated, limit, formatted = false) {
  const watcher = await startWatcher(project(100, annotated, formatted));
  const samples = [];
  for (let number = 0; number < 21; number++)
    samples.push(await watcher.save(...edit(number, annotated), 500));
  await watcher.stop();
  const [middle, slowest] = [median(samples), Math.max(...samples)];
  return [
    `Watch, save to output, ${formatted ? "with Prettier" : kind(annotated)}`,
    time(middle),
    `slowest ${time(slowest)}`,
    time(limit),
    middle <= limit,
  ];
}

/** Each gives rows of: case, figure, comparison, target, and whether the target holds. */
const CASES = {
  written: () =>
    besideTsgen(true, "20 times faster, under 200 MB", (ratio, { mb }) => ratio >= 20 && mb < 200),
  inferred: () => besideTsgen(false, "5 times faster", (ratio) => ratio >= 5),

  formatted() {
    const folder = project(100, true, true);
    const [run] = interleave(5, [() => timeProcess(folder, [MTGEN, "--no-cache"])]);
    return [["100 models, no cache, with Prettier", cost(run), "", "", undefined]];
  },

  unchanged() {
    const folder = project(100);
    timeProcess(folder, [MTGEN]);
    const commands = [["-e", "0"], [MTGEN], [MTGEN, "--check"]];
    const [bare, ...runs] = interleave(
      31,
      commands.map((args) => () => timeProcess(folder, args, { probed: false })),
    );
    return runs.map(({ ms }, index) => [
      `100 models, nothing changed, \`${["mtgen", "mtgen --check"][index]}\``,
      time(ms),
      `${times(ms / bare.ms)} \`node -e 0\` (${time(bare.ms)})`,
      "2.5 times",
      ms / bare.ms <= 2.5,
    ]);
  },

  edited: () =>
    [true, false].map((annotated) => {
      const folder = project(100, annotated);
      timeProcess(folder, [MTGEN]);
      const [run] = interleave(5, [
        (round) => {
          const [path, text] = edit(round, annotated);
          writeFileSync(join(folder, path), text);
          return timeProcess(folder, [MTGEN]);
        },
      ]);
      return [`100 models, one edited, ${kind(annotated)}`, cost(run), "", "", undefined];
    }),

  watch: async () => [await watched(true, 150), await watched(false, 1000), await watched(true, 150, true)],

  large() {
    const [small, large] = interleave(
      3,
      [project(100), project(1000)].map((folder) => () => timeProcess(folder, [MTGEN, "--no-cache"])),
    );
    const ratio = large.ms / small.ms;
    const holds = ratio <= 10 && large.mb < 600;
    return [
      [
        "1,000 models, no cache",
        cost(large),
        `${times(ratio)} the time of 100`,
        "10 times, under 600 MB",
        holds,
      ],
    ];
  },

  async memory() {
    const watcher = await startWatcher(project(100));
    const heaps = [];
    for (let number = 1; number <= 500; number++) {
      await watcher.save(...edit(number, true), 0);
      if (number === 100 || number === 500) heaps.push(await watcher.heap());
    }
    await watcher.stop();
    const [early, late] = heaps.map((mb) => `${mb.toFixed(1)} MB`);
    return [
      ["Watch, heap after 500 edits", late, `${early} after 100`, "within 5%", heaps[1] <= heaps[0] * 1.05],
    ];
  },
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { write: { type: "boolean" } },
});
if (positionals.some((name) => !(name in CASES)) || (values.write && positionals.length > 0)) {
  console.error(`Usage: npm run bench -- [--write | ${Object.keys(CASES).join(" ")}]`);
  process.exit(2);
}

const lines = ["| Case | mtgen | Comparison | Target | Met |", "|-|-|-|-|-|"];
for (const name of positionals.length > 0 ? positionals : Object.keys(CASES)) {
  console.error(`Measuring: ${name}`);
  for (const row of await CASES[name]()) {
    lines.push(`| ${row.slice(0, -1).join(" | ")} | ${{ true: "yes", false: "no" }[row.at(-1)] ?? ""} |`);
  }
}
const machine = `${availableParallelism()} cores of ${cpus()[0].model.trim()}, ${process.platform}, Node ${process.versions.node}`;
const load = `The five-minute load average at the end, the benchmark's own work included, was ${loadavg()[1].toFixed(1)}.`;
const table = await format(`${lines.join("\n")}\n\nMeasured on ${machine}.\n${load}\n`, {
  parser: "markdown",
});
console.log(table);

if (values.write) {
  const page = new URL("../docs/performance.md", import.meta.url);
  const figures = /(?<=<!-- figures -->\n\n)[^]*(?=\n<!-- end of figures -->)/;
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(figures, () => table),
  );
}

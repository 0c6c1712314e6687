// Prints the figures of docs/performance.md, and whether each target holds. See USAGE.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, loadavg, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { measureApplication } from "./applications.mjs";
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

/** mongoose-tsgen takes half a minute, so it runs in every other round. */
function besideTsgen(annotated, variants) {
  const projects = variants.map(({ formatted }) => project(100, annotated, formatted));
  const [tsgen, ...runs] = interleave(15, [
    (round) => (round % 2 === 1 ? timeProcess(project(100, annotated), [TSGEN]) : undefined),
    ...projects.map((folder) => () => timeProcess(folder, [MTGEN, "--no-cache"])),
  ]);
  return variants.map(({ formatted, least, mb = Infinity }, index) => {
    const ratio = tsgen.ms / runs[index].ms;
    return [
      `100 models, no cache, ${kind(annotated)}${formatted ? ", with Prettier" : ""}`,
      cost(runs[index]),
      `${times(ratio)} faster than mongoose-tsgen (${cost(tsgen)})`,
      `${least} times faster${mb < Infinity ? `, under ${mb} MB` : ""}`,
      ratio >= least && runs[index].mb < mb,
    ];
  });
}

/** The rows for the typical application. Each one's own figures go to `perApplication`. */
function applications() {
  if (folders.length === 0) return [];
  const commands = [MTGEN, ...(baseline ? [join(baseline, "bin/mtgen.js")] : [])];
  const all = folders.map((folder) => measureApplication(folder, commands, scratch));
  const versus = (ratio) => `${times(ratio)} faster than ${versionOf(baseline)}`;
  const cell = ([own, old]) => time(own.ms) + (old ? ` (${versionOf(baseline)}: ${time(old.ms)})` : "");
  for (const { name, models, isFormatted, uncached, edited } of all)
    perApplication.push([name, models, isFormatted ? "yes" : "no", cell(uncached), cell(edited)]);
  return [
    ["no cache", "uncached", 2],
    ["one field added", "edited", 3],
  ].map(([label, key, least]) => {
    const row = [`Real application, ${label}`, time(median(all.map((each) => each[key][0].ms)))];
    if (!baseline) return [...row, "", "", undefined];
    const ratio = median(all.map(({ [key]: [own, old] }) => old.ms / own.ms));
    return [...row, versus(ratio), `${least} times faster than 0.2.0`, ratio >= least];
  });
}

function versionOf(build) {
  return JSON.parse(readFileSync(join(build, "package.json"), "utf8")).version;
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
  applications,
  written: () => besideTsgen(true, [{ least: 40, mb: 200 }]),
  inferred: () => besideTsgen(false, [{ least: 5 }, { formatted: true, least: 15 }]),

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

  watch: async () => [await watched(true, 150), await watched(false, 200), await watched(true, 150, true)],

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

const USAGE = `Usage: npm run bench -- [APPLICATION...] [--baseline BUILD] [--only CASE]... [--write]
  APPLICATION  The folder of a real application, installed. It is copied, and left as it is.
  BUILD        The folder of another build of mtgen, to compare with on the applications.
  CASE         One of: ${Object.keys(CASES).join(", ")}.
  --write      Puts the figures of all cases in docs/performance.md.`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    baseline: { type: "string" },
    only: { type: "string", multiple: true },
    write: { type: "boolean" },
  },
});
// npm runs scripts in the package's folder.
const given = (path) => resolve(process.env.INIT_CWD ?? ".", path);
const folders = positionals.map(given);
const baseline = values.baseline && given(values.baseline);
const { only = Object.keys(CASES), write } = values;
const isMissing = [...folders, ...(baseline ? [join(baseline, "bin/mtgen.js")] : [])].some(
  (path) => !existsSync(path),
);
if (isMissing || only.some((name) => !(name in CASES)) || (write && (values.only || folders.length === 0))) {
  console.error(USAGE);
  process.exit(2);
}

const [rows, perApplication] = [[], []];
for (const name of only) {
  console.error(`Measuring: ${name}`);
  rows.push(...(await CASES[name]()));
}

const machine = `${availableParallelism()} cores of ${cpus()[0].model.trim()}, ${process.platform}, Node ${process.versions.node}`;
const load = `The five-minute load average at the end, the benchmark's own work included, was ${loadavg()[1].toFixed(1)}.`;

function table(heading, body) {
  const lines = [heading, heading.map(() => "-"), ...body].map(
    (cells) => `| ${cells.slice(0, heading.length).join(" | ")} |`,
  );
  return body.length > 0 ? lines.join("\n") : "";
}

function report(heading) {
  const met = rows.map((row) => row.with(-1, { true: "yes", false: "no" }[row.at(-1)] ?? ""));
  const byApplication = table(
    ["Application", "Models", "Prettier", "No cache", "One field added"],
    perApplication,
  );
  return format([table(heading, met), byApplication, `Measured on ${machine}.\n${load}\n`].join("\n\n"), {
    parser: "markdown",
  });
}

const HEADING = ["Case", "mtgen", "Comparison"];
console.log(await report([...HEADING, "Target", "Met"]));
if (write) {
  const page = new URL("../docs/performance.md", import.meta.url);
  const figures = await report(HEADING);
  const place = /(?<=<!-- figures -->\n\n)[^]*(?=\n<!-- end of figures -->)/;
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(place, () => figures),
  );
}

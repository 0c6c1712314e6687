// Each case gives rows of `{ name, runs, note }`, where `runs` has the medians for each of the `commands`: this
// build's, and then the baseline's if there is one.
import { mkdtempSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { copyOf, measureApplication } from "./applications.mjs";
import { interleave, medians, startWatcher, timeProcess, TSGEN } from "./measure.mjs";
import { modelSource, writeProject } from "./project.mjs";
import { time, times } from "./report.mjs";

const WRITTEN = { label: "return types written", annotated: true };
const INFERRED = { label: "return types inferred", annotated: false };
const withPrettier = (variant) => ({ ...variant, label: `${variant.label}, with Prettier`, formatted: true });

function project({ scratch }, { annotated, formatted, source }, count = 100) {
  const folder = source ? copyOf(source, scratch).folder : mkdtempSync(join(scratch, "app-"));
  if (!source) writeProject(folder, count, { annotated });
  if (formatted) writeFileSync(join(folder, ".prettierrc"), "singleQuote: true");
  return folder;
}

/** An edit that adds a field to one of 100 models. */
function edit(number, { annotated }) {
  const [index, marker] = [number % 100, `added${number}x`];
  const text = modelSource(index, 100, { annotated }).replace("...tracking,", `$& ${marker}: String,`);
  return { path: `src/models/ledger${index}.ts`, text, marker };
}

function uncached(setup, variant, count) {
  return setup.commands.map((command) => {
    const folder = project(setup, variant, count);
    return () => timeProcess(folder, [command, "--no-cache"]);
  });
}

/** Gives each command a project that it has run in twice, by when its bytecode is stored, and a function to measure. */
function cached(setup, variant, measure) {
  return setup.commands.map((command) => {
    const folder = project(setup, variant);
    timeProcess(folder, [command]);
    editAndRun(command, folder, edit(99, variant));
    return (round) => measure(command, folder, round);
  });
}

function editAndRun(command, folder, { path, text }) {
  writeFileSync(join(folder, path), text);
  return timeProcess(folder, [command]);
}

/** Without Prettier and with it. mongoose-tsgen takes half a minute, so it runs in every fifth round. */
async function besideTsgen(setup, title, variant) {
  const variants = [variant, withPrettier(variant)];
  const [tsgen, ...runs] = await interleave(setup.rounds(15), [
    (round) => (setup.tsgen && round % 5 === 0 ? timeProcess(project(setup, variant), [TSGEN]) : undefined),
    ...variants.flatMap((each) => uncached(setup, each)),
  ]);
  return variants.map(({ label }) => {
    const own = runs.splice(0, setup.commands.length);
    const other = `mongoose-tsgen (${time(tsgen.ms)}, ${Math.round(tsgen.mb)} MB)`;
    const note = setup.tsgen ? `${times(tsgen.ms / own[0].ms)} as fast as ${other}` : "";
    return { name: `${title}, ${label}`, runs: own, note };
  });
}

async function inTurn(items, measure) {
  const rows = [];
  for (const item of items) rows.push(await measure(item));
  return rows.flat();
}

export const CASES = {
  async applications(setup) {
    const all = await inTurn(setup.applications, (folder) => measureApplication(folder, setup));
    return Object.entries({ uncached: "no cache", edited: "one field added" }).flatMap(([key, label]) => {
      const rows = all.map((each) => ({ name: `${each.name}, ${label}`, runs: each[key], note: each.note }));
      const runs = setup.commands.map((_, index) => medians(rows.map((row) => row.runs[index])));
      const typical = { name: `Real application, ${label}`, runs, note: `the median of ${all.length}` };
      return all.length > 0 ? [typical, ...rows.map((row) => ({ ...row, isDetail: true }))] : [];
    });
  },

  written: (setup) => besideTsgen(setup, "100 models, no cache", WRITTEN),
  inferred: (setup) => besideTsgen(setup, "100 models, no cache", INFERRED),
  projects: (setup) =>
    inTurn(setup.projects, (source) => besideTsgen(setup, basename(source), { label: "no cache", source })),

  unchanged: (setup) =>
    inTurn([[], ["--check"]], async (flags) => {
      const run = (command, folder) => timeProcess(folder, [command, ...flags], { probed: false });
      // These runs are so short that a quick benchmark can afford them all.
      const [bare, ...runs] = await interleave(31, [
        () => timeProcess(setup.scratch, ["-e", "0"], { probed: false }),
        ...cached(setup, WRITTEN, run),
      ]);
      const note = `${times(runs[0].ms / bare.ms)} \`node -e 0\` (${time(bare.ms)})`;
      return { name: `100 models, nothing changed, \`${["mtgen", ...flags].join(" ")}\``, runs, note };
    }),

  edited: (setup) =>
    inTurn([WRITTEN, INFERRED], async (variant) => {
      const run = (command, folder, round) => editAndRun(command, folder, edit(round, variant));
      const runs = await interleave(setup.rounds(11), cached(setup, variant, run));
      return { name: `100 models, one edited, ${variant.label}`, runs };
    }),

  watch: (setup) =>
    inTurn([WRITTEN, INFERRED, withPrettier(WRITTEN)], async (variant) => {
      const watchers = await inTurn(setup.commands, (each) => startWatcher(each, project(setup, variant)));
      const runs = await interleave(
        setup.rounds(21),
        watchers.map(
          ({ save }) =>
            (round) =>
              sleep(500).then(() => save(edit(round, variant))),
        ),
      );
      await inTurn(watchers, ({ stop }) => stop());
      return { name: `Watch, save to output, ${variant.label}`, runs };
    }),

  async large(setup) {
    const runs = await interleave(setup.rounds(3), uncached(setup, WRITTEN, 1000));
    return [{ name: `1,000 models, no cache, ${WRITTEN.label}`, runs }];
  },

  async memory(setup) {
    const runs = await inTurn(setup.commands, async (command) => {
      const watcher = await startWatcher(command, project(setup, WRITTEN));
      const heaps = [];
      for (let number = 1; number <= 500; number++) {
        await watcher.save(edit(number, WRITTEN));
        if (number === 100 || number === 500) heaps.push(await watcher.heap());
      }
      await watcher.stop();
      return { early: heaps[0], mb: heaps[1] };
    });
    return [{ name: "Watch, heap after 500 edits", runs, note: `${Math.round(runs[0].early)} MB after 100` }];
  },
};

// Prints the figures of docs/performance.md. See USAGE.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { CASES } from "./cases.mjs";
import { MTGEN } from "./measure.mjs";
import { report } from "./report.mjs";

const USAGE = `Usage: npm run bench -- [APPLICATION...] [OPTION...]
  APPLICATION       The folder of a real application, installed. It is copied, and left as it is.
  --project FOLDER  An installed project that mongoose-tsgen can read, to time both tools on. Can be repeated.
  --baseline BUILD  The folder of another build of mtgen. Each figure then shows its change from that build's.
  --only CASES      Some of: ${Object.keys(CASES).join(",")}
  --rounds N        Runs each command at most N times, but for those with nothing changed.
  --skip-tsgen      Leaves out mongoose-tsgen, which takes most of the time.
  --write           Puts the figures in docs/performance.md.`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    project: { type: "string", multiple: true, default: [] },
    baseline: { type: "string" },
    only: { type: "string" },
    rounds: { type: "string" },
    "skip-tsgen": { type: "boolean" },
    write: { type: "boolean" },
  },
});
// npm runs scripts in the package's folder.
const given = (path) => resolve(process.env.INIT_CWD ?? ".", path);
const [applications, projects] = [positionals.map(given), values.project.map(given)];
const commands = [MTGEN, ...(values.baseline ? [join(given(values.baseline), "bin/mtgen.js")] : [])];
const only = values.only?.split(",") ?? Object.keys(CASES);
const mostRounds = Number(values.rounds ?? Infinity);
const isFound = [...applications, ...projects, ...commands].every(existsSync);
if (!isFound || !only.every((name) => name in CASES) || !(mostRounds >= 1)) {
  console.error(USAGE);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "mtgen-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const rounds = (usual) => Math.min(usual, mostRounds);
const setup = { scratch, commands, applications, projects, rounds, tsgen: !values["skip-tsgen"] };

const rows = [];
for (const name of only) {
  console.error(`Measuring: ${name}`);
  rows.push(...(await CASES[name](setup)));
}

console.log(await report(rows, values.rounds));
if (values.write) {
  const page = new URL("../docs/performance.md", import.meta.url);
  const withoutBaseline = rows.map((row) => ({ ...row, runs: row.runs.slice(0, 1) }));
  const figures = await report(withoutBaseline, values.rounds);
  const place = /(?<=<!-- figures -->\n\n)[^]*(?=\n<!-- end of figures -->)/;
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(place, () => figures),
  );
}

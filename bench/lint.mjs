// Prints the figures of docs/lint.md: node bench/lint.mjs [--rounds N] [APPLICATION...]
// An application is the folder of a clone, installed or not, and is left as it is.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { ts } from "@ts-morph/common";
import { loadConfiguration } from "../dist/config/index.js";
import { diskFiles, findSources } from "../dist/files/index.js";
import { lintProject } from "../dist/lint/index.js";
import { openProject, walk } from "../dist/project/index.js";
import { interleave, MTGEN, timeProcess } from "./measure.mjs";
import { writeProject } from "./project.mjs";
import { time, times } from "./report.mjs";

const TAKES_FILTER = /^(find|findOne(And\w+)?|exists|countDocuments|(update|delete)(One|Many)|replaceOne)$/;
const SLIP = "Slip";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "5" } },
});
const scratch = mkdtempSync(join(tmpdir(), "mtgen-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

async function measure(folder) {
  const run = () => timeProcess(folder, [MTGEN, "lint", "--no-cache"], { statuses: [0, 1] });
  const [{ ms, cpu, mb }] = await interleave(Number(values.rounds), [run]);
  return { ms, cpu, text: `${time(ms)}, ${time(cpu)} of CPU, ${Math.round(mb)} MB` };
}

/** Each model has a controller with queries, one of which is handed its model. */
function writeApplication(count) {
  const folder = mkdtempSync(join(scratch, "app-"));
  writeProject(folder, count);
  mkdirSync(join(folder, "src/controllers"));
  for (let index = 0; index < count; index++) {
    const text = `import { Ledger${index} as Ledger } from "../models/ledger${index}";
export function list${index}(name?: string) {
  const filter: Record<string, unknown> = { stage: "open" };
  if (name) filter.name = name;
  return Ledger.find(filter).sort("-createdAt").populate("previous", "name");
}
export const book${index} = (id: string) => Ledger.updateOne({ _id: id }, { $push: { entries: { account: "a" } } });
export const totals${index} = () => Ledger.aggregate([{ $unwind: "$entries" }, { $group: { _id: "$entries.account" } }]);
export const purge${index} = (given: any) => given.deleteMany({ stage: "closed" });
purge${index}(Ledger);
`;
    writeFileSync(join(folder, `src/controllers/ledger${index}.ts`), text);
  }
  return folder;
}

/** The text with a slip in the first key of each literal filter, whatever the call is made on, and their lines. */
function withSlips(source) {
  const keys = [];
  walk(source, (node) => {
    const filter =
      ts.isCallExpression(node) && TAKES_FILTER.test(node.expression.name?.text ?? "") && node.arguments[0];
    const key = filter && ts.isObjectLiteralExpression(filter) && filter.properties[0]?.name;
    if (key && key.text && !key.text.startsWith("$")) keys.push(key);
  });
  let { text } = source;
  for (const key of keys.toSorted((a, b) => b.pos - a.pos)) {
    const value = ts.isShorthandPropertyAssignment(key.parent) ? `: ${key.text}` : "";
    text = `${text.slice(0, key.getStart())}"${key.text.replace(/^[^.]*/, `$&${SLIP}`)}"${value}${text.slice(key.end)}`;
  }
  return { text, lines: keys.map((key) => source.getLineAndCharacterOfPosition(key.getStart()).line + 1) };
}

function slipsCaught(cwd) {
  const { settings } = loadConfiguration({ cwd, options: {} }, diskFiles);
  const original = openProject(settings, diskFiles);
  const changed = new Map(
    findSources(diskFiles, { ...settings, include: [] }).flatMap((file) => {
      const { source } = original.parse(file);
      return source ? [[file, withSlips(source)]] : [];
    }),
  );
  const files = { ...diskFiles, read: (path) => changed.get(path)?.text ?? diskFiles.read(path) };
  const warned = new Set(
    lintProject(openProject(settings, files), settings, [])
      .diagnostics.filter(({ severity, message }) => severity === "warning" && message.includes(SLIP))
      .map(({ location }) => `${location.file}:${location.line}`),
  );
  const slips = [...changed].flatMap(([file, { lines }]) => lines.map((line) => `${file}:${line}`));
  return `${slips.filter((each) => warned.has(each)).length} of ${slips.length} slips caught`;
}

for (const folder of positionals.map((path) => diskFiles.realPath(resolve(path))))
  console.log(`${basename(folder)}: ${(await measure(folder)).text}; ${slipsCaught(folder)}`);

const [small, large] = [await measure(writeApplication(100)), await measure(writeApplication(1000))];
console.log(`700 files: ${small.text}`);
console.log(
  `7,000 files: ${large.text}; ${times(large.ms / small.ms)} as long, ${times(large.cpu / small.cpu)} the CPU`,
);

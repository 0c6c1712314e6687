import { availableParallelism, cpus, loadavg } from "node:os";
import { format } from "prettier";

export const time = (ms) => (ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(2)} s`);
export const times = (ratio) => `${ratio.toFixed(1)} times`;

const FIGURES = [
  { key: "ms", heading: "Time", print: time },
  { key: "cpu", heading: "CPU", print: time },
  { key: "mb", heading: "Memory", print: (mb) => `${Math.round(mb)} MB` },
];

/** As in "452 ms (+3%)", where the percentage is the change from the baseline. */
function cell([own, baseline], { key, print }) {
  if (!own[key]) return "";
  if (!baseline) return print(own[key]);
  const change = Math.round((own[key] / baseline[key] - 1) * 100);
  return `${print(own[key])} (${change > 0 ? "+" : ""}${change}%)`;
}

function table(rows) {
  const heading = ["Case", ...FIGURES.map((figure) => figure.heading), "Note"];
  const body = rows.map(({ name, runs, note = "" }) => [
    name,
    ...FIGURES.map((each) => cell(runs, each)),
    note,
  ]);
  const lines = [heading, heading.map(() => "-"), ...body].map((cells) => `| ${cells.join(" | ")} |`);
  return rows.length > 0 ? lines.join("\n") : "";
}

/** The rows as Markdown: the main cases, each real application by itself, and the machine. */
export function report(rows, rounds) {
  const machine = `${availableParallelism()} cores of ${cpus()[0].model.trim()}, ${process.platform}`;
  const parts = [
    table(rows.filter(({ isDetail }) => !isDetail)),
    table(rows.filter(({ isDetail }) => isDetail)),
    `Measured on ${machine}, Node ${process.versions.node}${rounds ? `, with \`--rounds ${rounds}\`` : ""}.
The five-minute load average at the end, the benchmark's own work included, was ${loadavg()[1].toFixed(1)}.`,
  ];
  return format(parts.join("\n\n"), { parser: "markdown" });
}

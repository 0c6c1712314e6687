import type { CommandOptions } from "../config/index.js";
import type { Diagnostic, Location } from "../diagnostics/index.js";
import { libraries, relativePath } from "../files/index.js";
import type { Result } from "../pipeline/index.js";
import { firstRunRemarks } from "./first-run.js";
import type { Outcome } from "./outcome.js";

type Color = "red" | "yellow" | "green" | "cyan" | "dim";

const SEVERITY_COLORS = { error: "red", warning: "yellow", note: "cyan" } as const;

/** How many warnings or notes of one code are shown before the rest are summed up. */
const FIRST_FEW = 5;

/** Where the generated text is printed, stdout holds nothing else. */
export function report(outcome: Outcome, options: CommandOptions, cwd: string): void {
  const { reporter, dryRun } = options;
  if (outcome.status === "printed") print("stdout", outcome.result?.text ?? "");
  const forPrograms = outcome.status === "printed" || dryRun ? "stderr" : "stdout";
  switch (reporter ?? "pretty") {
    case "json":
      return printLines(forPrograms, [asJson(outcome, cwd)]);
    case "github":
      printLines(
        forPrograms,
        outcome.diagnostics.map((each) => annotation(each, process.env.GITHUB_WORKSPACE || cwd)),
      );
      return printLines("stderr", [outcome.diff, summary(outcome, cwd)]);
    case "pretty":
      return printLines("stderr", [
        ...(options.verbose ? untiedList(outcome, cwd) : []),
        // The findings are what lint is run for, so none is summed up.
        ...prettyList(outcome.diagnostics, { verbose: options.verbose || outcome.status === "checked" }, cwd),
        outcome.diff?.replace(/^[-+].*/gm, (line) => paint(line.startsWith("+") ? "green" : "red", line)),
        summary(outcome, cwd),
        ...firstRunRemarks(outcome),
      ]);
  }
}

/** For a command that tells its own result. */
export function printDiagnostics(diagnostics: Diagnostic[], options: CommandOptions, cwd: string): void {
  printLines("stderr", prettyList(diagnostics, options, cwd));
}

function prettyList(diagnostics: Diagnostic[], { verbose }: CommandOptions, cwd: string): string[] {
  const byCode = new Map<string, Diagnostic[]>();
  for (const each of verbose ? [] : diagnostics) {
    if (!byCode.has(each.code)) byCode.set(each.code, []);
    if (each.severity !== "error") byCode.get(each.code)?.push(each);
  }
  // A sum of one would be no shorter than the diagnostic itself.
  const rests = [...byCode.values()].map((all) => all.slice(FIRST_FEW)).filter((rest) => rest.length > 1);
  const hidden = new Set(rests.flat());
  return [
    ...diagnostics.filter((each) => !hidden.has(each)).map((each) => pretty(each, cwd)),
    ...rests.map(sumOf),
  ];
}

function untiedList({ result }: Outcome, cwd: string): string[] {
  return (result?.queries?.untied ?? []).map((location) =>
    paint("dim", `${placeOf(location, cwd)} - not tied to a model`),
  );
}

function placeOf({ file, line, column }: Location, cwd: string): string {
  return `${relativePath(cwd, file)}:${line}:${column}`;
}

function sumOf(rest: Diagnostic[]): string {
  const { severity, code } = rest[0]!;
  const files = new Set(rest.flatMap(({ location }) => location?.file ?? [])).size;
  const where = files > 0 ? ` in ${count(files, "file")}` : "";
  return `… and ${rest.length} more ${paint(SEVERITY_COLORS[severity], `${severity}s`)} ${paint("dim", code)}${where}. --verbose lists them.`;
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

function printLines(stream: "stdout" | "stderr", lines: (string | undefined)[]): void {
  print(stream, lines.flatMap((line) => (line ? [`${line}\n`] : [])).join(""));
}

export function print(stream: "stdout" | "stderr", text: string): void {
  if (!text) return;
  if (process[stream].listenerCount("error") === 0) process[stream].on("error", ignoreClosedPipe);
  process[stream].write(text);
}

/** A reader such as `head` may leave before the end. */
function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") throw error;
}

export function paint(color: Color, text: string): string {
  const { NO_COLOR, TERM } = process.env;
  const isColored = process.stderr.isTTY && !NO_COLOR && TERM !== "dumb";
  return isColored ? libraries.colors().createColors(true)[color](text) : text;
}

export function pretty(diagnostic: Diagnostic, cwd: string): string {
  const { severity, code, location, hint } = diagnostic;
  const place = location && placeOf(location, cwd);
  const label = `${paint(SEVERITY_COLORS[severity], severity)} ${paint("dim", code)}`;
  const head = `${place ? `${paint("cyan", place)} - ` : ""}${label}: ${printable(withPath(diagnostic))}`;
  return hint ? `${head}\n${printable(hint).replace(/^/gm, "  ")}` : head;
}

function withPath({ path, message }: Diagnostic): string {
  return path && !message.includes(path) ? `${path}: ${message}` : message;
}

/** Names come from the user's files, and must not be able to drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (character) => `\\x${character.charCodeAt(0).toString(16)}`);
}

function summary(
  { status, result, output, diagnostics, milliseconds }: Outcome,
  cwd: string,
): string | undefined {
  if (result?.queries) return lintSummary(result.queries, diagnostics, milliseconds);
  if (!result?.text || !output || (status !== "written" && status !== "unchanged")) return undefined;
  const warnings = diagnostics.filter(({ severity }) => severity === "warning").length;
  const found = result.models > 0 ? count(result.models, "model") : count(result.standalone, "schema");
  const details = [
    ...(status === "unchanged" ? ["up to date"] : []),
    ...(warnings > 0 ? [count(warnings, "warning")] : []),
    `${milliseconds} ms`,
  ];
  const paths = [output, ...result.files.map(({ path }) => path)].map((path) => relativePath(cwd, path));
  return `${found} → ${paths.join(", ")} ${paint("dim", `(${details.join(", ")})`)}${statedRemark(result)}`;
}

function lintSummary(
  { checked, untied }: NonNullable<Result["queries"]>,
  diagnostics: Diagnostic[],
  milliseconds: number,
): string {
  const warnings = diagnostics.filter(({ severity }) => severity === "warning").length;
  const details = paint("dim", `(${count(warnings, "warning")}, ${milliseconds} ms)`);
  return `${checked} ${checked === 1 ? "query" : "queries"} checked, ${untied.length} could not be tied to a model ${details}`;
}

function statedRemark({ statedModels: { length } }: Result): string {
  if (length === 0) return "";
  return length === 1
    ? ". 1 keeps its own interface; mtgen adopt moves it."
    : `. ${length} keep their own interfaces; mtgen adopt moves them.`;
}

function asJson({ status, exitCode, output, result, diagnostics, diff }: Outcome, cwd: string): string {
  return JSON.stringify({
    status,
    exitCode,
    output: output && relativePath(cwd, output),
    files: result?.files.map(({ path }) => relativePath(cwd, path)) ?? [],
    models: result?.models ?? 0,
    statedModels: result?.statedModels ?? [],
    queries: result?.queries && { checked: result.queries.checked, untied: result.queries.untied.length },
    diagnostics: diagnostics.map(({ location, ...rest }) => ({
      ...rest,
      location: location && { ...location, file: relativePath(cwd, location.file) },
    })),
    diff,
  });
}

export function annotation(diagnostic: Diagnostic, workspace: string): string {
  const { severity, code, location, hint } = diagnostic;
  const escape = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const properties = location
    ? [
        `file=${escape(relativePath(workspace, location.file), /[%\r\n:,]/g)}`,
        `line=${location.line}`,
        `col=${location.column}`,
      ]
    : [];
  const message = escape(hint ? `${withPath(diagnostic)}\n${hint}` : withPath(diagnostic), /[%\r\n]/g);
  return `::${severity === "note" ? "notice" : severity} ${[...properties, `title=${code}`].join(",")}::${message}`;
}

import type { CommandOptions } from "../config/index.js";
import type { Diagnostic, Location } from "../diagnostics/index.js";
import { relativePath } from "../files/index.js";
import type { Result } from "../pipeline/index.js";
import { firstRunRemarks } from "./first-run.js";
import type { Outcome } from "./outcome.js";
import { count, paint, pathList, print, printable, printLines, type Stream } from "./terminal.js";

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
      printAnnotations(forPrograms, outcome.diagnostics, cwd);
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

function summary(
  { status, result, output, diagnostics, milliseconds }: Outcome,
  cwd: string,
): string | undefined {
  const warnings = diagnostics.filter(({ severity }) => severity === "warning").length;
  if (result?.queries) return lintSummary(result.queries, warnings, milliseconds);
  if (!result?.text || !output || (status !== "written" && status !== "unchanged")) return undefined;
  const found = result.models > 0 ? count(result.models, "model") : count(result.standalone, "schema");
  const details = [
    ...(status === "unchanged" ? ["up to date"] : []),
    ...(warnings > 0 ? [count(warnings, "warning")] : []),
    `${milliseconds} ms`,
  ];
  const paths = pathList([output, ...result.files.map(({ path }) => path)], cwd);
  return `${found} → ${paths} ${paint("dim", `(${details.join(", ")})`)}${statedRemark(result)}`;
}

function lintSummary(
  { checked, untied }: NonNullable<Result["queries"]>,
  warnings: number,
  milliseconds: number,
): string {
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

/** The workflow commands by which GitHub Actions shows each diagnostic in a pull request. */
export function printAnnotations(stream: Stream, diagnostics: Diagnostic[], cwd: string): void {
  const workspace = process.env.GITHUB_WORKSPACE || cwd;
  print(stream, diagnostics.map((each) => `${annotation(each, workspace)}\n`).join(""));
}

function annotation(diagnostic: Diagnostic, workspace: string): string {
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

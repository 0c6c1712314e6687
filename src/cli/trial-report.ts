// What the reports of `init` and `adopt` have in common.
import type { ErrorReport } from "../adopt/index.js";
import type { CommandOptions } from "../config/index.js";
import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { relativePath } from "../files/index.js";
import { pretty } from "./reporters.js";

const FIRST_FEW = 5;

/** The compiler's chain of reasons can run to pages. Its first line says what is wrong, and its last says why. */
export function asDiagnostics(errors: ErrorReport[], isWhole: boolean | undefined): Diagnostic[] {
  const cut = (line: string): string =>
    line.length > 200 ? `${line.slice(0, 100)} … ${line.slice(-95)}` : line;
  return errors.map(({ code, message, location }) => {
    const [first = "", ...reasons] = message.split("\n");
    const hint = isWhole ? reasons.join("\n") : cut(reasons.at(-1)?.trim() ?? "");
    const text = `TS${code}: ${isWhole ? first : cut(first)}`;
    return { severity: "warning", code: CODES.blockedMove, message: text, location, hint: hint || undefined };
  });
}

/** The first few errors, or all of them under `--verbose`. */
export function errorLines(errors: ErrorReport[], { verbose }: CommandOptions, cwd: string): string[] {
  const shown = asDiagnostics(verbose ? errors : errors.slice(0, FIRST_FEW), verbose);
  const hidden = errors.length - shown.length;
  return [
    ...shown.map((each) => pretty(each, cwd)),
    ...(hidden > 0 ? [`… and ${hidden} more, which --verbose lists.`] : []),
  ];
}

/** To stand under a model's name. */
export function indented(lines: string[]): string[] {
  return lines.map((text) => text.replace(/^/gm, "      "));
}

/** One line of JSON, in which every `file` is relative to `cwd`. */
export function jsonLine(report: object, cwd: string): string {
  const relative = (key: string, value: unknown): unknown =>
    key === "file" ? relativePath(cwd, value as string) : value;
  return `${JSON.stringify(report, relative)}\n`;
}

import type { Diagnostic } from "./diagnostic.js";

export const LEVELS = ["off", "note", "warning"] as const;

/** What the config makes of each code. */
export type Levels = Partial<Record<string, (typeof LEVELS)[number]>>;

/** Applies the config's levels and the sources' `mtgen-ignore` comments. Neither bears on an error. */
export function applyLevels(
  diagnostics: Diagnostic[],
  levels: Levels,
  textOf: (file: string) => string | undefined,
): Diagnostic[] {
  const linesByFile = new Map<string, string[]>();
  function isSilenced({ location, code }: Diagnostic): boolean {
    if (!location) return false;
    let lines = linesByFile.get(location.file);
    if (!lines) {
      const text = textOf(location.file);
      linesByFile.set(location.file, (lines = text?.includes("mtgen-ignore") ? text.split("\n") : []));
    }
    return linesAbout(lines, location.line - 1).some((line) => silences(line, code));
  }
  return diagnostics.flatMap((diagnostic) => {
    if (diagnostic.severity === "error") return [diagnostic];
    const severity = levels[diagnostic.code] ?? diagnostic.severity;
    return severity === "off" || isSilenced(diagnostic) ? [] : [{ ...diagnostic, severity }];
  });
}

/** A comment that names no code silences them all. */
function silences(line: string, code: string): boolean {
  const codes = /(?:\/\/|\/\*+)\s*mtgen-ignore(?![\w-])((?:[\s,:]+MT\w*)*)/.exec(line)?.[1];
  return codes !== undefined && (codes === "" || codes.split(/[\s,:]+/).includes(code));
}

/** The line itself, and the comments and decorators right above it. */
function linesAbout(lines: string[], index: number): string[] {
  let start = index;
  while (start > 0) {
    const above = lines[start - 1] ?? "";
    const opening = /^\s*(\/\/|\/?\*)/.test(above) ? start - 1 : decoratorStart(lines, start - 1);
    if (opening === undefined) break;
    start = opening;
  }
  return lines.slice(start, index + 1);
}

const GROUP = /\([^()]*\)/;

/** Where the decorator starts that ends on this line, if nothing follows it there. */
function decoratorStart(lines: string[], end: number): number | undefined {
  let code = "";
  for (let start = end; start >= 0; start--) {
    code = (lines[start] ?? "").replace(/"[^"]*"|'[^']*'|\/\/.*/g, "") + code;
    while (GROUP.test(code)) code = code.replace(GROUP, "");
    if (!code.includes(")")) return /^(\s*@[\w.$]+)+\s*$/.test(code) ? start : undefined;
  }
  return undefined;
}

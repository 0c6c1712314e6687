import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { libraries, relativePath } from "../files/index.js";
import type { Invocation } from "./arguments.js";
import { quoted } from "./shell.js";

const MAX_DIFF_LINES = 24;
/** Past this many changed lines a diff is slow to find, and tells nobody anything. */
const MAX_EDITS = 1000;

/** What `--check` says about an output that is not the one that a run would write. */
export function describeStale(
  { words, request }: Invocation,
  path: string,
  existing: string | undefined,
  text: string,
): { diagnostic: Diagnostic; diff: string | undefined } {
  const hint = `Run: ${["npx", "mtgen", ...withoutCheck(words)].map(quoted).join(" ")}`;
  const stale = { severity: "error", code: CODES.staleOutput, hint } as const;
  if (existing === undefined) {
    const message = `The output ${relativePath(request.cwd, path)} is missing.`;
    return { diagnostic: { ...stale, message }, diff: undefined };
  }
  const wanted = text.replace(/\r\n?/g, "\n");
  const [oldLines, newLines] = [existing.split("\n"), wanted.split("\n")];
  const differing = oldLines.findIndex((line, index) => line !== newLines[index]);
  const first = differing < 0 ? oldLines.length - 1 : differing;
  const location = { file: path, line: first + 1, column: 1 };
  const lines = diffLines(existing, wanted) ?? [
    `@@ line ${first + 1} @@`,
    `-${oldLines[first] ?? ""}`,
    `+${newLines[first] ?? ""}`,
    "… and many more lines",
  ];
  const hidden = lines.length - MAX_DIFF_LINES;
  const shown = hidden > 1 ? [...lines.slice(0, MAX_DIFF_LINES), `… and ${hidden} more lines`] : lines;
  return { diagnostic: { ...stale, message: "This file is out of date.", location }, diff: shown.join("\n") };
}

function diffLines(existing: string, wanted: string): string[] | undefined {
  const options = { context: 1, maxEditLength: MAX_EDITS };
  const patch = libraries.diff().structuredPatch("", "", existing, wanted, undefined, undefined, options);
  return patch?.hunks.flatMap((hunk) => [`@@ line ${hunk.oldStart} @@`, ...hunk.lines]);
}

function withoutCheck(words: string[]): string[] {
  return words.filter(
    (word, index) => !/^--(check$|reporter)/.test(word) && words[index - 1] !== "--reporter",
  );
}

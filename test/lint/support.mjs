import assert from "node:assert/strict";
import { lintProject } from "../../dist/lint/index.js";
import { projectInMemory, ROOT } from "../support/memory.mjs";

/** Lints a project in memory. */
export function lint(files, options = {}) {
  const { project, settings } = projectInMemory(files, { mongoose: 8, ...options });
  const report = lintProject(project, settings, []);
  assert.ok(report.queries, report.diagnostics[0]?.message);
  return report;
}

/**
 * Asserts that the findings are exactly those that the files' comments name. A line that ends in `// MT8001 nmae` has
 * one warning of that code whose message holds the rest, `// note MT8001 nmae` a note, and ` | ` joins several.
 */
export function assertFindings(files, options) {
  const report = lint(files, options);
  const wanted = Object.entries(files).flatMap(([file, text]) =>
    String(text)
      .split("\n")
      .flatMap((line, index) => {
        const comment = /\/\/ ((?:note )?MT8.*)/.exec(line)?.[1];
        return (comment?.split(" | ") ?? []).map((each) => `${file}:${index + 1} ${each}`);
      }),
  );
  const left = [...wanted];
  const found = report.diagnostics
    .filter(({ code }) => code.startsWith("MT8"))
    .map(({ location, severity, code, message }) => {
      const head = `${location.file.slice(ROOT.length + 1)}:${location.line} ${severity === "note" ? "note " : ""}${code} `;
      const place = left.findIndex(
        (each) => each.startsWith(head) && message.includes(each.slice(head.length)),
      );
      return place < 0 ? head + message : left.splice(place, 1)[0];
    });
  assert.deepEqual(
    { missed: left, unexpected: found.filter((each) => !wanted.includes(each)) },
    { missed: [], unexpected: [] },
  );
  return report;
}

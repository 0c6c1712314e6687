import type { ts } from "@ts-morph/common";

const UNUSED_DIRECTIVE = 2578;

/** A `@ts-expect-error` whose error the generated types have mended. It is no reason to leave a model. */
export function isSpentDirective({ code }: ts.Diagnostic): boolean {
  return code === UNUSED_DIRECTIVE;
}

/** The text of each file that has such directives, without them. */
export function withoutDirectives(directives: ts.DiagnosticWithLocation[]): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { file, start, length } of [...directives].sort((a, b) => b.start - a.start)) {
    const text = texts.get(file.fileName) ?? file.text;
    const before = text.slice(0, start).replace(/[ \t]+$/, "");
    const after = text.slice(start + length);
    // The range of a block comment is only its last line.
    const isWhole = /^\/[/*]/.test(text.slice(start));
    const rest = isWhole ? after : ` */${after}`;
    texts.set(file.fileName, before + (/(^|\n)$/.test(before) ? rest.replace(/^\n/, "") : rest));
  }
  return texts;
}

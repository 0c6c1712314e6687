import { isEditable, type Context } from "../moves/context.js";
import type { NewError } from "../trials/trial.js";

const UNUSED_DIRECTIVE = 2578;

/** A `@ts-expect-error` whose error the generated types have mended. Deleting it is part of the move. */
export function isUnusedDirective({ code, file }: NewError, context: Context): boolean {
  return (
    code === UNUSED_DIRECTIVE &&
    isEditable(file.fileName, context) &&
    !!context.program.getSourceFile(file.fileName)
  );
}

/** The text of each file that has such directives, without them. */
export function withoutDirectives(directives: NewError[]): Map<string, string> {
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

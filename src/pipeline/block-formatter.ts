import { libraries } from "../files/index.js";
import type { PrettierOptions } from "./prettier-config.js";

/** Options under which one part of a file bears on how another is printed. */
const WHOLE_FILE_OPTIONS = ["insertPragma", "requirePragma", "checkIgnorePragma", "rangeStart", "rangeEnd"];

/**
 * Prettier takes seconds over a large output, of which an edit changes little. It prints each top-level statement
 * without regard to the others, so only the blocks of statements that it did not see last time go to it.
 */
export class BlockFormatter {
  private known: Map<string, string>;

  constructor(saved: [string, string][] = []) {
    this.known = new Map(saved);
  }

  toJSON(): [string, string][] {
    return [...this.known];
  }

  async format(text: string, options: PrettierOptions): Promise<string> {
    const whole = (): Promise<string> => libraries.prettier()(text, options);
    const blocks = blocksOf(text);
    if (WHOLE_FILE_OPTIONS.some((name) => options[name]) || !blocks.every(isClosed)) return whole();

    const style = JSON.stringify(options);
    const keys = blocks.map((block) => libraries.crypto().hash("sha1", style + block, "base64"));
    const missing = [...keys.entries()].filter(([, key]) => !this.known.has(key));
    if (missing.length > 0) {
      const source = missing.map(([index]) => blocks[index]).join("\n\n");
      const printed = await libraries
        .prettier()(source, { ...options, endOfLine: "lf" })
        .then(blocksOf, () => []);
      if (printed.length !== missing.length) return whole();
      missing.forEach(([, key], index) => this.known.set(key, printed[index] ?? ""));
    }
    this.known = new Map(keys.map((key) => [key, this.known.get(key) ?? ""]));
    const formatted = `${keys.map((key) => this.known.get(key)).join("\n\n")}\n`;
    return options.endOfLine === "crlf" ? formatted.replaceAll("\n", "\r\n") : formatted;
  }
}

function blocksOf(text: string): string[] {
  return text.trimEnd().split(/\n\n(?=\S)/);
}

/** False where a split may have fallen inside a comment or a template literal. */
function isClosed(block: string): boolean {
  const code = block.replace(
    /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`/g,
    "",
  );
  return !/`|\/\*/.test(code);
}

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
  /** The key of each block of the last text, which spares a watcher scanning and hashing them again. */
  private seen = { style: "", keys: new Map<string, string>() };

  constructor(saved: [string, string][] = []) {
    this.known = new Map(saved);
  }

  toJSON(): [string, string][] {
    return [...this.known];
  }

  async format(text: string, options: PrettierOptions): Promise<string> {
    const whole = (): Promise<string> => libraries.prettier()(text, options);
    const blocks = blocksOf(text);
    const style = JSON.stringify(options);
    const seen = style === this.seen.style ? this.seen.keys : new Map<string, string>();
    const canStandAlone = (block: string): boolean => seen.has(block) || isClosed(block);
    if (WHOLE_FILE_OPTIONS.some((name) => options[name]) || !blocks.every(canStandAlone)) return whole();

    const keys = blocks.map(
      (block) => seen.get(block) ?? libraries.crypto().hash("sha1", style + block, "base64"),
    );
    this.seen = { style, keys: new Map(blocks.map((block, index) => [block, keys[index]!])) };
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

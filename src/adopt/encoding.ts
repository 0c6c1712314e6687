import { diffArrays } from "diff";
import { decodeText, encodingOf } from "../files/index.js";

/** A line without its indentation and its end. */
const CONTENT = /[^ \t\r\n][^\r\n]*/;

/**
 * The bytes of a file's new text. Each line that has not changed keeps its own, so that line ends, a byte-order mark
 * and characters of a legacy code page all stay as they were.
 */
export function encodeLike(original: Buffer, text: string): Buffer {
  const encoding = encodingOf(original);
  const isSwapped = encoding === "utf-16be";
  // These decodings give one character for each code unit, and so convert back without loss.
  const units = encoding === "utf-8" ? "latin1" : "utf16le";
  const raw = (isSwapped ? Buffer.from(original).swap16() : original).toString(units);
  const [mark = ""] = /^(\xEF\xBB\xBF|\uFEFF)/.exec(raw) ?? [];
  const lineEnd = /\r\n?|\n/.exec(raw)?.[0] ?? "\n";
  const oldLines = linesOf(raw.slice(mark.length));
  const decodedLines = linesOf(decodeText(original));
  // Lines are looked up by content, so that a comment which has moved keeps its bytes too.
  const known = new Map(
    decodedLines.map((line, index) => [CONTENT.exec(line)?.[0], CONTENT.exec(oldLines[index] ?? "")?.[0]]),
  );
  const encoded = (content: string): string =>
    known.get(content) ?? (units === "latin1" ? Buffer.from(content).toString(units) : content);

  const lines = diffArrays(decodedLines, linesOf(text)).flatMap(({ added, removed, value }) => {
    if (added) return value.map((line) => line.replace(CONTENT, encoded).replace("\n", lineEnd));
    const same = oldLines.splice(0, value.length);
    return removed ? [] : same;
  });
  const bytes = Buffer.from(mark + lines.join(""), units);
  return isSwapped ? bytes.swap16() : bytes;
}

function linesOf(text: string): string[] {
  return text.match(/[^\r\n]*(\r\n?|\n)|[^\r\n]+/g) ?? [];
}

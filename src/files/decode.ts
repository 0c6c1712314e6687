/** Decodes UTF-8 or UTF-16 in either byte order, and drops the marks that differ between editors. */
export function decodeText(bytes: Buffer): string {
  return withoutMarks(decodeBytes(bytes));
}

/** The same, from the bytes as UTF-8 has them. Undefined where they may be UTF-16. */
export function fromUtf8(text: string): string | undefined {
  return /[\0\uFFFD]/.test(text.slice(0, 2)) ? undefined : withoutMarks(text);
}

function withoutMarks(text: string): string {
  const bare = text.startsWith("\uFEFF") ? text.slice(1) : text;
  return bare.includes("\r") ? bare.replace(/\r\n?/g, "\n") : bare;
}

/** Source text starts with an ASCII character, so a zero byte gives UTF-16 away even without a mark. */
export function encodingOf([first, second]: Buffer): "utf-8" | "utf-16le" | "utf-16be" {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : "utf-8";
}

function decodeBytes(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  if (encoding !== "utf-16be") return bytes.toString(encoding);
  return Buffer.from(bytes.subarray(0, bytes.length & ~1))
    .swap16()
    .toString("utf16le");
}

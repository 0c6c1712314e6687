export interface IniEntry {
  section: string;
  /** Undefined for a line that is neither a section, a comment nor `key = value`. */
  key: string | undefined;
  value: string;
  line: number;
}

/**
 * Keeps repeated keys in order, and knows only whole-line comments, as montype and EditorConfig do. The ini
 * package would cut `{ a: string; b: number }` at the semicolon, and `./money#Money` at the hash.
 */
export function parseIni(text: string): IniEntry[] {
  const entries: IniEntry[] = [];
  let section = "";
  for (const [index, raw] of text.split("\n").entries()) {
    const content = raw.trim();
    if (!content || /^[;#]/.test(content)) continue;
    const heading = /^\[(.*)\]\s*([;#].*)?$/.exec(content)?.[1];
    if (heading !== undefined) {
      section = heading.trim();
      continue;
    }
    const [, key, value = content] = /^([^=:]+)[=:](.*)$/.exec(content) ?? [];
    entries.push({ section, key: key?.trim(), value: value.trim(), line: index + 1 });
  }
  return entries;
}

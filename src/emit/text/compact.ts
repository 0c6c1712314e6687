/**
 * Prints the fixed machinery with one declaration or member a line, and without the comments that explain it here.
 * It is the same in every project, so a reader should be able to scroll past it.
 */
export function compact(declarations: readonly string[]): string {
  const lines: string[] = [];
  let inBlock = false;
  for (const line of declarations
    .join("\n")
    .replace(/^\/\*\*[^]*?\*\/\n|^ *\/\/.*\n/gm, "")
    .split("\n")) {
    const text = line.trim();
    if (!text) continue;
    const starts = inBlock
      ? /^(\}$| {2}[^\s)\]}>|&?:])/.test(line)
      : /^(type|interface|function|namespace) /.test(line);
    if (starts) lines.push(line);
    else lines.push(joined(lines.pop() ?? "", text));
    inBlock = inBlock ? line !== "}" : /^(interface|namespace) .*\{$/.test(line);
  }
  return lines.join("\n");
}

function joined(before: string, after: string): string {
  return /[(<[]$/.test(before) || /^[)>\]]/.test(after) ? before + after : `${before} ${after}`;
}

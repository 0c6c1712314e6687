import type { ts } from "@ts-morph/common";

/** A change to a file's text as it is today. */
export interface Edit {
  file: string;
  start: number;
  end: number;
  text: string;
}

/** Stands for the output in an edit's text, until it is known how each file can import from there. */
export const OUTPUT = "$mtgen$";

export function generated(name: string): string {
  return `${OUTPUT}.${name}`;
}

export function replacement(node: ts.Node, text: string): Edit {
  return { file: node.getSourceFile().fileName, start: node.getStart(), end: node.end, text };
}

export function insertion(near: ts.Node, position: number, text: string): Edit {
  return { file: near.getSourceFile().fileName, start: position, end: position, text };
}

export function removal(near: ts.Node, start: number, end: number): Edit {
  return { file: near.getSourceFile().fileName, start, end, text: "" };
}

/** An edit within another is passed over, as is the second of two to the same text, and one that is made twice. */
export function applyEdits(text: string, edits: readonly Omit<Edit, "file">[]): string {
  const distinct = [
    ...new Map(edits.map((edit) => [`${edit.start} ${edit.end} ${edit.text}`, edit])).values(),
  ];
  const width = ({ start, end }: Omit<Edit, "file">): number => end - start || Number.MAX_SAFE_INTEGER;
  let result = "";
  let position = 0;
  for (const edit of distinct.sort((a, b) => a.start - b.start || width(b) - width(a))) {
    if (edit.start < position) continue;
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}

/** How a file is written, going by its first import or export. */
export function styleOf(text: string): { quote: string; semicolon: string } {
  const [, quote = '"', semicolon = ";"] = /\bfrom\s*(["'])[^"'\n]+\1(;?)/.exec(text) ?? [];
  return { quote, semicolon };
}

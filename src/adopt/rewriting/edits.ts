import { ts } from "@ts-morph/common";

/** A change to a file's text as it is today. */
export interface Edit {
  file: string;
  start: number;
  end: number;
  text: string;
}

/** A placeholder for the output's namespace in an edit's text. `importGenerated` replaces it and adds the import. */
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

export function parsed(file: string, text: string): ts.SourceFile {
  return ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
}

/** Edits the text and not the tree, so that all else keeps its layout. Of edits that overlap, the outermost or the first wins. */
export function applyEdits(original: string, edits: readonly Edit[]): string {
  const distinct = [
    ...new Map(edits.map((edit) => [`${edit.start} ${edit.end} ${edit.text}`, edit])).values(),
  ];
  const width = ({ start, end }: Edit): number => end - start || Number.MAX_SAFE_INTEGER;
  let edited = "";
  let position = 0;
  for (const { start, end, text } of distinct.sort((a, b) => a.start - b.start || width(b) - width(a))) {
    if (start < position) continue;
    edited += original.slice(position, start) + text;
    position = end;
  }
  return edited + original.slice(position);
}

/** How a file is written, going by its first import or export. */
export function styleOf(text: string): { quote: string; semicolon: string } {
  const [, quote = '"', semicolon = ";"] = /\bfrom\s*(["'])[^"'\n]+\1(;?)/.exec(text) ?? [];
  return { quote, semicolon };
}

import { Project, type SourceFile, type ts } from "ts-morph";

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

/** A copy of a file to edit, in memory. */
export function draftOf(file: string, text: string): SourceFile {
  return new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true }).createSourceFile(file, text);
}

/**
 * Changes the text and not the tree, since ts-morph lays out the neighbours of a node anew when it removes one.
 * Of edits that overlap, only the outermost or the first is made.
 */
export function applyEdits(draft: SourceFile, edits: readonly Edit[]): void {
  const distinct = [
    ...new Map(edits.map((edit) => [`${edit.start} ${edit.end} ${edit.text}`, edit])).values(),
  ];
  const width = ({ start, end }: Edit): number => end - start || Number.MAX_SAFE_INTEGER;
  const changes: ts.TextChange[] = [];
  let position = 0;
  for (const { start, end, text } of distinct.sort((a, b) => a.start - b.start || width(b) - width(a))) {
    if (start < position) continue;
    changes.push({ span: { start, length: end - start }, newText: text });
    position = end;
  }
  draft.applyTextChanges(changes);
}

/** How a file is written, going by its first import or export. */
export function styleOf(text: string): { quote: string; semicolon: string } {
  const [, quote = '"', semicolon = ";"] = /\bfrom\s*(["'])[^"'\n]+\1(;?)/.exec(text) ?? [];
  return { quote, semicolon };
}

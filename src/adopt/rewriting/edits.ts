import { Project, type ts } from "ts-morph";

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

/** `near` is any node of the file. */
export function edit(near: ts.Node, start: number, end: number, text: string): Edit {
  return { file: near.getSourceFile().fileName, start, end, text };
}

export function replacement(node: ts.Node, text: string): Edit {
  return edit(node, node.getStart(), node.end, text);
}

export function insertion(near: ts.Node, position: number, text: string): Edit {
  return edit(near, position, position, text);
}

export function removal(near: ts.Node, start: number, end: number): Edit {
  return edit(near, start, end, "");
}

/** Holds the one file that is being edited. */
const scratch = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });

/**
 * Edits the text and not the tree, since ts-morph lays out the neighbours of a node anew when it removes one. Of edits
 * that overlap, the outermost or the first wins.
 */
export function applyEdits(
  original: Pick<ts.SourceFile, "fileName" | "text">,
  edits: readonly Edit[],
): ts.SourceFile {
  const distinct = new Map(edits.map((each) => [`${each.start} ${each.end} ${each.text}`, each]));
  // An insertion comes before a replacement that starts at the same place.
  const width = ({ start, end }: Edit): number => end - start || Number.MAX_SAFE_INTEGER;
  const sorted = [...distinct.values()].sort((a, b) => a.start - b.start || width(b) - width(a));
  const changes: ts.TextChange[] = [];
  let position = 0;
  for (const { start, end, text } of sorted) {
    if (start < position) continue;
    changes.push({ span: { start, length: end - start }, newText: text });
    position = end;
  }
  const draft = scratch.createSourceFile(original.fileName, original.text, { overwrite: true });
  const edited = draft.applyTextChanges(changes).compilerNode;
  draft.forget();
  return edited;
}

/** How a file is written, going by its first import or export. */
export function styleOf(text: string): { quote: string; semicolon: string } {
  const [, quote = '"', semicolon = ";"] = /\bfrom\s*(["'])[^"'\n]+\1(;?)/.exec(text) ?? [];
  return { quote, semicolon };
}

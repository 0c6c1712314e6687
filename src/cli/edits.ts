import { existsSync, readFileSync } from "node:fs";
import { encodeLike, overlay } from "../adopt/index.js";
import { diskFiles, libraries, type StampedFiles } from "../files/index.js";
import type { OutputFile } from "../pipeline/index.js";
import { writeFiles } from "./output.js";

export interface Edit {
  /** Undefined where the file stays as it is. */
  text?: string;
  /** What to tell the user. */
  summary: string;
  /** A script is made executable, and has the line ends that a shell needs. */
  isScript?: boolean;
}

/** Changes to the user's files, held back until all are known. A later edit to a file builds on the earlier ones. */
export class Edits {
  private readonly byPath = new Map<string, Edit>();

  read(path: string): string | undefined {
    return this.byPath.get(path)?.text ?? diskFiles.read(path);
  }

  /** The project as it will be once the edits are written. */
  files(): StampedFiles {
    const texts = [...this.byPath].flatMap(([path, { text }]) =>
      text === undefined ? [] : [[path, text] as const],
    );
    return overlay(diskFiles, new Map(texts));
  }

  add(path: string, edit: Edit): void {
    const earlier = this.byPath.get(path);
    const summary = earlier?.text === undefined ? edit.summary : `${earlier.summary}; ${edit.summary}`;
    this.byPath.set(path, { ...edit, text: edit.text ?? earlier?.text, summary });
  }

  summaries(): [path: string, summary: string][] {
    return [...this.byPath].map(([path, { summary }]) => [path, summary]);
  }

  /** Writes the edits and the generated files, all or none. */
  write(outputs: OutputFile[] = []): void {
    const edited = [...this.byPath].flatMap(([path, { text, isScript }]) => {
      if (text === undefined) return [];
      if (isScript) return { path, text, mode: 0o755 };
      return { path, text: existsSync(path) ? encodeLike(readFileSync(path), text) : text };
    });
    writeFiles([...edited, ...outputs]);
  }
}

/** Sets a value in place. A new key is spliced in, since printing the document would lay all of it out anew. */
export function withYamlValue(text: string, keys: string[], value: unknown): string {
  const { isMap, parseDocument, stringify } = libraries.yaml();
  const document = parseDocument(text);
  const layout = { lineWidth: 0, flowCollectionPadding: false };
  const depth = keys.findIndex((_, index) => !document.hasIn(keys.slice(0, index + 1)));
  const [known, added] = depth < 0 ? [keys, []] : [keys.slice(0, depth), keys.slice(depth)];
  const nested = added.reduceRight((inner, key) => ({ [key]: inner }), value);
  const parent = document.getIn(known, true);
  if (added.length === 0 || (document.contents && (!isMap(parent) || parent.flow))) {
    if (isMap(parent)) document.setIn(keys, value);
    else document.setIn(known, nested);
    return document.toString(layout);
  }
  // A file of nothing but comments has no contents.
  const [start, end] = (isMap(parent) && parent.range) || [0, text.length];
  const indent = " ".repeat(start - text.slice(0, start).lastIndexOf("\n") - 1);
  const before = text.slice(0, end).replace(/(?<=\S)[ \t]*$/, "$&\n");
  return before + stringify(nested, layout).replace(/^(?=.)/gm, indent) + text.slice(end);
}

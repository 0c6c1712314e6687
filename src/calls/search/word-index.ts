import type { ts } from "@ts-morph/common";
import type { Project } from "../../project/index.js";
import { identifiersNamed } from "../tracing/uses.js";

const WORD = /[A-Za-z_$][\w$]*/g;

/** Tells which sources are worth parsing for a name. It is built in one pass, when it is first asked. */
export class WordIndex {
  private byWord: Map<string, string[]> | undefined;

  constructor(
    private readonly project: Project,
    private readonly sources: readonly string[],
  ) {}

  filesWith(word: string): string[] {
    return (this.byWord ??= this.build()).get(word) ?? [];
  }

  /** Every identifier of this name in these files. */
  identifiers(name: string, files: readonly string[] = this.filesWith(name)): ts.Identifier[] {
    return files.flatMap((file) => {
      const { source } = this.project.parse(file);
      return source ? identifiersNamed(source, name) : [];
    });
  }

  private build(): Map<string, string[]> {
    const byWord = new Map<string, string[]>();
    for (const file of this.sources) {
      for (const word of new Set(this.project.text(file)?.match(WORD))) {
        if (!byWord.get(word)?.push(file)) byWord.set(word, [file]);
      }
    }
    return byWord;
  }
}

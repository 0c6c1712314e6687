import { libraries, type Entry, type EntryKind, type Files, type StampedFiles } from "../files/index.js";

/** One question that a build asked of the files, with the answer. An absent file is an answer like any other. */
export interface Input {
  question: keyof Files;
  path: string;
  /** A digest of the text, or the answer itself where that is short. */
  answer: string;
  /** While a file keeps this stamp, it need not be read again. */
  stamp?: string;
}

const UNREADABLE = "unreadable";

/** Answers each question once, so that a build sees one state of each file, and remembers what was asked. */
export class Recorder implements Files {
  readonly inputs: Input[] = [];
  private readonly texts = new Map<string, { text: string | undefined; input: Input }>();
  private readonly kinds = new Map<string, EntryKind | undefined>();
  private readonly lists = new Map<string, Entry[]>();
  private readonly realPaths = new Map<string, string>();
  private readonly earlier: Recorder["texts"] | undefined;

  /** Texts that `previous` read are used again where their stamps hold. */
  constructor(
    private readonly files: StampedFiles,
    previous?: Recorder,
  ) {
    this.earlier = previous?.texts;
  }

  read(path: string): string | undefined {
    let known = this.texts.get(path);
    if (!known) {
      // The stamp comes first: a change after it shows as a new stamp, whichever text was read.
      const stamp = this.files.stamp(path);
      known = this.earlier?.get(path);
      if (stamp && known?.input.stamp === stamp) {
        this.inputs.push(known.input);
      } else {
        const input: Input = { question: "read", path, answer: UNREADABLE, stamp };
        this.inputs.push(input);
        known = { text: this.files.read(path), input };
        input.answer = digest(known.text);
      }
      this.texts.set(path, known);
    }
    return known.text;
  }

  kind(path: string): EntryKind | undefined {
    return this.once("kind", path, this.kinds, () => this.files.kind(path), String);
  }

  list(path: string): Entry[] {
    return this.once("list", path, this.lists, () => this.files.list(path), listing);
  }

  realPath(path: string): string {
    return this.once("realPath", path, this.realPaths, () => this.files.realPath(path), String);
  }

  private once<T>(
    question: keyof Files,
    path: string,
    known: Map<string, T>,
    ask: () => T,
    describe: (answer: T) => string,
  ): T {
    if (!known.has(path)) {
      const answer = ask();
      known.set(path, answer);
      this.inputs.push({ question, path, answer: describe(answer) });
    }
    return known.get(path) as T;
  }
}

/**
 * Asks the questions again. `restamped` means that the answers are the same, but that files had to be read to
 * tell, and that their inputs now carry stamps that will spare the next reading.
 */
export function recheck(inputs: Input[], files: StampedFiles): "same" | "restamped" | { changed: string } {
  let verdict: "same" | "restamped" = "same";
  for (const input of inputs) {
    const stamp = input.question === "read" ? files.stamp(input.path) : undefined;
    if (stamp && stamp === input.stamp) continue;
    if (answerNow(input, files) !== input.answer) return { changed: input.path };
    if (stamp) verdict = "restamped";
    input.stamp = stamp;
  }
  return verdict;
}

function answerNow({ question, path }: Input, files: Files): string {
  switch (question) {
    case "read":
      try {
        return digest(files.read(path));
      } catch {
        return UNREADABLE;
      }
    case "kind":
      return String(files.kind(path));
    case "list":
      return listing(files.list(path));
    case "realPath":
      return files.realPath(path);
  }
}

function digest(text: string | undefined): string {
  return text === undefined ? "absent" : libraries.crypto().hash("sha1", text, "base64");
}

function listing(entries: Entry[]): string {
  return entries.map(({ name, kind, isLink }) => `${kind[0]}${isLink ? "@" : " "}${name}`).join("/");
}

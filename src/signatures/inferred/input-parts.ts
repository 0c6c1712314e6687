import { isDeclarationFile } from "../../files/index.js";
import type { CheckerInput } from "./checker-input.js";
import type { Slice } from "./slices.js";

/** The name under which the draft's `declare module` blocks are filed. */
export const AUGMENTATION = "";

const STATEMENT = /^(?:export (?:declare )?\w+ ([\w$]+)|declare module )/gm;
/** A member of a top-level type that takes one line, with its one line of documentation. */
const MEMBER = /^(?: {2}\/\*\* .*\n)? {2}(?:readonly |[gs]et )?([\w$]+)\??[:(].*;\n/gm;

const OMISSION = /\bOmit<([\w$]+), ([^<>]*)>/g;

/** What bears on every answer. */
export function contextOf({ draft, slices, probes, ...rest }: CheckerInput): unknown {
  const shown = new Set([draft, ...slices].map(({ file }) => file));
  const imported = slices.flatMap(({ imports }) =>
    imports.flatMap(([, file]) => (shown.has(file) ? [] : file)),
  );
  const head = draft.text.slice(0, draft.text.search(STATEMENT));
  return [
    rest,
    head,
    draft.imports,
    [...new Set(imported)].sort(),
    slices.filter(isGlobal).map(({ file }) => file),
  ];
}

export function isGlobal({ file, text }: Slice): boolean {
  return isDeclarationFile(file) || /\bdeclare\s+(global|module)\b/.test(text);
}

/** A declaration, less what it says of other members than these. */
function narrowed(text: string, members: string[]): string {
  const end = Math.max(0, text.search(/\{[\n ]/));
  const heading = text
    .slice(0, end)
    .replace(OMISSION, (_, base: string, keys: string) =>
      [base, ...members.filter((member) => keys.includes(`"${member}"`))].join(" less "),
    );
  const body = text.slice(end).replace(MEMBER, (line, key: string) => (members.includes(key) ? line : ""));
  return heading.replace(/\s/g, "") + body;
}

/** The rest of an input by name, so that an answer can be tied to the few parts that it came from. */
export class InputParts {
  readonly slices: Map<string, Slice>;
  readonly probes: Map<string, CheckerInput["probes"][number]>;
  /** The text of each top-level declaration of the draft. */
  readonly declarations = new Map<string, string>();

  /** For the memo. */
  readonly source = {
    probe: (id: string): unknown => this.probes.get(id),
    slice: (file: string): unknown => JSON.stringify(this.slices.get(file)),
    /** Takes a name, and then perhaps the only members that count, parted by spaces. */
    declaration: (wanted: string): unknown => {
      const [name = "", ...members] = wanted.split(" ");
      const text = this.declarations.get(name);
      return text === undefined || members.length === 0 ? text : narrowed(text, members);
    },
  };

  constructor(readonly input: CheckerInput) {
    this.slices = new Map(input.slices.map((slice) => [slice.file, slice]));
    this.probes = new Map(input.probes.map((probe) => [probe.id, probe]));
    const { text } = input.draft;
    const starts = [...text.matchAll(STATEMENT)];
    for (const [index, { 1: name = AUGMENTATION, index: start }] of starts.entries()) {
      const statement = text.slice(start, starts[index + 1]?.index);
      this.declarations.set(name, (this.declarations.get(name) ?? "") + statement);
    }
  }
}

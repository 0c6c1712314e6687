import type { CheckerInput } from "./checker-input.js";
import { printNarrowed } from "./draft-module.js";
import type { Slice } from "./slices.js";

/** The part of the input that every result depends on. */
export function contextOf({ draft, slices, probes, ...rest }: CheckerInput): unknown {
  const shown = new Set([draft, ...slices].map(({ file }) => file));
  const imported = slices.flatMap(({ imports }) =>
    imports.flatMap(([, file]) => (shown.has(file) ? [] : file)),
  );
  return [
    rest,
    draft.head,
    draft.imports,
    [...new Set(imported)].sort(),
    slices.filter(({ isGlobal }) => isGlobal).map(({ file }) => file),
  ];
}

/** The rest of the input by name, so that a cached result can list the few parts that it depends on. */
export class InputParts {
  readonly slices: Map<string, Slice>;
  readonly probes: Map<string, CheckerInput["probes"][number]>;

  /** The memo records each call of these as a dependency. */
  readonly source = {
    probe: (id: string): unknown => this.probes.get(id),
    slice: (file: string): unknown => JSON.stringify(this.slices.get(file)),
    /** `"User"` gives that declaration of the draft, and `"User name age"` only those two members of it. */
    declaration: (wanted: string): unknown => {
      const [name = "", ...members] = wanted.split(" ");
      const found = this.input.draft.declarations.get(name);
      if (members.length === 0) return found?.text;
      return found?.statements.map((statement) => printNarrowed(statement, members)).join("\n");
    },
  };

  constructor(readonly input: CheckerInput) {
    this.slices = new Map(input.slices.map((slice) => [slice.file, slice]));
    this.probes = new Map(input.probes.map((probe) => [probe.id, probe]));
  }
}

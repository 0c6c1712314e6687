import type { Inlining, Signature, Spelling } from "../spelling.js";
import type { Slice } from "./slices.js";

/** All that the checker is told. With the installed declarations that it reads, this settles its answers. */
export interface Question {
  root: string;
  /** The draft, under the output's name. */
  draft: Slice;
  slices: Slice[];
  /** The declarations of Mongoose and of Node, where they are installed. */
  mongoose: string | undefined;
  node: string | undefined;
  /** The file behind each other package that the output can import. */
  packages: [specifier: string, file: string][];
  /** The id of each inlined type that the draft declares, by its name there. */
  carried: Record<string, string>;
  noUncheckedIndexedAccess: boolean;
  probes: { id: string; isQueryHelper: boolean }[];
}

/** The type of a probe: its signatures if it can be called, and otherwise the type itself. */
export type Answer = { kind: "function"; signatures: Signature[] } | { kind: "value"; type: Spelling };

export interface Answers {
  byProbe: Record<string, Answer>;
  inlinings: [id: string, inlining: Inlining][];
}

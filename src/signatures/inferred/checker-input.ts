import type { Inlining } from "../spelling.js";
import type { MemberTyping } from "../schema-members.js";
import type { Probe } from "./probes.js";
import type { Slice } from "./slices.js";

/** All that the checker is told. With the installed declarations that it reads, this settles its results. */
export interface CheckerInput {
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
  probes: (Pick<Probe, "id" | "self" | "fields" | "isQueryHelper"> & { file: string })[];
}

export interface ProbeResult {
  /** The probe's signatures if it can be called, and otherwise its type. Absent where the checker cannot tell. */
  typing?: MemberTyping;
  /** The declarations that the output has to carry for it. */
  inlinings: [id: string, inlining: Inlining][];
}

/** By the probe's id, in the input's order. */
export type ProbeResults = Map<string, ProbeResult | undefined>;

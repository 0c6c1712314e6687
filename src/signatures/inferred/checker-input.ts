import type { Inlining } from "../spelling.js";
import type { MemberTyping } from "../schema-members.js";
import type { DraftModule } from "./draft-module.js";
import type { Probe } from "./probes.js";
import type { Slice } from "./slices.js";

/** Everything that the checker is given. Its results depend only on this and on the installed declarations. */
export interface CheckerInput {
  root: string;
  /** The draft, under the output's name. */
  draft: DraftModule & Pick<Slice, "file" | "imports">;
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
  /** The declarations that the output must inline for this type. */
  inlinings: [id: string, inlining: Inlining][];
}

/** By the probe's id, in the input's order. */
export type ProbeResults = Map<string, ProbeResult | undefined>;

import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { isInstalled } from "../project/index.js";
import { withLosses, type Inlinings } from "./inlinings.js";
import { isJavaScript } from "./names/trees.js";
import { spellingsOf, type Reading, type Subject } from "./subjects.js";
import { statedReturn } from "./written/signatures.js";
import type { Source } from "./written/sources.js";

export interface Outcome {
  subject: Subject;
  source: Source;
  reading: Reading;
}

const MAX_REASONS = 3;

/** One warning for each place with a loose type, however many schemas share it. */
export function looseTypeWarnings(outcomes: readonly Outcome[], inlinings: Inlinings): Diagnostic[] {
  const warnings = new Map<string, Diagnostic>();
  for (const outcome of outcomes) {
    const { schema, target } = outcome.subject;
    const { location, name } = target;
    const gaps = gapsOf(outcome, inlinings).slice(0, MAX_REASONS);
    const key = JSON.stringify([location, name]);
    if (gaps.length === 0 || warnings.has(key)) continue;
    warnings.set(key, {
      severity: "warning",
      code: CODES.looseSignature,
      message: `Part of the type of ${name} is loose, because ${gaps.join(", and ")}.`,
      location,
      path: `${schema.id}.${name}`,
      hint: isInstalled(location.file)
        ? 'Describe the plugin under "plugins" in the config.'
        : "Write the type in the source, with names that are exported or installed.",
    });
  }
  return [...warnings.values()];
}

function gapsOf({ subject, source, reading }: Outcome, inlinings: Inlinings): string[] {
  const spellings = spellingsOf(subject, withoutUnstated(subject, source, reading));
  return [...new Set(spellings.flatMap((spelling) => withLosses(spelling, inlinings).gaps))];
}

/** JavaScript that states no type has lost none. */
function withoutUnstated({ source: ranges }: Subject, { functions }: Source, reading: Reading): Reading {
  if (!isJavaScript((ranges.function ?? ranges.expression)?.file ?? "")) return reading;
  const nothing = { text: [], gaps: [], open: false };
  if (reading.kind === "value" || functions.length === 0) return { kind: "value", type: nothing };
  if (functions.some(statedReturn)) return reading;
  return { ...reading, signatures: reading.signatures.map((each) => ({ ...each, returns: nothing })) };
}

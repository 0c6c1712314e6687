import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { isInstalled } from "../project/index.js";
import { withLosses, type Inlinings } from "./inlinings.js";
import { isJavaScript } from "../files/index.js";
import { because, mayNeedMongoose, NOT_INSTALLED } from "./reasons.js";
import { fileOf, spellingsOf, type Reading, type Subject } from "./subjects.js";
import { statedReturn } from "./written/signatures.js";
import type { Source } from "./written/sources.js";

export interface Outcome {
  subject: Subject;
  source: Source;
  reading: Reading;
}

/** More warnings than this with the one cure, installing Mongoose, would bury all the others. */
const MAX_ALIKE = 10;

/** One warning for each place with a loose type, however many schemas share it. */
export function looseTypeWarnings(
  outcomes: readonly Outcome[],
  inlinings: Inlinings,
  lacksMongoose: boolean,
): Diagnostic[] {
  const places = new Map<string, { subject: Subject; losses: string[] }>();
  for (const outcome of outcomes) {
    const { subject } = outcome;
    const losses = gapsOf(outcome, inlinings);
    if (losses.length === 0) continue;
    const key = JSON.stringify([subject.target.location, subject.target.name]);
    if (!places.has(key)) places.set(key, { subject, losses });
  }
  const all = [...places.values()];
  const alike = new Set(all.filter(({ losses }) => lacksMongoose && losses.every(mayNeedMongoose)));
  const [first] = alike;
  const warningFor = (place: (typeof all)[number]): Diagnostic =>
    warning(place.subject, place.losses, alike.has(place) ? INSTALL : undefined);
  if (!first || alike.size <= MAX_ALIKE) return all.map(warningFor);
  const message = `The inferred types of ${first.subject.target.name} and ${alike.size - 1} other members are loose, and ${NOT_INSTALLED}.`;
  return [{ ...warningFor(first), message }, ...all.filter((place) => !alike.has(place)).map(warningFor)];
}

const INSTALL = "Install the project's dependencies, or write the type in the source.";

function warning({ schema, target }: Subject, losses: string[], hint: string | undefined): Diagnostic {
  const { name, location } = target;
  const what =
    "kind" in target ? `${name} after its ${target.kind === "get" ? "getter" : "transform"}` : name;
  const usual = isInstalled(location.file)
    ? 'Describe the plugin under "plugins" in the config.'
    : `Write the type in the source, or give it in the config: "overrides": { "${schema.id}.${name}": "…" }.`;
  return {
    severity: "warning",
    code: CODES.looseSignature,
    message: `The type of ${what} is loose, because ${because(losses)}.`,
    location,
    path: `${schema.id}.${name}`,
    hint: hint ?? usual,
  };
}

function gapsOf({ subject, source, reading }: Outcome, inlinings: Inlinings): string[] {
  const spellings = spellingsOf(subject, withoutUnstated(subject, source, reading));
  return [...new Set(spellings.flatMap((spelling) => withLosses(spelling, inlinings).losses))];
}

/** JavaScript that states no type has lost none. */
function withoutUnstated(subject: Subject, { functions }: Source, reading: Reading): Reading {
  // A getter takes the place of a type that was known.
  if (!isJavaScript(fileOf(subject)) || "kind" in subject.target) return reading;
  const nothing = { text: [], losses: [], open: false };
  if (reading.kind === "value" || functions.length === 0)
    return { kind: "function", signatures: [{ typeParameters: nothing, parameters: [], returns: nothing }] };
  if (functions.some(statedReturn)) return reading;
  return { ...reading, signatures: reading.signatures.map((each) => ({ ...each, returns: nothing })) };
}

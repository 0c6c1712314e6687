import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { isInstalled } from "../project/index.js";
import { withLosses, type Inlinings } from "./inlinings.js";
import { isJavaScript } from "../files/index.js";
import { because, mayNeedMongoose, NOT_INSTALLED } from "./reasons.js";
import { fileOf, spellingsOf, type MemberTyping, type SchemaMember } from "./schema-members.js";
import { statedReturn } from "./written/signatures.js";
import type { MemberSyntax } from "./written/member-syntax.js";

export interface TypedMember {
  member: SchemaMember;
  syntax: MemberSyntax;
  typing: MemberTyping;
}

/** Above this many warnings that installing Mongoose would cure, they are reported as one. */
const MAX_ALIKE = 10;

/** One warning for each place with a loose type, however many schemas share it. */
export function looseTypeWarnings(
  members: readonly TypedMember[],
  inlinings: Inlinings,
  lacksMongoose: boolean,
): Diagnostic[] {
  const places = new Map<string, { member: SchemaMember; losses: string[] }>();
  for (const typed of members) {
    const { member } = typed;
    const losses = gapsOf(typed, inlinings);
    if (losses.length === 0) continue;
    const key = JSON.stringify([member.target.location, member.target.name]);
    if (!places.has(key)) places.set(key, { member, losses });
  }
  const all = [...places.values()];
  const alike = new Set(all.filter(({ losses }) => lacksMongoose && losses.every(mayNeedMongoose)));
  const [first] = alike;
  const warningFor = (place: (typeof all)[number]): Diagnostic =>
    warning(place.member, place.losses, alike.has(place) ? INSTALL : undefined);
  if (!first || alike.size <= MAX_ALIKE) return all.map(warningFor);
  const message = `The inferred types of ${first.member.target.name} and ${alike.size - 1} other members are loose, and ${NOT_INSTALLED}.`;
  return [{ ...warningFor(first), message }, ...all.filter((place) => !alike.has(place)).map(warningFor)];
}

const INSTALL = "Install the project's dependencies, or write the type in the source.";

function warning({ schema, target }: SchemaMember, losses: string[], hint: string | undefined): Diagnostic {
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

function gapsOf({ member, syntax, typing }: TypedMember, inlinings: Inlinings): string[] {
  const spellings = spellingsOf(member, withoutUnstated(member, syntax, typing));
  return [...new Set(spellings.flatMap((spelling) => withLosses(spelling, inlinings).losses))];
}

/** Drops the parts that JavaScript gives no type, since a loose type there deserves no warning. */
function withoutUnstated(
  member: SchemaMember,
  { functions }: MemberSyntax,
  typing: MemberTyping,
): MemberTyping {
  // A path's getter replaces a known type with a loose one, so it does get a warning.
  if (!isJavaScript(fileOf(member)) || "kind" in member.target) return typing;
  const nothing = { text: [], losses: [], open: false };
  if (typing.kind === "value" || functions.length === 0)
    return { kind: "function", signatures: [{ typeParameters: nothing, parameters: [], returns: nothing }] };
  if (functions.some(statedReturn)) return typing;
  return { ...typing, signatures: typing.signatures.map((each) => ({ ...each, returns: nothing })) };
}

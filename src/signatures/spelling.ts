import { hasOperator } from "../dts/index.js";
import type { InlinedType, TypeName, TypeText } from "../model/index.js";

/** The text of a type for the output, with the reasons for any loose parts. */
export interface Spelling {
  text: TypeText;
  /** Why parts of it are loose. Each completes "…, because". */
  losses: readonly string[];
  /** Whether the checker could do better. `text` is then only the fallback. */
  open: boolean;
}

/** A type of the project that cannot be imported, so that the output declares a copy. */
export type Inlining = Omit<InlinedType, "text"> & { body: Spelling };

export interface Parameter {
  name: string;
  rest: boolean;
  optional: boolean;
  type: Spelling;
}

export interface Signature {
  /** With its angle brackets, or empty. */
  typeParameters: Spelling;
  parameters: Parameter[];
  returns: Spelling;
}

type Piece = string | TypeName | Spelling;

export function spell(...pieces: Piece[]): Spelling {
  const text: (string | TypeName)[] = [];
  const losses = new Set<string>();
  let open = false;
  const add = (part: string | TypeName): void => {
    const last = text.at(-1);
    if (typeof part === "string" && typeof last === "string") text[text.length - 1] = last + part;
    else if (part !== "") text.push(part);
  };
  for (const piece of pieces) {
    if (typeof piece === "string" || "kind" in piece) {
      add(piece);
    } else {
      piece.text.forEach(add);
      piece.losses.forEach((loss) => losses.add(loss));
      open ||= piece.open;
    }
  }
  return { text, losses: [...losses], open };
}

export function joined(items: readonly Piece[], separator: string): Spelling {
  return spell(...items.flatMap((item, index) => (index > 0 ? [separator, item] : [item])));
}

export function loose(loss: string, text: string = "unknown"): Spelling {
  return { text: [text], losses: [loss], open: false };
}

/** The type with `any` in place of `unknown`, if part of it is loose. */
export function withAny(type: Spelling): Spelling {
  if (type.losses.length === 0) return type;
  const keyword = /"(?:\\.|[^"\\])*"|\bunknown\b(?!\??:)/g;
  const replace = (text: string): string =>
    text.replace(keyword, (found) => (found === "unknown" ? "any" : found));
  return { ...type, text: type.text.map((part) => (typeof part === "string" ? replace(part) : part)) };
}

export function forChecker(fallback: Spelling): Spelling {
  return { ...fallback, open: true };
}

export function globalName(name: string): TypeName {
  return { kind: "global", name };
}

export function promiseOf(type: Spelling): Spelling {
  return spell(globalName("Promise"), "<", type, ">");
}

/** A dotted path into a module's exports, such as `Types.ObjectId`. */
export function exportedBy(specifier: string, [name = "*", ...rest]: readonly string[]): Spelling {
  return spell({ kind: "import", from: { package: specifier }, name }, dotted(rest));
}

export function dotted(path: readonly string[]): string {
  return path.map((segment) => `.${segment}`).join("");
}

/** The text with each name as it was in the source, for comparing and ordering. */
export function plainText({ text }: Spelling): string {
  return text.map((part) => (typeof part === "string" ? part : plainName(part))).join("");
}

function plainName(name: TypeName): string {
  if (name.kind === "owner") return name.role;
  return name.kind === "inlined" ? name.id.slice(name.id.lastIndexOf("#") + 1) : name.name;
}

/** Puts parentheses round a type that has one of `operators` outside all brackets. */
export function grouped(type: Spelling, operators: RegExp = /[|&?]|=>|^(keyof|readonly) /): Spelling {
  return hasOperator(plainText(type), operators) ? spell("(", type, ")") : type;
}

export function unionOf(members: readonly Spelling[]): Spelling {
  const [only] = members;
  if (only && members.length === 1) return only;
  return joined(
    members.map((member) => grouped(member, /[&?]|=>/)),
    " | ",
  );
}

/** `<T>(value: T)`, then `arrow`, then the return type. */
export function spellSignature({ typeParameters, parameters, returns }: Signature, arrow = ": "): Spelling {
  const list = parameters.map(({ name, rest, optional, type }) =>
    spell(rest ? "..." : "", name, optional ? "?: " : ": ", type),
  );
  return spell(typeParameters, "(", joined(list, ", "), ")", arrow, returns);
}

import type { Member, Schema, TypeText } from "../../model/index.js";
import type { Output } from "../output.js";
import { declareInterface, declareType, docComment, key } from "../text/syntax.js";

const THIS = { methods: "document", statics: "model", queries: "query" } as const;

type Kind = keyof typeof THIS;

export function declareMembers(kind: Kind, schema: Schema, output: Output): string {
  const members = schema[kind].flatMap((member) => printMember(member, kind, schema, output));
  const family = output.family(schema);
  const name = membersName(kind, schema, output);
  const declared = declareInterface(name, members);
  if (name === family[kind]) return declared;
  return `${declared}\n\n${declareType(family[kind], `mtgen.WithThis<${name}, ${family[THIS[kind]]}>`)}`;
}

/**
 * The interface that lists a schema's members. Where the user casts an object literal to `UserMethods`, that name
 * has to say what `this` is, and documents, whose methods are called on narrowed types too, take another.
 */
export function membersName(kind: Kind, schema: Schema, output: Output): string {
  const name = output.family(schema)[kind];
  return output.once(kind, schema, () => {
    const files = new Set(schema[kind].map(({ location }) => location.file));
    const isCast = [...files].some((file) => isCastTo(name, output.project.text(file) ?? ""));
    return isCast ? output.claim(`Unbound${name}`) : name;
  });
}

/** Whether a file gives an object literal this type: by a cast, `satisfies` or an annotation. */
function isCastTo(name: string, text: string): boolean {
  if (!text.includes(name)) return false;
  const type = `(?:[\\w$]+\\.)?${name.replaceAll("$", "\\$")}`;
  return new RegExp(
    `<${type}>\\s*\\(?\\{|\\b(?:as|satisfies)\\s+${type}\\b|:\\s*${type}\\s*=|@type\\s*\\{[^}]*${type}`,
  ).test(text);
}

function printMember(
  { name, doc, conditional, type }: Member,
  kind: Kind,
  schema: Schema,
  output: Output,
): string[] {
  const head = `${docComment(doc)}${key(name)}${conditional ? "?" : ""}`;
  const print = (text: TypeText): string => output.scope.print(text, output.owner(schema));
  if (!type) return [`${head}: ${output.settings.compat ? "any" : "unknown"};`];
  if (type.kind === "value") return [`${head}: ${print(type.type)};`];
  const chains = kind === "queries" && !output.settings.compat;
  return type.overloads.map((overload) => `${head}${print(chains ? keepingQuery(overload) : overload)};`);
}

/** A helper that returns its own query keeps what that query finds, and what it has populated. */
function keepingQuery(overload: TypeText): TypeText {
  const [colon, result] = overload.slice(-2);
  const returnsQuery = typeof result === "object" && result.kind === "owner" && result.role === "query";
  return returnsQuery && typeof colon === "string" && /:\s*$/.test(colon)
    ? [...overload.slice(0, -1), "this"]
    : overload;
}

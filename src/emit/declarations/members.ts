import type { Member, Schema, TypeText } from "../../model/index.js";
import type { Output } from "../output.js";
import { declareInterface, docComment, key } from "../text/syntax.js";

type Kind = "methods" | "statics" | "queries";

export function declareMembers(kind: Kind, schema: Schema, output: Output): string {
  const members = schema[kind].flatMap((member) => printMember(member, kind, schema, output));
  return declareInterface(output.family(schema)[kind], members);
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

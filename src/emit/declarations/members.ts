import type { Member, Schema, TypeText } from "../../model/index.js";
import type { Output } from "../output.js";
import {
  declareInterface,
  declareType,
  type Member as DeclaredMember,
  type Statement,
} from "../../dts/index.js";

const THIS = { methods: "document", statics: "model", queries: "query" } as const;

type Kind = keyof typeof THIS;

export function declareMembers(kind: Kind, schema: Schema, output: Output): Statement[] {
  const members = schema[kind].flatMap((member) => describeMember(member, kind, schema, output));
  const family = output.family(schema);
  const name = membersName(kind, schema, output);
  const declared = declareInterface(name, members);
  if (name === family[kind]) return [declared];
  const bound = declareType(family[kind], `mtgen.WithThis<${name}, ${family[THIS[kind]]}>`);
  return [declared, { ...bound, isSpaced: true }];
}

/**
 * The interface that lists a schema's members. Where the user casts an object literal to `UserMethods`, that name
 * has to say what `this` is, and documents, whose methods are called on narrowed types too, take another.
 */
export function membersName(kind: Kind, schema: Schema, output: Output): string {
  const name = output.family(schema)[kind];
  const isCast = schema[kind].length > 0 && schema.castTypes?.includes(name);
  return isCast ? output.once(kind, schema, () => output.claim(`Unbound${name}`)) : name;
}

function describeMember(
  { name, doc, location, conditional, type }: Member,
  kind: Kind,
  schema: Schema,
  output: Output,
): DeclaredMember[] {
  const head = { name, doc, location, optional: conditional };
  const print = (text: TypeText): string => output.scope.print(text, output.owner(schema));
  if (!type) return [{ ...head, type: output.settings.compat ? "any" : "unknown" }];
  if (type.kind === "value") return [{ ...head, type: print(type.type) }];
  const chains = kind === "queries" && !output.settings.compat;
  return type.overloads.map((overload) => ({
    ...head,
    signature: print(chains ? keepingQuery(overload) : overload),
  }));
}

/** A helper that returns its own query keeps what that query finds, and what it has populated. */
function keepingQuery(overload: TypeText): TypeText {
  const [colon, result] = overload.slice(-2);
  const returnsQuery = typeof result === "object" && result.kind === "owner" && result.role === "query";
  return returnsQuery && typeof colon === "string" && /:\s*$/.test(colon)
    ? [...overload.slice(0, -1), "this"]
    : overload;
}

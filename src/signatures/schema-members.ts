import type { Settings } from "../config/index.js";
import type {
  Accessor,
  Field,
  Member,
  MemberSource,
  OwnerRole,
  Schema,
  SchemaModel,
  Virtual,
} from "../model/index.js";
import { givenType } from "./given-types.js";
import { isJavaScript } from "../files/index.js";
import { NOT_INFERRED } from "./reasons.js";
import { loose, spell, spellSignature, withAny, type Signature, type Spelling } from "./spelling.js";
import { withoutTypes } from "./written/member-docs.js";

/** A method, static, query helper, virtual or path accessor of one schema, which needs a type. */
export interface SchemaMember {
  schema: Schema;
  target: Member | Virtual | Accessor;
  use: "member" | "getter" | "setter";
  /** What `this` is when Mongoose calls it. */
  self: OwnerRole;
  source: MemberSource;
  /** The type of the argument that Mongoose passes to it, spelled so as to need no import. */
  given?: string;
  /** A setter whose value has a type already. A written parameter type is used, but nothing is inferred. */
  isOptional?: boolean;
  /** It is a `toObject` or `toJSON` method, whose result is that view of the data. */
  returns?: "object" | "json";
}

/** A member's type: the signatures of a function, or the type of any other value. */
export type MemberTyping = { kind: "function"; signatures: Signature[] } | { kind: "value"; type: Spelling };

export function membersToType(model: SchemaModel, settings: Settings): SchemaMember[] {
  return [...model.schemas.values()].flatMap((schema) => {
    const members = (list: Member[], self: OwnerRole): SchemaMember[] =>
      list.flatMap((target) => {
        const returns = self === "document" && !settings.compat ? viewGivenBy(target, schema) : undefined;
        const { source } = target;
        return source && !target.type ? [{ schema, target, use: "member", self, source, returns }] : [];
      });
    const data = [
      ...schema.virtuals.flatMap((virtual) => ofVirtual(virtual, schema)),
      ...(settings.compat ? [] : ofFields(schema.fields, schema)),
    ];
    // Without Mongoose's types there are no methods or statics, but virtuals and getters still add values.
    if (!settings.importMongoose) return data;
    const { methods, statics, queries } = schema;
    return [
      ...members(methods, "document"),
      ...members(statics, "model"),
      ...members(queries, "query"),
      ...data,
    ];
  });
}

function viewGivenBy({ name }: Member, { toObject, toJSON }: Schema): SchemaMember["returns"] {
  if (name === "toObject" && toObject.method?.from) return "object";
  return name === "toJSON" && toJSON.method?.from ? "json" : undefined;
}

function ofVirtual(target: Virtual, schema: Schema): SchemaMember[] {
  const { getter, setter } = target;
  if (target.type || target.aliasOf !== undefined) return [];
  const member = { schema, target, self: "document" } as const;
  return [
    ...(getter ? [{ ...member, use: "getter", source: getter } as const] : []),
    ...(setter && !target.populate
      ? [{ ...member, use: "setter", source: setter, isOptional: !!getter } as const]
      : []),
  ];
}

function ofFields(fields: Field[], schema: Schema): SchemaMember[] {
  return fields.flatMap((field) => {
    if (field.type.kind === "nested") return ofFields(field.type.fields, schema);
    return (field.accessors ?? [])
      .filter(({ type }) => !type)
      .map((target): SchemaMember => {
        const member = { schema, target, self: "document", source: target.source } as const;
        return target.kind === "set"
          ? { ...member, use: "setter", isOptional: true }
          : { ...member, use: "getter", given: givenType(field, target) };
      });
  });
}

/** The parts of a typing that reach the output: each overload, or the one type of a value or virtual. */
export function spellingsOf(member: SchemaMember, typing: MemberTyping): Spelling[] {
  const { source, target } = member;
  // Without mtgen these are `any` or the stored type, so `unknown` would break code that compiles.
  const wasUsable = source.isTypedByMongoose || "kind" in target || isJavaScript(fileOf(member));
  const spellings = spellOut(member, typing);
  return wasUsable ? spellings.map(withAny) : spellings;
}

export function fileOf({ source, target }: SchemaMember): string {
  return (source.function ?? source.expression ?? target.location).file;
}

function spellOut(member: SchemaMember, typing: MemberTyping): Spelling[] {
  const { use, isOptional } = member;
  const [signature] = typing.kind === "function" ? typing.signatures : [];
  const [parameter] = signature?.parameters ?? [];
  if (isOptional) {
    const isWritten =
      parameter &&
      !parameter.rest &&
      parameter.type.losses.length === 0 &&
      !isUntyped(member, parameter.type);
    return isWritten && signature?.typeParameters.text.length === 0 ? [parameter.type] : [];
  }
  if (typing.kind === "value") {
    if (use === "member") return [typing.type];
    return [typing.type.losses.length > 0 ? { ...typing.type, text: ["unknown"] } : loose(NOT_INFERRED)];
  }
  if (use === "member") return typing.signatures.map((each) => spellSignature(each));
  // A virtual is a property, and a property has no type parameters.
  if (!signature || signature.typeParameters.text.length > 0) return [loose("it is a generic function")];
  if (use === "getter") return [signature.returns];
  if (!parameter || parameter.rest) return [spell("unknown")];
  return [parameter.type.text[0] === "any" ? { ...parameter.type, text: ["unknown"] } : parameter.type];
}

/** A JavaScript parameter is `any` when JSDoc gives it no type. */
function isUntyped(member: SchemaMember, type: Spelling): boolean {
  return type.text[0] === "any" && isJavaScript(fileOf(member));
}

interface SpelledMember {
  member: SchemaMember;
  isFunction: boolean;
  spellings: Spelling[];
}

/** A copy of the model in which each member has its type. */
export function withTypes(model: SchemaModel, types: readonly SpelledMember[]): SchemaModel {
  // Schemas may share a member, which has a different type in each.
  const bySchema = new Map<Schema, Map<MemberSource | undefined, SpelledMember>>();
  for (const typed of types) {
    const { schema, source } = typed.member;
    bySchema.set(schema, (bySchema.get(schema) ?? new Map<MemberSource, SpelledMember>()).set(source, typed));
  }
  const schemas = [...model.schemas].map(([id, schema]): [string, Schema] => {
    const bySource = bySchema.get(schema);
    return [id, bySource ? typedSchema(schema, bySource) : schema];
  });
  return { ...model, schemas: new Map(schemas) };
}

function typedSchema(schema: Schema, types: Map<MemberSource | undefined, SpelledMember>): Schema {
  const typeOf = (source: MemberSource | undefined): Virtual["type"] => types.get(source)?.spellings[0]?.text;
  const typedMember = (each: Member): Member => {
    const typed = types.get(each.source);
    if (!typed) return each;
    const overloads = typed.spellings.map(({ text }) => text);
    return {
      ...documented(each),
      type: typed.isFunction ? { kind: "function", overloads } : { kind: "value", type: overloads.flat() },
    };
  };
  const virtual = (each: Virtual): Virtual => {
    const type = typeOf(each.getter ?? each.setter);
    return type ? { ...documented(each), type, accepts: each.getter && typeOf(each.setter) } : each;
  };
  // Later stages compare fields by identity, so a field without an accessor is not copied.
  const fields = (all: Field[]): Field[] => {
    const typed = all.map(field);
    return typed.every((each, index) => each === all[index]) ? all : typed;
  };
  const field = (each: Field): Field => {
    if (each.type.kind === "nested") {
      const inner = fields(each.type.fields);
      return inner === each.type.fields ? each : { ...each, type: { ...each.type, fields: inner } };
    }
    const accessors = each.accessors?.map((accessor) => ({
      ...accessor,
      type: accessor.type ?? typeOf(accessor.source),
    }));
    return accessors ? { ...each, accessors } : each;
  };
  return {
    ...schema,
    fields: fields(schema.fields),
    methods: schema.methods.map(typedMember),
    statics: schema.statics.map(typedMember),
    queries: schema.queries.map(typedMember),
    virtuals: schema.virtuals.map(virtual),
  };
}

function documented<Target extends Member | Virtual>(target: Target): Target {
  return target.doc && isJavaScript(target.location.file)
    ? { ...target, doc: withoutTypes(target.doc) }
    : target;
}

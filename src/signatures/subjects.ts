import type { Settings } from "../config/index.js";
import type { Member, MemberSource, OwnerRole, Schema, SchemaModel, Virtual } from "../mongoose/index.js";
import { spellSignature, loose, spell, type Signature, type Spelling } from "./spelling.js";

/** A member or virtual of one schema whose type is wanted. */
export interface Subject {
  schema: Schema;
  target: Member | Virtual;
  use: "member" | "getter" | "setter";
  /** What `this` is when Mongoose calls it. */
  self: OwnerRole;
  source: MemberSource;
}

/** What a subject's source turned out to be. */
export type Reading = { kind: "function"; signatures: Signature[] } | { kind: "value"; type: Spelling };

export function subjectsOf(model: SchemaModel, settings: Settings): Subject[] {
  return [...model.schemas.values()].flatMap((schema) => {
    const members = (list: Member[], self: OwnerRole): Subject[] =>
      list.flatMap((target) =>
        target.source && !target.type ? [{ schema, target, use: "member", self, source: target.source }] : [],
      );
    const virtuals = schema.virtuals.flatMap((target): Subject[] => {
      const source = target.getter ?? target.setter;
      if (!source || target.type || target.aliasOf !== undefined || target.populate) return [];
      return [{ schema, target, use: target.getter ? "getter" : "setter", self: "document", source }];
    });
    // Plain data has no functions on it, but may have the values of virtuals.
    if (!settings.importMongoose) return virtuals;
    const { methods, statics, queries } = schema;
    return [
      ...members(methods, "document"),
      ...members(statics, "model"),
      ...members(queries, "query"),
      ...virtuals,
    ];
  });
}

/** The parts of a reading that reach the output: each overload, or the one type of a value or virtual. */
export function spellingsOf({ use }: Subject, reading: Reading): Spelling[] {
  if (reading.kind === "value")
    return [use === "member" ? reading.type : { ...reading.type, text: ["unknown"] }];
  if (use === "member") return reading.signatures.map((signature) => spellSignature(signature));
  const [signature] = reading.signatures;
  // A virtual is a property, and a property has no type parameters.
  if (!signature || signature.typeParameters.text.length > 0) return [loose("it is a generic function")];
  if (use === "getter") return [signature.returns];
  const [parameter] = signature.parameters;
  if (!parameter || parameter.rest) return [spell("unknown")];
  return [parameter.type.text[0] === "any" ? { ...parameter.type, text: ["unknown"] } : parameter.type];
}

/** A copy of the model in which each subject has the type of its reading. */
export function withReadings(model: SchemaModel, readings: Map<Subject, Reading>): SchemaModel {
  const bySchema = new Map<Schema, Map<Member | Virtual, [Subject, Reading]>>();
  for (const [subject, reading] of readings) {
    const entries = bySchema.get(subject.schema) ?? new Map<Member | Virtual, [Subject, Reading]>();
    bySchema.set(subject.schema, entries.set(subject.target, [subject, reading]));
  }
  const schemas = [...model.schemas].map(([id, schema]): [string, Schema] => {
    const entries = bySchema.get(schema);
    if (!entries) return [id, schema];
    const member = (each: Member): Member => {
      const entry = entries.get(each);
      if (!entry) return each;
      const texts = spellingsOf(...entry).map(({ text }) => text);
      const isFunction = entry[1].kind === "function";
      return {
        ...each,
        type: isFunction ? { kind: "function", overloads: texts } : { kind: "value", type: texts[0] ?? [] },
      };
    };
    const virtual = (each: Virtual): Virtual => {
      const entry = entries.get(each);
      return entry ? { ...each, type: spellingsOf(...entry)[0]?.text } : each;
    };
    const { methods, statics, queries, virtuals } = schema;
    const members = {
      methods: methods.map(member),
      statics: statics.map(member),
      queries: queries.map(member),
    };
    return [id, { ...schema, ...members, virtuals: virtuals.map(virtual) }];
  });
  return { ...model, schemas: new Map(schemas) };
}

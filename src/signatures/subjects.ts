import type { Settings } from "../config/index.js";
import type { Member, MemberSource, OwnerRole, Schema, SchemaModel, Virtual } from "../model/index.js";
import { isJavaScript } from "./names/trees.js";
import { loose, spell, spellSignature, type Signature, type Spelling } from "./spelling.js";
import { withoutTypes } from "./written/member-docs.js";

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
  const known = spelled.get(reading);
  if (known?.use === use) return known.spellings;
  const spellings = spellOut(use, reading);
  spelled.set(reading, { use, spellings });
  return spellings;
}

// A watcher keeps the readings and schemas of unedited files. What comes of them then stays the same object too.
const spelled = new WeakMap<Reading, { use: Subject["use"]; spellings: Spelling[] }>();
const lastTyped = new WeakMap<Schema, { spellings: Spelling[][]; typed: Schema }>();

function spellOut(use: Subject["use"], reading: Reading): Spelling[] {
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

export interface Typed {
  subject: Subject;
  isFunction: boolean;
  spellings: Spelling[];
}

/** A copy of the model in which each subject has its type. */
export function withTypes(model: SchemaModel, types: readonly Typed[]): SchemaModel {
  // Schemas may share a member, which has a different type in each.
  const bySchema = new Map<Schema, Map<Member | Virtual, Typed>>();
  for (const typed of types) {
    const { schema, target } = typed.subject;
    bySchema.set(schema, (bySchema.get(schema) ?? new Map<Member | Virtual, Typed>()).set(target, typed));
  }
  const schemas = [...model.schemas].map(([id, schema]): [string, Schema] => {
    const byTarget = bySchema.get(schema);
    if (!byTarget) return [id, schema];
    const spellings = [...byTarget.values()].map((typed) => typed.spellings);
    let last = lastTyped.get(schema);
    if (
      last?.spellings.length !== spellings.length ||
      last.spellings.some((each, index) => each !== spellings[index])
    ) {
      lastTyped.set(schema, (last = { spellings, typed: typedSchema(schema, byTarget) }));
    }
    return [id, last.typed];
  });
  return { ...model, schemas: new Map(schemas) };
}

function typedSchema(schema: Schema, types: Map<Member | Virtual, Typed>): Schema {
  const member = (each: Member): Member => {
    const typed = types.get(each);
    if (!typed) return each;
    const overloads = typed.spellings.map(({ text }) => text);
    return {
      ...documented(each),
      type: typed.isFunction ? { kind: "function", overloads } : { kind: "value", type: overloads.flat() },
    };
  };
  const virtual = (each: Virtual): Virtual =>
    types.has(each) ? { ...documented(each), type: types.get(each)?.spellings[0]?.text } : each;
  return {
    ...schema,
    methods: schema.methods.map(member),
    statics: schema.statics.map(member),
    queries: schema.queries.map(member),
    virtuals: schema.virtuals.map(virtual),
  };
}

function documented<Target extends Member | Virtual>(target: Target): Target {
  return target.doc && isJavaScript(target.location.file)
    ? { ...target, doc: withoutTypes(target.doc) }
    : target;
}

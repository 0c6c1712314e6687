import { digest } from "../memo/index.js";
import type { Field, Member, Schema, Virtual } from "../model/index.js";

// A draft and the output differ in the types of members, which few declarations show. So those types are read apart
// from the rest of a schema.

function withMembers(schema: Schema, change: <Typed extends Member | Virtual>(each: Typed) => Typed): Schema {
  const { methods, statics, queries, virtuals } = schema;
  return {
    ...schema,
    methods: methods.map(change),
    statics: statics.map(change),
    queries: queries.map(change),
    virtuals: virtuals.map(change),
  };
}

/** The same schema, which tells when the type of one of its members is looked at. */
export function withWatchedTypes(schema: Schema, onRead: () => void): Schema {
  return withMembers(schema, (member) => ({
    ...member,
    get type() {
      onRead();
      return member.type;
    },
    get accepts() {
      onRead();
      return (member as Virtual).accepts;
    },
  }));
}

export function memberTypesOf({ methods, statics, queries, virtuals }: Schema): unknown {
  return [
    [...methods, ...statics, ...queries].map(({ type }) => type),
    virtuals.map(({ type, accepts }) => [type, accepts]),
  ];
}

/** Builds share the fields of the files that were not edited, and a draft shares them with the output. */
const fieldDigests = new WeakMap<Field[], string>();

/** A schema less the types of its members. It is spelled out only if it is ever compared with another. */
export function contentOf(schema: Schema): { toJSON(): unknown } {
  const { fields } = schema;
  return {
    toJSON() {
      if (!fieldDigests.has(fields)) fieldDigests.set(fields, digest(JSON.stringify(fields)));
      const untyped = withMembers(schema, (each) => ({ ...each, type: undefined, accepts: undefined }));
      return { ...untyped, fields: fieldDigests.get(fields) };
    },
  };
}

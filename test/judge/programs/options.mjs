import fc from "fast-check";
import { literal, sometimes } from "./writer.mjs";

const rarely = (odds, ...codes) => sometimes(odds, fc.constantFrom(...codes));

const TIMESTAMPS = [
  "true",
  "false",
  "{}",
  '{ createdAt: "made" }',
  '{ createdAt: "times.made", updatedAt: "times.changed" }',
  "{ updatedAt: false }",
  '{ createdAt: false, updatedAt: "changed" }',
  "{ createdAt: true, updatedAt: undefined }",
  "{ currentTime: () => new Date(0) }",
];

const TRANSFORMS = [
  "(doc, ret) => { delete ret._id; delete ret.__v; return ret; }",
  "function (doc, ret) { ret.key = ret._id; delete ret._id; }",
  "(doc, { __v, ...rest }) => rest",
  '(doc, ret) => ({ ...ret, label: "a", count: 1 })',
];

const serialization = fc
  .record({
    virtuals: rarely(2, "true", "false", '["id"]', '{ pathsToSkip: ["id"] }'),
    getters: rarely(4, "true", "false"),
    aliases: rarely(6, "false"),
    minimize: rarely(6, "true", "false"),
    flattenUUIDs: rarely(6, "true"),
    flattenDecimals: rarely(6, "true"),
    flattenMaps: rarely(4, "true", "false"),
    flattenObjectIds: rarely(5, "true", "false"),
    versionKey: rarely(4, "false", "true"),
    transform: rarely(3, ...TRANSFORMS),
  })
  .map(literal);

/** The options that `schema.set` can give too, as code by name. */
export const settableOptions = fc.record({
  _id: rarely(8, "false", "true"),
  id: rarely(8, "false", "true"),
  versionKey: rarely(5, "false", '"revision"'),
  timestamps: rarely(3, ...TIMESTAMPS),
  minimize: rarely(8, "false"),
  discriminatorKey: rarely(3, '"kind"'),
  toJSON: sometimes(4, serialization),
  toObject: sometimes(6, serialization),
});

/** What a second `timestamps` does to the first differs between majors, and between `save` and `insertMany`. */
export function once({ timestamps, ...others } = {}, given) {
  const isFirst = timestamps !== undefined && !given.has("timestamps");
  if (isFirst) given.add("timestamps");
  return isFirst ? { ...others, timestamps } : others;
}

/** Members declared among the options. */
export const memberOptions = sometimes(8, fc.constant(true)).map(
  (isWanted) => (out) =>
    isWanted && {
      methods: `{ ${out.name("method")}() { return 1; } }`,
      statics: `{ ${out.name("static")}() { return 1; } }`,
      query: `{ ${out.name("query")}() { return this; } }`,
      virtuals: `{ ${out.name("virtual")}: { get() { return 1; } } }`,
    },
);

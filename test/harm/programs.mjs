import fc from "fast-check";
import { FIELDS } from "./fields.mjs";

const IMPORTS = `import mongoose, { model, Schema, Types } from "mongoose";
import type { Document, HydratedDocument, HydratedDocumentFromSchema, InferSchemaType, Model } from "mongoose";`;

export const SHARED = `import { model, Schema, type Model } from "mongoose";
export enum Stage { Open = "open", Closed = "closed" }
export const partSchema = new Schema({ code: { type: String, required: true } });
export const Person = model("Person", new Schema({ name: { type: String, required: true } }));
export class Store<Data> {
  constructor(readonly source: Model<Data>) {}
  first() { return this.source.findOne().orFail().exec(); }
}`;

/** The ways to register a model. Under Mongoose's own types, the second gives `Model<any>`. */
const REGISTRATIONS = [
  (name) => `model("${name}", schema)`,
  (name) => `(mongoose.models.${name} || model("${name}", schema))`,
  (name) => `mongoose.connection.model("${name}", schema)`,
];

export const schemas = fc.record({
  fields: fc.uniqueArray(
    fc.record({
      name: fc.constantFrom(...Object.keys(FIELDS)),
      presence: fc.constantFrom("optional", "required", "default"),
    }),
    { selector: ({ name }) => name, minLength: 3, maxLength: 7 },
  ),
  timestamps: fc.boolean(),
  members: fc.boolean(),
  hooks: fc.boolean(),
  registration: fc.integer({ min: 0, max: REGISTRATIONS.length - 1 }),
});

function definitionOf({ name, presence }) {
  const { definition, type, values } = FIELDS[name];
  const option = { optional: "", required: ", required: true", default: `, default: () => (${values[0]})` };
  return `${name}: ${definition ?? `{ type: ${type}${option[presence]} }`}`;
}

function ownProperty({ name, presence }) {
  const { own, isList, definition } = FIELDS[name];
  return isList || (!definition && presence !== "optional") ? `${name}: ${own}` : `${name}?: ${own} | null`;
}

/** A model file, and a file that uses the model in one way on each line. Every line would work at run time. */
export function programOf(name, { fields, timestamps, members, hooks, registration }) {
  const memberLines = `schema.methods.size = function (): number { return 1; };
schema.statics.total = function (): number { return 1; };
schema.virtual("caption").get(function (): string { return this.id; });`;
  const hookLines = `schema.pre("save", async function () { await audit(this); });
schema.post("save", async function (doc) { await audit(doc); });`;
  const models = `${IMPORTS}
import { partSchema, Stage } from "./shared.js";
export const schema = new Schema({ ${fields.map(definitionOf).join(", ")} }, { timestamps: ${timestamps} });
${members ? memberLines : ""}
${hooks ? hookLines : ""}
export const M = ${REGISTRATIONS[registration](name)};
async function audit(_doc: InstanceType<typeof M>): Promise<void> {}`;

  const data = (kept) =>
    `{ ${kept.map((each) => `${each.name}: ${FIELDS[each.name].values[0]}`).join(", ")} }`;
  const needed = data(fields.filter((each) => each.presence === "required" || FIELDS[each.name].definition));
  const isInferred = !fields.some((each) => FIELDS[each.name].misinferred);
  const annotations = ANNOTATIONS.filter((line) => isInferred || !/Data|typeof schema/.test(line));
  // Mongoose's own typed models do not always take a Model<any> either.
  if (!members && !hooks && registration !== 1) annotations.push("(some: Model<any>): typeof M => some");
  const uses = `${IMPORTS}
import { M, schema } from "../models/${name}.js";
import { Person, Stage, Store } from "../models/shared.js";
type Data = InferSchemaType<typeof schema>;
interface Own { ${fields.map(ownProperty).join("; ")} }
const doc = await M.findOne().orFail();
${[...fields.flatMap(fieldUses), ...writes(needed), ...writes(data(fields)), ...annotations, ...QUERIES]
  .map((line) => `async () => { ${line}; };`)
  .join("\n")}`;
  return { [`src/models/${name}.ts`]: models, [`src/uses/${name}.ts`]: uses };
}

function fieldUses({ name }) {
  const { values, reads, isList } = FIELDS[name];
  return [
    ...values.flatMap((value) => [
      `doc.${name} = ${value}`,
      `doc.set("${name}", ${value})`,
      `await M.create({ ${name}: ${value} })`,
      `await M.updateOne({}, { $set: { ${name}: ${value} } })`,
    ]),
    ...reads.map((read) => `if (doc.${name}) ${read.replace("$", `doc.${name}`)}`),
    `doc.${name} = doc.${name}`,
    `doc.${name} = doc.toObject().${name}`,
    `doc.${name} = (await M.findOne().orFail().lean()).${name}`,
    `await M.create({ ${name}: doc.${name} })`,
    `await M.find({ ${name}: ${values[0]} })`,
    `await M.find({ ${name}: doc.${name} })`,
    `await M.find({ ${name}: { $exists: true } }).sort("${name}").select("${name}")`,
    `(await new Store(M).first()).${name}`,
    ...(isList
      ? [
          `doc.${name} = doc.${name}.slice(1)`,
          `doc.${name} = [...doc.${name}]`,
          `const first: mongoose.Unpacked<typeof doc.${name}> = doc.${name}[0]; doc.${name}[0] = first`,
        ]
      : []),
  ];
}

const writes = (data) => [
  `await new M(${data}).save()`,
  `(await M.create(${data}))._id`,
  `(await M.create([${data}], { session: null }))[0]._id`,
  `await (await M.insertMany([${data}]))[0].save()`,
  `(await M.insertMany([${data}], { rawResult: true })).insertedCount`,
  `await M.replaceOne({}, ${data})`,
  `await M.findOneAndUpdate({}, ${data}, { upsert: true, new: true })`,
  `await M.bulkWrite([{ insertOne: { document: ${data} } }, { deleteOne: { filter: { _id: doc._id } } }])`,
  `await M.bulkWrite([{ replaceOne: { filter: {}, replacement: ${data} } }], { ordered: false })`,
];

const ANNOTATIONS = [
  "const some: Model<any> = M",
  "const some: Model<Data> = M",
  "const some: Model<Own> = M",
  "const some = M as Model<Own>",
  "new Store<Data>(M)",
  "new Store<Own>(M)",
  "(own: Model<Own, {}, {}, {}, Document>): Model<Own, {}, { unused(): void }, {}, Document> => own",
  "(own: Model<Own, {}, {}, {}, Document>): Model<Own, {}, {}, { id: string }, Document> => own",
  "(own: Model<Own & Document>) => own as unknown as Model<Own> as Model<Own & Document>",
  "(own: Model<Own>): Model<Own & { _id: Types.ObjectId }> => own",
  "(own: Model<Own>): Model<Partial<Own>> => own",
  "(own: Schema<Own>): Schema => own",
  "const some: Document = doc",
  "const some: Data = doc",
  "const some: Own = doc",
  "const some = doc as Own & Document",
  "const some: HydratedDocument<Data> = doc",
  "const some: HydratedDocument<Own> = doc",
  "const some: HydratedDocumentFromSchema<typeof schema> = doc",
  "const some: InstanceType<typeof M> = doc",
  "const some: Promise<HydratedDocument<Data>[]> = M.find().exec()",
  "const some: Record<string, unknown> = doc.toObject()",
  "const some: Record<string, unknown> = doc.toJSON()",
  "const some: Record<string, unknown>[] = await M.find().lean()",
  "const some: mongoose.Query<unknown, unknown> = M.find()",
  "async (data: Data) => M.create(data)",
  "async (data: Own) => M.create(data)",
  "async (data: Partial<Data>) => M.create(data)",
  "async (data: Data[]) => M.insertMany(data)",
  "async (data: Data) => M.bulkWrite([{ insertOne: { document: data } }])",
];

const QUERIES = [
  "await M.create(doc.toObject())",
  "await M.create(await M.findOne().orFail().lean())",
  "await M.bulkSave([doc])",
  "const writes: Parameters<typeof M.bulkWrite>[0] = []; writes.push({ deleteOne: { filter: {} } })",
  "await M.insertMany.bind(M)([doc.toObject()])",
  "await M.create.bind(M)(doc.toObject())",
  "const filter: Parameters<typeof M.find>[0] = {}",
  "const found: Awaited<ReturnType<typeof M.insertMany>> = [doc]",
  "await M.find({ _id: { $in: [doc._id] } }).limit(1).lean().exec()",
  "await M.findByIdAndDelete(doc.id)",
  "(await M.exists({ _id: doc._id }))?._id",
  "for await (const each of M.find().cursor()) await each.save()",
  "(await M.aggregate([{ $match: {} }]))[0].anything",
  "doc.toObject({ virtuals: true })._id",
  "doc._id = new Types.ObjectId()",
  "await M.hydrate({}).deleteOne()",
];

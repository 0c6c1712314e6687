import fc from "fast-check";

const TRANSFORM = "transform(doc, ret) { delete ret.note; ret.key = ret._id; return ret; }";
const FLAGS = [
  "virtuals",
  "getters",
  "aliases",
  "versionKey",
  "flattenMaps",
  "flattenObjectIds",
  "depopulate",
];

/** Some of the options of `toObject()` and `toJSON()`, as source text. */
export function serializing(...more) {
  const flags = fc.uniqueArray(fc.tuple(fc.constantFrom(...FLAGS), fc.boolean()), {
    maxLength: 3,
    selector: ([name]) => name,
  });
  return fc
    .tuple(flags, fc.subarray(more, { maxLength: 1 }))
    .map(([chosen, rest]) => `{ ${[...chosen.map((pair) => pair.join(": ")), ...rest].join(", ")} }`);
}

const schemaOptions = fc
  .tuple(serializing(TRANSFORM), serializing(TRANSFORM))
  .map(([object, json]) => `{ toObject: ${object}, toJSON: ${json} }`);

/** The options of a library's three schemas. */
export const libraries = fc.record({ reader: schemaOptions, book: schemaOptions, loan: schemaOptions });

/** Every kind of path that a query or an option can change, in models whose names end in `id`. */
export function sourceOf({ reader, book, loan }, id) {
  const ref = `type: Schema.Types.ObjectId, ref: "Reader${id}"`;
  const books = `ref: "Book${id}", localField: "_id", foreignField: "owner"`;
  return `{
const reader = new Schema({
  name: { type: String, required: true, alias: "called" },
  note: String,
  card: { type: Number, required: true, select: false },
  friend: { ${ref} },
}, ${reader});
reader.virtual("initial").get(/** @returns {string} */ function () { return "A"; });
reader.virtual("books", { ${books} });
reader.virtual("bookCount", { ${books}, count: true });
reader.virtual("firstBook", { ${books}, justOne: true });
reader.virtual("leanBooks", { ${books}, options: { lean: true } });
mongoose.model("Reader${id}", reader);

const loan = new Schema({
  note: String,
  days: { type: Number, required: true },
  code: { type: String, required: true, select: false },
  to: { ${ref}, required: true },
}, ${loan});

mongoose.model("Book${id}", new Schema({
  title: { type: String, required: true },
  note: String,
  pages: { type: Number, required: true, get: /** @returns {string} */ (value) => value?.toFixed() },
  cover: Buffer,
  tags: [String],
  owner: { ${ref}, required: true },
  lost: { ${ref}, required: true },
  finder: { ${ref} },
  readers: [{ ${ref} }],
  donor: { type: Schema.Types.ObjectId, required: true },
  shelf: { row: { type: Number, required: true }, keeper: { ${ref} } },
  loans: [loan],
  roles: { type: Map, of: { ${ref} } },
}, ${book}));
}`;
}

/** Two readers and a book, some of whose refs lead nowhere. */
export async function fill(mongoose, id) {
  const { [`Reader${id}`]: Reader, [`Book${id}`]: Book } = mongoose.models;
  const [first, second, gone] = Array.from({ length: 3 }, () => new mongoose.Types.ObjectId());
  await Reader.create({ _id: first, name: "A", note: "a", card: 1, friend: second });
  await Reader.create({ _id: second, name: "B", card: 2, friend: gone });
  await Book.create({
    title: "C",
    note: "c",
    pages: 3,
    cover: Buffer.from("d"),
    owner: first,
    lost: gone,
    readers: [first, gone, second],
    donor: second,
    shelf: { row: 4, keeper: second },
    loans: [first, gone].map((to) => ({ note: "e", days: 5, code: "f", to })),
    // In a map, a ref that leads nowhere becomes a document with no fields, as if by a projection.
    roles: { editor: first },
  });
}

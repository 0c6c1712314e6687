export const MODELS = `import { model, Schema } from "mongoose";
const sure = <T>(type: T) => ({ type, required: true });
export const Depot = model("Depot", new Schema({
  _id: Number, town: sure(String), size: Number, parent: Number, code: { ...sure(String), select: false },
}));
export const Parcel = model("Parcel", new Schema({
  _id: Number,
  state: { ...sure(String), enum: ["packed", "sent"] },
  grams: sure(Number),
  fee: Number,
  label: String,
  packedAt: sure(Date),
  sentAt: Date,
  fragile: Boolean,
  depot: Number,
  tags: [String],
  scans: { type: [Number], default: undefined },
  to: { street: String, floor: Number },
  sender: new Schema({ name: sure(String), age: Number }, { _id: false }),
  items: [new Schema({ name: sure(String), count: Number, sizes: [Number] }, { _id: false })],
}));
`;

/** Documents that Mongoose could have stored, by collection. */
export function seededDocuments({ pick, below, some }) {
  const word = () => pick(["ash", "elm oak", " fir ", ""]);
  const date = () => new Date(Date.UTC(2020 + below(3), below(12), 1 + below(28)));
  const optional = (name, value) => pick([{}, { [name]: null }, { [name]: value }, { [name]: value }]);
  const many = (count, make) => Array.from({ length: count }, (_, _id) => ({ _id, ...make(), __v: 0 }));
  return {
    depots: many(4, () => ({
      town: "Ely",
      code: "x",
      ...optional("size", below(9)),
      ...optional("parent", below(5)),
    })),
    parcels: many(12, () => ({
      state: pick(["packed", "sent"]),
      grams: 1 + below(9),
      packedAt: date(),
      tags: some(0, 2, word),
      items: some(0, 2, () => ({
        name: "cup",
        sizes: some(0, 2, () => below(5)),
        ...optional("count", below(4)),
      })),
      ...optional("fee", below(9)),
      ...optional("label", word()),
      ...optional("sentAt", date()),
      ...optional("fragile", pick([true, false])),
      ...optional("depot", below(6)),
      ...optional(
        "scans",
        some(0, 2, () => below(5)),
      ),
      ...optional("sender", { name: "Ida", ...optional("age", below(90)) }),
      ...pick([{}, { to: { street: word(), ...optional("floor", below(4)) } }]),
    })),
  };
}

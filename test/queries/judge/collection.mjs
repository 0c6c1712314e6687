import { find } from "mingo";
import { stubCollection } from "../../support/run-mongoose.mjs";

/** Gives each model a collection in memory, which filters and projects as the server does and speaks BSON. */
export function keepInMemory(mongoose) {
  const { BSON } = mongoose.mongo;
  const copy = (document) => BSON.deserialize(BSON.serialize(document));
  const collections = new Map();
  for (const Model of Object.values(mongoose.models)) {
    const { name } = Model.collection;
    if (!collections.has(name)) collections.set(name, []);
    const stored = collections.get(name);
    const matching = (filter, { projection } = {}) =>
      find(stored.map(copy), filter, projection).all().map(copy);
    stubCollection(Model, {
      insertOne: (document) => (stored.push(copy(document)), {}),
      find: (...call) => ({ toArray: async () => matching(...call) }),
      findOne: (...call) => matching(...call)[0] ?? null,
    });
  }
}

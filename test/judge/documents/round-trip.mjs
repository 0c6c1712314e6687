import { stubCollection } from "../../support/run-mongoose.mjs";

/** Does what the server does with a projection that leaves paths out. */
function leaveOut(value, [key, ...rest]) {
  if (Array.isArray(value)) for (const each of value) leaveOut(each, [key, ...rest]);
  else if (value?.constructor !== Object) return;
  else if (rest.length === 0) delete value[key];
  else leaveOut(value[key], rest);
}

/** Saves a document as BSON and reads it back in each form. Undefined where Mongoose will not save it. */
export async function roundTrip({ mongo: { BSON } }, Model, input) {
  let stored;
  stubCollection(Model, {
    insertOne: (document) => ((stored = BSON.serialize(document)), {}),
    findOne: (_, { projection = {} }) => {
      const found = BSON.deserialize(stored);
      for (const path of Object.keys(projection))
        if (projection[path] === 0) leaveOut(found, path.split("."));
      return found;
    },
  });
  const created = await Model.create(input).catch(() => undefined);
  if (!created) return undefined;
  const [lean, loaded] = [await Model.findOne().lean(), await Model.findOne()];
  return {
    lean,
    created,
    loaded,
    object: loaded.toObject(),
    json: loaded.toJSON(),
  };
}

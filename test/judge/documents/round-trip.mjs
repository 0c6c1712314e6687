import { stubCollection } from "../../support/run-mongoose.mjs";

/** Does what the server does with a projection that leaves paths out. */
function leaveOut(value, [key, ...rest]) {
  if (Array.isArray(value)) for (const each of value) leaveOut(each, [key, ...rest]);
  else if (value?.constructor !== Object) return;
  else if (rest.length === 0) delete value[key];
  else leaveOut(value[key], rest);
}

/**
 * From Mongoose 8, a subdocument may show its virtuals because of an ancestor's options. The types list them only
 * where its own schema asks for them, so the others are taken out.
 */
function serialized(document, method) {
  const result = document[method]();
  const visit = (real, plain, isRoot) => {
    if (!real || !plain || typeof real !== "object" || real === plain) return;
    if (real.$__ && !real.$__isNested && !isRoot) {
      const { virtuals, getters } = real.schema.options[method] ?? {};
      if (!(virtuals ?? getters))
        for (const name of Object.keys(real.schema.virtuals))
          if (!real.schema.paths[name]) delete plain[name];
    }
    for (const key of Object.keys(plain))
      visit(real instanceof Map ? real.get(key) : real[key], plain[key], false);
  };
  visit(document, result, true);
  return result;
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
  // A default makes a subdocument present in the types, though `minimize` drops one that holds nothing.
  if (!created || created.$getAllSubdocs().some((each) => each.$isSingleNested && each.$isEmpty()))
    return undefined;
  const [lean, loaded] = [await Model.findOne().lean(), await Model.findOne()];
  return {
    lean,
    created,
    loaded,
    object: serialized(loaded, "toObject"),
    json: serialized(loaded, "toJSON"),
  };
}

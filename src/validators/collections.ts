import { compareText } from "../diagnostics/index.js";
import { collectionName, type Model } from "../model/index.js";
import { indexesOf } from "./collection-indexes.js";
import { acceptedIndexes } from "./index-rules.js";
import { BsonSchemaPrinter } from "./print/bson-schema.js";
import { sentences, type Keywords } from "./print/keywords.js";
import type { Documents } from "./rules/documents.js";
import { exactly, unionOf } from "./rules/rule.js";

/** Each collection's validator and indexes, by its name. A discriminator's documents are in its base's. */
export function describeCollections(documents: Documents): Keywords {
  const byName = new Map<string, Model[]>();
  for (const model of documents.model.models.filter(({ base }) => !base)) {
    const { collection } = model;
    const name =
      collection?.kind === "named" ? collection.name : collectionName(model.name, documents.mongooseMajor);
    byName.set(name, [...(byName.get(name) ?? []), model]);
  }
  const sorted = [...byName].sort(([a], [b]) => compareText(a, b));
  return Object.fromEntries(
    sorted.map(([name, models]) => [name, describeCollection(name, models, documents)]),
  );
}

function describeCollection(name: string, models: Model[], documents: Documents): Keywords {
  const schemas = models.map(({ schema }) => documents.schema(schema));
  const rule = unionOf(schemas.map((each) => documents.ruleOf(each, "stored")));
  const indexes = schemas.map((each) => indexesOf(each, documents.model));
  const timeSeries = schemas.map(({ constraints }) => constraints?.timeSeries).find(Boolean);
  const accepted = acceptedIndexes(
    indexes.flatMap(({ known }) => known),
    timeSeries,
  );
  const unvalidated = timeSeries ? "time series" : name.startsWith("system.") && "system collection";
  const notes = [
    ...(unvalidated ? [`MongoDB takes no validator on a ${unvalidated}.`] : []),
    ...models
      .filter(({ collection }) => collection?.kind === "unknown")
      .map(
        ({ name }) =>
          `The name of the collection of ${name} could not be worked out, so this is Mongoose's default.`,
      ),
    ...indexes.flatMap(({ unknown }) =>
      unknown.map((paths) => `An index on ${paths} could not be worked out, and is left out.`),
    ),
    ...accepted.notes,
  ];
  return {
    $comment: sentences(notes),
    validator: unvalidated
      ? undefined
      : { $jsonSchema: new BsonSchemaPrinter(documents.definitions).described(exactly(rule)) },
    indexes: accepted.indexes,
  };
}

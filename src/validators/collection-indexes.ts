import {
  leavesOf,
  type Index,
  type Json,
  type JsonObject,
  type Schema,
  type SchemaModel,
} from "../model/index.js";
import type { IndexSpecification } from "./index-rules.js";

/** The indexes that Mongoose makes for a model and its discriminators, and the paths of any that are not known. */
export function indexesOf(
  root: Schema,
  model: SchemaModel,
): { known: IndexSpecification[]; unknown: string[] } {
  const own = collect(root, model, []);
  const inherited = new Set(own.map((each) => JSON.stringify(each)));
  const { key = "", variants = [] } = root.discriminators ?? {};
  const ofVariants = variants.flatMap(({ value, schema }) =>
    mergedByName(
      collect(model.schemas.get(schema)!, model, []).filter((each) => !inherited.has(JSON.stringify(each))),
    ).map((each) => limitedTo(each, key, value)),
  );
  const all = [...mergedByName(own), ...ofVariants];
  const known = all.flatMap((each) =>
    each.kind === "known" ? specification(each, root.constraints?.collation) : [],
  );
  return {
    known,
    unknown: all.flatMap((each) => (each.kind === "unknown" ? each.paths.join(", ") || "?" : [])),
  };
}

/** A schema's indexes, with those of its subdocuments under their paths. */
function collect(schema: Schema, model: SchemaModel, outer: Schema[]): Index[] {
  if (outer.includes(schema)) return [];
  const embedded = leavesOf(schema.fields).flatMap(({ type, path, within }) => {
    if (type.kind !== "subdocument" || within.length > 1) return [];
    const child = model.schemas.get(type.schema)!;
    const holder = schema.constraints?.paths[path.join(".")];
    if (holder?.excludesIndexes || holder?.of?.excludesIndexes || !child.constraints?.sharesIndexes)
      return [];
    const prefix = `${path.join(".")}.${within[0] === "map" ? "$*." : ""}`;
    return [child, ...(child.discriminators?.variants.map((each) => model.schemas.get(each.schema)!) ?? [])]
      .flatMap((each) => collect(each, model, [...outer, schema]))
      .map((each) => prefixed(each, prefix));
  });
  return [...(schema.constraints?.indexes ?? []), ...embedded];
}

/** Paths whose indexes have one name make one compound index. */
function mergedByName(indexes: Index[]): Index[] {
  const merged: Index[] = [];
  for (const index of indexes) {
    const nameOf = (each: Index): Json | undefined =>
      each.kind === "known" && each.isOnPath ? each.options.name : undefined;
    const at = merged.findIndex((each) => nameOf(index) && nameOf(each) === nameOf(index));
    const first = merged[at];
    if (first?.kind === "known" && index.kind === "known")
      merged[at] = { ...first, keys: [...first.keys, ...index.keys] };
    else merged.push(index);
  }
  return merged;
}

function prefixed(index: Index, prefix: string): Index {
  if (index.kind === "unknown") return { ...index, paths: index.paths.map((path) => prefix + path) };
  const options = { ...index.options };
  if (options.partialFilterExpression) {
    const filter = Object.entries(options.partialFilterExpression);
    options.partialFilterExpression = Object.fromEntries(filter.map(([path, test]) => [prefix + path, test]));
  }
  return { ...index, keys: index.keys.map(([path, order]) => [prefix + path, order]), options };
}

/** A discriminator's index covers its own documents alone, unless it says whether it is sparse. */
function limitedTo(index: Index, key: string, value: Json): Index {
  if (index.kind === "unknown" || "sparse" in index.options) return index;
  const filter = { ...(index.options.partialFilterExpression as JsonObject | undefined), [key]: value };
  return { ...index, options: { ...index.options, partialFilterExpression: filter } };
}

function specification(
  { keys, options }: Index & { kind: "known" },
  collation: Json | undefined,
): IndexSpecification {
  const name = String(options.name ?? keys.map((each) => each.join("_")).join("_"));
  return { key: Object.fromEntries(keys), ...(collation ? { collation } : {}), ...options, name };
}

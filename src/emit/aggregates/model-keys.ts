import { keepsOwnTypes, type Field, type Model, type Schema } from "../../model/index.js";
import { literal, union } from "../../dts/index.js";
import type { Output } from "../output.js";

/** Fewer keys than this may well be those of a model that is not the project's. */
const ENOUGH_KEYS = 3;

/**
 * The ways in which tsc can tell a model by the `T` of its `Model<T>`. A generated `T` is known by itself. One that the
 * user states, on the model or where it is injected, is known by keys that set it apart from every other model.
 */
export function marksOf(model: Model, output: Output): string[] {
  const schema = output.schema(model.schema);
  const likely = likelyKeys(schema);
  const first = distinctKeys(model, likely, output);
  const byKeys = ({ has, lacks }: Keys): string =>
    `{ has: ${union(has.map(literal))}; lacks: ${union(lacks.map(literal))} }`;
  if (!keepsOwnTypes(model)) {
    const own = output.family(schema)[output.settings.mongooseMajor < 7 ? "document" : "raw"];
    return [`{ is: ${own} }`, ...(first ? [byKeys(first)] : [])];
  }
  if (!first) return [];
  // An interface may leave out a field, so there is a second set of keys to go by.
  const unused = likely.filter((name) => !first.has.includes(name));
  const second = distinctKeys(model, unused, output);
  return (second && second.has.length >= ENOUGH_KEYS ? [first, second] : [first]).map(byKeys);
}

interface Keys {
  has: string[];
  lacks: string[];
}

/** Undefined where another model has all of the candidates, and no key of its own. */
function distinctKeys(model: Model, candidates: readonly string[], output: Output): Keys | undefined {
  const schema = output.schema(model.schema);
  // The rows of a base are true of its discriminators too.
  let rivals = output.model.models
    .filter((each) => each !== model && each.base !== model.name)
    .map((each) => output.schema(each.schema));
  const has: string[] = [];
  for (const name of candidates) {
    const left = rivals.filter((each) => mayHave(each, name));
    if (has.length < ENOUGH_KEYS || left.length < rivals.length) has.push(name);
    rivals = left;
  }
  const extras = rivals.map((rival) => likelyKeys(rival).filter((name) => !mayHave(schema, name)));
  if (has.length === 0 || extras.some(({ length }) => length === 0)) return undefined;
  return { has, lacks: [...new Set(extras.flatMap((names) => names.slice(0, ENOUGH_KEYS)))] };
}

/** The keys that an interface for the schema is sure to have come first. It often leaves out what Mongoose adds. */
function likelyKeys({ fields }: Schema): string[] {
  const isCore = ({ required }: Field): number => Number(required === "always");
  const own = fields.filter(
    ({ role, conditional, name }) => !role && !conditional && name !== "_id" && name !== "id",
  );
  return own.toSorted((a, b) => isCore(b) - isCore(a)).map(({ name }) => name);
}

function mayHave({ fields, virtuals, methods }: Schema, name: string): boolean {
  return [fields, virtuals, methods].some((members) => members.some((each) => each.name === name));
}

import type { Catalog, Entry } from "../aggregation/index.js";
import type { MongooseMajor } from "../config/index.js";
import type { Code, Diagnostic, Location } from "../diagnostics/index.js";
import type { Model, Schema, SchemaModel } from "../model/index.js";
import type { Options } from "./options.js";
import { innermostOf, type Absent } from "./paths.js";

export interface Finding extends Diagnostic {
  location: Location;
  /** The faulty name or value at that location, and what an editor may put in its place. */
  written?: string;
  meant?: string;
}

/** A name in the source. */
export type Name = Pick<Entry, "key" | "location" | "isSometimes">;

/** What every check of one operation needs. */
export interface Check {
  schemaModel: SchemaModel;
  catalog: Catalog;
  major: MongooseMajor;
  model: Model;
  /** The method that reaches the database. */
  method: string;
  options: Options;
  /** It is one of the operations of a `bulkWrite`. */
  isBulk: boolean;
  /** The model's discriminators are not involved, unless the operation names their key. */
  isExactModel: boolean;
  report(location: Location, problem: Problem): void;
  /** Notes that a name suits this model, which withdraws what other models' queries find at the same place. */
  accept(name: Name): void;
}

export function schemaOf({ schemaModel, model }: Pick<Check, "schemaModel" | "model">): Schema {
  return schemaModel.schemas.get(model.schema)!;
}

interface Problem {
  code: Code;
  /** A sentence without its full stop. */
  message: string;
  isNote?: boolean;
  written?: string;
  meant?: string;
}

export function findingAt(location: Location, { code, message, isNote, written, meant }: Problem): Finding {
  const suggestion = meant === undefined ? "" : ` Did you mean ${JSON.stringify(meant)}?`;
  const severity = isNote ? "note" : "warning";
  return { severity, code, message: `${message}.${suggestion}`, location, written, meant };
}

/** Says that the model does not store a path. `shown` is the path from the top of the document. */
export function lackOf({ model }: Check, shown: string, found: Absent): string {
  if (found.kind === "virtual")
    return `"${shown}" is ${found.virtual.aliasOf ? "an alias" : "a virtual"} of ${model.name}, and is not stored`;
  const lack = `${model.name} has no path "${shown}"`;
  const { type, path } = innermostOf(found.holder);
  if (type.kind !== "scalar") return lack;
  return `${lack}, since "${path}" ${type.ref ? "holds only an id" : `is ${withArticle(type.name)}`}`;
}

/** The stored path that a key may have been meant for. */
export function meantBy(key: string, found: Absent): string | undefined {
  if (found.kind === "missing") return found.nearest;
  return found.virtual.aliasOf ?? (key === "id" ? "_id" : undefined);
}

export function withArticle(noun: string): string {
  return `${/^[aeioAEIO]/.test(noun) ? "an" : "a"} ${noun}`;
}

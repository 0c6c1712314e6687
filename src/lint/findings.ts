import type { WrittenEntry } from "../calls/index.js";
import type { MongooseMajor } from "../config/index.js";
import type { Code, Diagnostic, Location } from "../diagnostics/index.js";
import type { Model, Schema, SchemaModel } from "../model/index.js";
import type { Options } from "./options.js";
import { innermostOf, type Missing, type Paths } from "./paths.js";

export interface Finding extends Diagnostic {
  location: Location;
  /** The name or value at that location which it is about, and what an editor may put in its place. */
  written?: string;
  meant?: string;
}

/** A name in the source. */
export type Name = Pick<WrittenEntry, "key" | "location" | "isSometimes">;

/** What every check of one operation needs. */
export interface Check {
  schemaModel: SchemaModel;
  paths: Paths;
  major: MongooseMajor;
  model: Model;
  /** The method that reaches the database. */
  method: string;
  options: Options;
  /** It is one of the operations of a `bulkWrite`. */
  isBulk: boolean;
  /** The model's discriminators are not involved, unless the operation names their key. */
  isExactModel: boolean;
  report(finding: Finding): void;
  /** Notes that a name is a path of this model. */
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

export function report(check: Pick<Check, "report">, location: Location, problem: Problem): void {
  const { code, message, isNote, written, meant } = problem;
  check.report({
    severity: isNote ? "note" : "warning",
    code,
    message: `${message}.${meant === undefined ? "" : ` Did you mean ${JSON.stringify(meant)}?`}`,
    location,
    written,
    meant,
  });
}

/** Says that the model lacks a path. `shown` is the path from the top of the document. */
export function lackOf({ model }: Pick<Check, "model">, shown: string, { places }: Missing): string {
  const { type, path } = innermostOf(places[0]);
  const reason =
    type.kind !== "scalar"
      ? ""
      : `, since "${path}" ${type.ref ? "holds only an id" : `is ${withArticle(type.name)}`}`;
  return `${model.name} has no path "${shown}"${reason}`;
}

export function withArticle(noun: string): string {
  return `${/^[aeioAEIO]/.test(noun) ? "an" : "a"} ${noun}`;
}

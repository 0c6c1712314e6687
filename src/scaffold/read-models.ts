import { statSync } from "node:fs";
import { CODES, Failure } from "../diagnostics/index.js";
import { NamePool } from "../emit/index.js";
import { brokenInput, Input } from "./input.js";
import { startOf, type Note } from "./notes.js";
import { groupsOf, recordedDialect, SQL_FILE } from "./operands.js";
import type { ModelPlan } from "./plan.js";
import { Samples } from "./samples/samples.js";
import { applicationTables } from "./sql/application-tables.js";
import { applyFile } from "./sql/apply/apply.js";
import { inferForeignKeys } from "./sql/convert/inferred-keys.js";
import { planModels } from "./sql/convert/models.js";
import { embeddingsOf, matches, tablesNamed } from "./sql/convert/selection.js";
import { Database } from "./sql/database.js";
import { dialectOf, type Dialect } from "./sql/syntax/dialect.js";

export interface Sources {
  /** Files, or folders of migrations or samples. */
  files: string[];
  /** The one model that all the samples are of. */
  name: string | undefined;
  /** Tables, each as `child` or `child:parent`. */
  embed: string[];
  exclude: string[];
  onProgress?(bytesRead: number, bytesInAll: number): void;
}

const SQL_START =
  /^\s*(?:(?:\/\*[^]*?\*\/|;)\s*)*(?:--|#|\\[a-z]|(?:CREATE|DROP|ALTER|SET|USE|PRAGMA|BEGIN|START|INSERT)\s|BEGIN;)/i;

const SNIFFED_LENGTH = 2 ** 18;

/** Reads each file into the samples or the database. Gives the first that was SQL. */
function readSources(sources: Sources, samples: Samples, database: Database, note: Note): string | undefined {
  const groups = groupsOf(sources.files, note);
  const total = groups.flat().reduce((sum, file) => sum + sizeOf(file), 0);
  let done = 0;
  let firstDump;
  for (const files of groups) {
    const dialect = dialectOfGroup(files);
    for (const file of files) {
      const input = new Input(file, (bytes) => sources.onProgress?.((done += bytes), total));
      try {
        if (SQL_FILE.test(file) || SQL_START.test(input.ahead(2 ** 14))) {
          firstDump ??= file;
          applyFile(input, dialect ?? dialectOf(input.ahead(SNIFFED_LENGTH)), database);
        } else samples.read(input);
      } finally {
        input.close();
      }
    }
  }
  return firstDump;
}

export function readModels(sources: Sources, major: number, note: Note): ModelPlan[] {
  const { name, embed, exclude } = sources;
  const samples = new Samples(name, note);
  const database = new Database((table) => exclude.some((pattern) => matches(pattern, table)), note);
  const firstDump = readSources(sources, samples, database, note);

  const sampled = samples.plan(major);
  if (name !== undefined && sampled.length === 0)
    throw badFlag("--name is for samples. A table names its own model.");
  if (!firstDump) {
    if (sampled.length === 0) throw badFlag("The folder has no migration to apply.");
    if (embed.length + exclude.length > 0)
      throw badFlag("--embed and --exclude are for the tables of a SQL dump.");
    return sampled;
  }
  const all = applicationTables(database);
  if (all.length === 0) throw brokenInput("No table of the application is created here.", startOf(firstDump));
  const excluded = exclude.flatMap((pattern) => tablesNamed("--exclude", pattern, database.tables));
  const tables = all.filter((table) => !excluded.includes(table));
  if (tables.length === 0) throw badFlag("--exclude leaves no table.");
  inferForeignKeys(tables);
  const taken = new NamePool();
  for (const model of sampled) taken.claim(model.name);
  const catalog = { tables, embeddings: embeddingsOf(embed, tables), major };
  return [...sampled, ...planModels(catalog, taken, note)];
}

/** One migration often shows no sign of its dialect, so all are asked. A single file may be a pipe, and is read once. */
function dialectOfGroup(files: string[]): Dialect | undefined {
  let dialect = files.length > 0 ? recordedDialect(files[0]!) : undefined;
  for (const file of files.length > 1 ? files.filter((each) => SQL_FILE.test(each)) : []) {
    if (dialect) break;
    const input = new Input(file, () => {});
    try {
      dialect = dialectOf(input.ahead(SNIFFED_LENGTH));
    } finally {
      input.close();
    }
  }
  return dialect;
}

/** Opening the file gives the better message, should it be unreadable. */
function sizeOf(file: string): number {
  try {
    return statSync(file).size;
  } catch {
    return 0;
  }
}

function badFlag(message: string): Failure {
  return new Failure(CODES.badFlag, message);
}

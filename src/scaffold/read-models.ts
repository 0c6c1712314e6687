import { statSync } from "node:fs";
import { CODES, Failure, type Diagnostic } from "../diagnostics/index.js";
import { NamePool } from "../emit/index.js";
import { brokenInput, Input } from "./input.js";
import type { ModelPlan } from "./plan.js";
import { Samples } from "./samples/samples.js";
import { Database } from "./sql/database.js";
import { planModels } from "./sql/models.js";
import { embeddingsOf, matches, tablesNamed } from "./sql/selection.js";

export interface Sources {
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

export function readModels(sources: Sources, major: number, notes: Diagnostic[]): ModelPlan[] {
  const { name, embed, exclude, onProgress } = sources;
  const files = [...new Set(sources.files)];
  const samples = new Samples(name);
  const database = new Database((table) => exclude.some((pattern) => matches(pattern, table)), notes);
  const total = files.reduce((sum, file) => sum + sizeOf(file), 0);
  let [done, firstDump] = [0, ""];
  for (const file of files) {
    const input = new Input(file, (bytes) => onProgress?.((done += bytes), total));
    try {
      const isDump = /\.(p?sql|ddl)$/i.test(file) || SQL_START.test(input.ahead(2 ** 14));
      if (isDump) firstDump ||= file;
      (isDump ? database : samples).read(input);
    } finally {
      input.close();
    }
  }

  const sampled = samples.plan(major, notes);
  if (name !== undefined && sampled.length === 0)
    throw badFlag("--name is for samples. A table names its own model.");
  if (!firstDump) {
    if (embed.length + exclude.length > 0)
      throw badFlag("--embed and --exclude are for the tables of a SQL dump.");
    return sampled;
  }
  const all = database.finish();
  if (all.length === 0)
    throw brokenInput("No table is created here.", { file: firstDump, line: 1, column: 1 });
  const excluded = exclude.flatMap((pattern) => tablesNamed("--exclude", pattern, database.tables));
  const tables = all.filter((table) => !excluded.includes(table));
  if (tables.length === 0) throw badFlag("--exclude leaves no table.");
  const taken = new NamePool();
  for (const model of sampled) taken.claim(model.name);
  const catalog = { tables, embeddings: embeddingsOf(embed, tables), types: database.types, major };
  return [...sampled, ...planModels(catalog, taken, notes)];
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

import { basename } from "node:path";
import { CODES, compareText, Failure } from "../diagnostics/index.js";
import { diskFiles, parentOf, relativePath } from "../files/index.js";
import { brokenInput } from "./input.js";
import { startOf, type Note } from "./notes.js";
import type { Dialect } from "./sql/syntax/dialect.js";

export const SQL_FILE = /\.(p?sql|pgsql|ddl)$/i;
const SAMPLE_FILE = /(?<!\.metadata)\.(e?json|jsonl|ndjson)$/i;
/** A migration's name starts with its version, or with Flyway's letter. */
const VERSIONED = /^(V?\d|U\d|R__)/;
/** What undoes a migration, in golang-migrate, Diesel, Prisma's advice, Postgrator, Flyway and Sqitch. */
const DOWN = /(^|[/.])(down|undo|rollbacks?|revert|verify)[/.]|(^|\/)U\d[\d._]*__/i;
const DIALECTS: Record<string, Dialect> = {
  postgresql: "postgresql",
  pg: "postgresql",
  cockroachdb: "postgresql",
  mysql: "mysql",
  singlestore: "mysql",
  sqlite: "sqlite",
  turso: "sqlite",
};
const UNLISTED =
  "This is not applied, because Drizzle's journal does not list it. Name it after the folder to add it.";

/** The files that the operands stand for, in the order in which they are to be read. Each group is of one dialect. */
export function groupsOf(operands: string[], note: Note): string[][] {
  const distinct = [...new Set(operands)];
  const root = sharedFolderOf(distinct);
  if (!root)
    return distinct.map((path) => (diskFiles.kind(path) === "directory" ? filesIn(path, note) : [path]));
  // The shell has expanded `migrations/*.sql`, which puts 10 before 2, and a down migration before its up.
  const ups = inOrder(root, distinct);
  const down = distinct.find((file) => !ups.includes(file));
  if (down) note(startOf(down), "Down migrations, such as this one, are not applied.");
  return [ups];
}

/** The dialect that Drizzle or Prisma has recorded beside a migration. */
export function recordedDialect(file: string): Dialect | undefined {
  const folder = parentOf(file);
  const lock = diskFiles.read(`${parentOf(folder)}/migration_lock.toml`) ?? "";
  return DIALECTS[journalOf(folder)?.dialect ?? /^provider\s*=\s*"(\w+)"/m.exec(lock)?.[1] ?? ""];
}

/** The folder of which all the paths are migrations, if there is one. */
function sharedFolderOf(paths: string[]): string | undefined {
  if (paths.length < 2 || !paths.every((path) => SQL_FILE.test(path))) return undefined;
  const migrations = paths.map((path) => (VERSIONED.test(basename(path)) ? path : parentOf(path)));
  const folder = parentOf(migrations[0]!);
  return migrations.every((path) => VERSIONED.test(basename(path)) && parentOf(path) === folder)
    ? folder
    : undefined;
}

function filesIn(folder: string, note: Note): string[] {
  const all = walk(folder);
  const sql = all.filter((file) => SQL_FILE.test(file));
  if (sql.length === 0) {
    const samples = all.filter((file) => SAMPLE_FILE.test(file) && parentOf(file) === folder);
    // Opening a schema in an ORM's own language gives the way to turn it into SQL.
    const found = samples.length > 0 ? samples : all.filter((file) => /(\/schema\.rb|\.prisma)$/.test(file));
    if (found.length > 0) return found;
    throw new Failure(CODES.pathNotFound, `There is no SQL or JSON file in ${folder}.`);
  }
  // `supabase` and `prisma` hold seeds, tests and queries beside their migrations.
  const inner = sql.filter((file) => file.startsWith(`${folder}/migrations/`));
  const root = inner.length > 0 ? `${folder}/migrations` : folder;
  const ups = inOrder(root, inner.length > 0 ? inner : sql);
  const listed = journalOf(root)?.tags.map((tag) => `${root}/${tag}.sql`);
  const outside = inner.length > 0 && sql.find((file) => !inner.includes(file));
  const onlyInner = `Only ${basename(folder)}/migrations is read. Name this file too, if it creates tables.`;
  if (outside) note(startOf(outside), onlyInner);
  for (const file of ups) if (listed && !listed.includes(file)) note(startOf(file), UNLISTED);
  return listed ?? ups;
}

function walk(folder: string): string[] {
  return diskFiles.list(folder).flatMap(({ name, kind, isLink }) => {
    if (name.startsWith(".") || name === "node_modules") return [];
    return kind === "file" ? [`${folder}/${name}`] : isLink ? [] : walk(`${folder}/${name}`);
  });
}

/** Without the down migrations, and sorted by version. */
function inOrder(root: string, files: string[]): string[] {
  // `3_add_thumbs_down.sql` undoes nothing, unless there is a file for it to undo.
  const isPaired = (file: string): boolean =>
    ["$1up.sql", ".sql"].some((end) => {
      const up = file.replace(/([_-])(down|rollback)\.sql$/i, end);
      return up !== file && files.includes(up);
    });
  const isPrisma = diskFiles.kind(`${root}/migration_lock.toml`) === "file";
  const keyOf = (file: string): string => (isPrisma ? file : sortKeyOf(relativePath(root, file)));
  return files
    .filter((file) => !DOWN.test(relativePath(root, file)) && !isPaired(file))
    .sort((a, b) => compareText(keyOf(a), keyOf(b)));
}

/** Counters are compared as numbers, and dates, which may come with or without a time, as text. */
function sortKeyOf(path: string): string {
  // Flyway runs repeatable migrations last, and `V1__a` before `V1_1__b`.
  return path
    .replace(/^R__/, "~")
    .replace("__", " ")
    .replace(/\d+/g, (digits) => digits.padStart(8, "0"));
}

/** Drizzle's list of the migrations that it runs. */
function journalOf(folder: string): { dialect: string; tags: string[] } | undefined {
  const file = `${folder}/meta/_journal.json`;
  const text = diskFiles.read(file);
  if (text === undefined) return undefined;
  try {
    const { dialect, entries } = JSON.parse(text) as { dialect: string; entries: { tag: string }[] };
    return { dialect, tags: entries.map(({ tag }) => tag) };
  } catch {
    throw brokenInput("Drizzle's journal cannot be read.", startOf(file), "Look for a merge conflict in it.");
  }
}

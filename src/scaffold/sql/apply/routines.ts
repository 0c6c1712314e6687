import type { Database } from "../database.js";
import type { Cursor } from "../syntax/cursor.js";
import { flattened, keywordOf } from "../syntax/tokens.js";
import { findConstraint } from "./constraint-names.js";

/** SQL that is put together at run time cannot be parsed, so only its words tell whether it changes a table. */
const CHANGES_TABLES =
  /(?:(?:CREATE|DROP)\s+(?:UNIQUE\s+)?(?:TABLE|INDEX|TYPE)\b|ALTER\s+(?:TABLE|TYPE)\b(?![^;]*(?:ROW LEVEL SECURITY|OWNER TO|ABLE TRIGGER|REPLICA IDENTITY)))/i;
const STAMPS_UPDATES = /updated?_?(?:at|on|time|date)|timestamp|moddatetime|modified|touch/i;

/** From after `CREATE FUNCTION` or `CREATE PROCEDURE`. */
export function createRoutine(cursor: Cursor, database: Database): void {
  cursor.take("IF NOT EXISTS");
  const { name } = cursor.qualifiedName();
  if (CHANGES_TABLES.test(cursor.statement.text)) database.alteringRoutines.add(name.toLowerCase());
}

/** Gives a note for a statement that is not applied, if it runs SQL from a string, or calls a routine, that changes tables. */
export function passOver(cursor: Cursor, database: Database): void {
  const location = cursor.locate();
  const tokens = flattened(cursor.rest());
  const strings = tokens.filter(({ kind }) => kind === "string").map(({ text }) => text);
  const routine = tokens.find(
    ({ kind, text }) => kind !== "string" && database.alteringRoutines.has(text.toLowerCase()),
  );
  if (routine)
    database.note(location, `This calls ${routine.text}, whose changes to tables are not applied.`);
  else if (CHANGES_TABLES.test(strings.join(" ")))
    database.note(location, "This is not applied. It changes a table by SQL that it makes at run time.");
}

/** For a statement of no known kind, such as one that follows a stray line with no semicolon. */
export function reportUnknown(cursor: Cursor, database: Database): void {
  if (cursor.sees("? TABLE") && /^C[REAT]{3,6}$/.test(keywordOf(cursor.peek()) ?? "")) cursor.fail("CREATE");
  const location = cursor.locate();
  const words = cursor.rest().map(keywordOf);
  if (CHANGES_TABLES.test(words.join(" ")))
    database.note(
      location,
      "This is not applied. It seems to change a table, but does not start as such a statement does.",
    );
}

/** From after `CREATE TRIGGER`. Only one that runs before a write can change or refuse the row. */
export function createTrigger(cursor: Cursor, database: Database): void {
  cursor.take("IF NOT EXISTS");
  const { name } = cursor.qualifiedName();
  const words = cursor.until("ON").map(keywordOf);
  const isBeforeWrite = words.includes("BEFORE") && (words.includes("INSERT") || words.includes("UPDATE"));
  if (!isBeforeWrite || !cursor.take("ON")) return;
  const table = database.find(cursor.qualifiedName());
  if (!table || findConstraint(table.others, name)) return;
  const callee = cursor.split("EXECUTE")[1]?.rest() ?? [];
  const stampsUpdates = [name, ...callee.map(({ text }) => text)].some((each) => STAMPS_UPDATES.test(each));
  table.others.push({ name, columns: [], source: `the trigger ${name}`, stampsUpdates });
}

export function dropTrigger(cursor: Cursor, database: Database): void {
  cursor.take("IF EXISTS");
  const { name } = cursor.qualifiedName();
  const owner = cursor.take("ON") && database.find(cursor.qualifiedName());
  for (const table of owner ? [owner] : database.tables) {
    const trigger = findConstraint(table.others, name);
    table.others = table.others.filter((each) => each !== trigger);
  }
}

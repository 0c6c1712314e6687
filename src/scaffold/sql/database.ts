import { CODES, Failure, type Diagnostic } from "../../diagnostics/index.js";
import { brokenInput, type Input } from "../input.js";
import { dialectOf } from "./dialect.js";
import { columnAt, readColumn, readElement, readElements, readKey } from "./elements.js";
import { readExpression, readType } from "./expressions.js";
import { predicateOf } from "./predicates.js";
import { Statements } from "./statements.js";
import { findByName, findTable, type Table } from "./tables.js";
import { Cursor } from "./tokens.js";

const SNIFFED_LENGTH = 2 ** 18;
/** The tables in which SQLite keeps a virtual table's contents. */
const SHADOW = /_(data|idx|content|docsize|config|segments|segdir|stat|node|rowid|parent)$/;

/** Applies the statements of dumps, in order, to a set of tables. */
export class Database {
  tables: Table[] = [];
  /** PostgreSQL's enums and domains, by name in lower case. Each is a table whose one column is `VALUE`. */
  readonly types = new Map<string, Table>();
  private readonly virtualTables = new Set<string>();
  /** The table that each partition is a part of. */
  private readonly wholes = new Map<Table, Table>();
  private namespace: string | undefined;

  constructor(
    private readonly isExcluded: (table: Table) => boolean,
    private readonly notes: Diagnostic[],
  ) {}

  read(input: Input): void {
    this.namespace = undefined;
    for (const statement of new Statements(input, dialectOf(input.ahead(SNIFFED_LENGTH)))) {
      try {
        this.apply(Cursor.over(statement));
      } catch (error) {
        if (error instanceof RangeError)
          throw brokenInput("This statement nests too deeply.", statement.location);
        throw error;
      }
    }
  }

  /** The tables that hold the application's data. A partition's foreign keys count for its table. */
  finish(): Table[] {
    for (const [part, whole] of [...this.wholes].reverse()) whole.foreignKeys.push(...part.foreignKeys);
    const isInternal = ({ name }: Table): boolean =>
      name.startsWith("sqlite_") || (SHADOW.test(name) && this.virtualTables.has(name.replace(SHADOW, "")));
    return this.tables.filter((table) => !this.wholes.has(table) && !isInternal(table));
  }

  private apply(cursor: Cursor): void {
    if (cursor.take("USE", "SET SEARCH_PATH ?")) this.namespace = cursor.peek()?.text || undefined;
    else if (cursor.take("ALTER TABLE")) this.alterTable(cursor);
    else if (cursor.take("ALTER TYPE")) this.alterType(cursor);
    else if (cursor.take("DROP TABLE IF EXISTS", "DROP TABLE")) this.dropTables(cursor);
    else if (cursor.take("COMMENT ON")) this.describe(cursor);
    else if (cursor.take("INSERT INTO ? ( VALUES")) this.skipVirtual(cursor, cursor.group().inner[2]?.text);
    else if (cursor.take("CREATE OR REPLACE", "CREATE")) this.create(cursor);
    else if (!cursor.sees("INSERT")) cursor.fail("CREATE");
  }

  private create(cursor: Cursor): void {
    const kind = cursor.take("UNIQUE", "FULLTEXT", "SPATIAL", "VIRTUAL", "UNLOGGED", "FOREIGN");
    const what = cursor.take("TABLE", "INDEX", "TYPE", "DOMAIN") ?? cursor.fail("TABLE");
    if (what === "INDEX") return this.createIndex(cursor, kind);
    const yields = cursor.take("IF NOT EXISTS");
    const { location } = cursor.statement;
    const parts = cursor.qualifiedName();
    const [name, namespace = this.namespace] = [parts.at(-1)!, parts.at(-2)];
    const table: Table = {
      namespace,
      name,
      location,
      columns: [],
      keys: [],
      foreignKeys: [],
      checks: [],
      others: [],
    };
    if (kind === "VIRTUAL") return this.skipVirtual(cursor, name);
    if (what !== "TABLE") return this.createType(cursor, table, what);
    if (cursor.sees("AS", "SELECT", "OF", "( AS"))
      return this.note(cursor, `${name} is left out: it states no columns.`);

    const former = this.tables.find((each) => each.name === name && each.namespace === namespace);
    if (former && yields) return;
    this.tables = [...this.tables.filter((each) => each !== former), table];
    this.readFor(table, () => this.createTable(cursor, table));
  }

  private createTable(cursor: Cursor, table: Table): void {
    const copy = (from: Cursor): Table | undefined => {
      const other = this.find(from);
      table.columns.push(...(other?.columns ?? []).map((column) => ({ ...column })));
      table.checks.push(...(other?.checks ?? []));
      return other;
    };
    const isPartition = cursor.take("PARTITION OF");
    if (isPartition || cursor.take("LIKE")) {
      const other = copy(cursor);
      if (other && isPartition) this.wholes.set(table, other);
      else table.keys.push(...(other?.keys ?? []));
      return;
    }
    const items = cursor.list().filter((item) => !(item.take("LIKE") && copy(item)));
    while (!cursor.isAtEnd) {
      if (cursor.take("INHERITS")) cursor.list().forEach(copy);
      else if (cursor.take("COMMENT =", "COMMENT")) table.description = cursor.next().text;
      else if (cursor.sees(")", "CREATE", "ALTER", "INSERT")) cursor.fail("the end of the statement");
      else cursor.next();
    }
    readElements(items, table);
  }

  private createType(cursor: Cursor, type: Table, what: string): void {
    cursor.take("AS");
    // Other types, such as composite ones and ranges, stay unknown.
    if (what === "TYPE" && !cursor.sees("ENUM")) return;
    readColumn(cursor, type, "VALUE");
    this.types.set(type.name.toLowerCase(), type);
  }

  private alterType(cursor: Cursor): void {
    const type = this.types.get(cursor.qualifiedName().at(-1)!.toLowerCase())?.columns[0]?.type;
    if (cursor.take("ADD VALUE IF NOT EXISTS", "ADD VALUE")) type?.arguments.push(cursor.name());
  }

  private createIndex(cursor: Cursor, kind: string | undefined): void {
    while (!cursor.take("ON ONLY", "ON")) cursor.next();
    // There is no table for the index of a materialized view.
    const table = this.find(cursor);
    if (!table) return;
    this.readFor(table, () => {
      const key = readKey(
        cursor,
        table,
        kind === "UNIQUE" ? "unique" : kind === "FULLTEXT" ? "fulltext" : "index",
      );
      if (kind === "SPATIAL") key.method = "spatial";
      const [, where] = cursor.split("WHERE");
      key.where = where && predicateOf(cursor, where.rest(), false);
    });
  }

  private alterTable(cursor: Cursor): void {
    cursor.take("IF EXISTS");
    cursor.take("ONLY");
    const parts = cursor.qualifiedName();
    const table = findTable(this.tables, parts, this.namespace);
    if (table) this.readFor(table, () => cursor.split(",").forEach((action) => this.alter(action, table)));
    else if (cursor.sees("ADD"))
      this.note(cursor, `This is left out: no statement before it creates ${parts.join(".")}.`);
  }

  private alter(action: Cursor, table: Table): void {
    if (action.sees("ADD PARTITION", "ADD SYSTEM VERSIONING", "ALTER CONSTRAINT", "ALTER INDEX")) return;
    if (action.take("ADD COLUMN IF NOT EXISTS", "ADD COLUMN", "ADD")) {
      if (action.sees("(")) readElements(action.list(), table);
      else readElement(action, table);
    } else if (action.take("MODIFY COLUMN", "MODIFY")) {
      readColumn(action, table, columnAt(action, table).name);
    } else if (action.take("ALTER COLUMN", "ALTER")) {
      const column = columnAt(action, table);
      if (action.take("SET DEFAULT")) column.default = readExpression(action);
      else if (action.take("DROP DEFAULT")) column.default = undefined;
      else if (action.sees("? NOT NULL")) column.notNull = Boolean(action.sees("SET"));
      else if (action.take("SET DATA TYPE", "TYPE")) column.type = readType(action);
      else if (action.take("ADD GENERATED")) column.isCounter = true;
    } else if (action.take("ATTACH PARTITION")) {
      const part = this.find(action);
      if (part) this.wholes.set(part, table);
    } else if (action.sees("DROP", "RENAME", "CHANGE")) {
      this.note(
        action,
        `${action.source(action.rest())} is not applied to ${table.name}. Give a dump in place of migrations.`,
      );
    } else if (action.sees("CONSTRAINT", "FOREIGN", "PRIMARY", "UNIQUE", "? CONSTRAINT ? ?")) {
      action.fail("ADD");
    }
  }

  /** phpMyAdmin makes a table to stand in for each view, and drops it again. */
  private dropTables(cursor: Cursor): void {
    const dropped = cursor.split(",").map((item) => {
      const parts = item.qualifiedName();
      const table = findTable(this.tables, parts, this.namespace);
      return table?.namespace === (parts.at(-2) ?? this.namespace) ? table : undefined;
    });
    this.tables = this.tables.filter((table) => !dropped.includes(table));
  }

  private describe(cursor: Cursor): void {
    const isColumn = cursor.take("COLUMN", "TABLE") === "COLUMN";
    const parts = cursor.qualifiedName();
    const column = isColumn && parts.length > 1 ? parts.pop() : undefined;
    const table = findTable(this.tables, parts, this.namespace);
    const subject = table && column ? findByName(table.columns, column) : table;
    if (subject && cursor.take("IS") && cursor.peek()?.kind === "string")
      subject.description = cursor.next().text;
  }

  private skipVirtual(cursor: Cursor, name: string = ""): void {
    this.virtualTables.add(name);
    this.note(cursor, `The virtual table ${name} is left out.`);
  }

  private find(cursor: Cursor): Table | undefined {
    return findTable(this.tables, cursor.qualifiedName(), this.namespace);
  }

  /** An excluded table is read, since others may inherit from it or refer to it, but it may be broken. */
  private readFor(table: Table, reader: () => void): void {
    try {
      reader();
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      if (this.isExcluded(table)) return;
      error.diagnostic.hint ??= `Correct it, or leave the table out with --exclude ${table.name}.`;
      throw error;
    }
  }

  private note({ statement }: Cursor, message: string): void {
    this.notes.push({ severity: "note", code: CODES.notCarriedOver, message, location: statement.location });
  }
}

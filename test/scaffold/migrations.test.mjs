import assert from "node:assert/strict";
import { basename } from "node:path";
import { test } from "node:test";
import { HISTORIES } from "./histories.mjs";
import { failureOf, fromSql, pathsOf, scaffold, scaffoldTexts } from "./scaffolded.mjs";

const HEADERS = {
  postgresql: "-- PostgreSQL database dump",
  mysql: "-- MySQL dump",
  sqlite: "PRAGMA foreign_keys=OFF;",
};

for (const [dialect, histories] of Object.entries(HISTORIES)) {
  for (const [title, sides] of Object.entries(histories)) {
    test(`${dialect}: ${title}`, async () => {
      const [migrated, wanted] = await Promise.all(
        sides.map((sql) => scaffoldTexts({ "a.sql": `${HEADERS[dialect]}\n${sql}` })),
      );
      assert.deepEqual(migrated, { texts: wanted.texts, notes: [] });
    });
  }
}

const CREATE = "CREATE TABLE pots (n int);";
const DROP = "DROP TABLE pots;";
const add = (column) => `ALTER TABLE pots ADD ${column} int;`;
const journal = (dialect, ...tags) => ({ dialect, entries: tags.map((tag) => ({ tag })) });

/** The files under `db`, and those that get a note. Each layout gives the columns `n`, `a` and `b`, in that order. */
const LAYOUTS = {
  Prisma: [
    {
      "migrations/0_init/migration.sql": CREATE,
      "migrations/10_a/migration.sql": add("a"),
      "migrations/10_a/down.sql": DROP,
      "migrations/9_b/migration.sql": add("b"),
      "migrations/migration_lock.toml": 'provider = "postgresql"',
      "sql/query.sql": DROP,
    },
    ["query.sql"],
  ],
  Drizzle: [
    {
      "0000_x.sql": `-- Current sql file was generated after introspecting the database\n-- Uncomment it\n/*\n${CREATE}\n*/`,
      "0001_z.sql": "ALTER TABLE pots ADD a int--> statement-breakpoint\nALTER TABLE pots ADD c int;",
      "0001_y.sql": "ALTER TABLE pots RENAME c TO b;",
      "0002_stray.sql": DROP,
      "meta/_journal.json": journal("postgresql", "0000_x", "0001_z", "0001_y"),
    },
    ["0002_stray.sql"],
  ],
  "dates, with and without a time": [
    { "20240101_x.sql": CREATE, "20240102093000_thumbs_down.sql": add("a"), "20240103_x.sql": add("b") },
  ],
  "counters, with a file for each direction": [
    {
      "1_x.up.sql": CREATE,
      "1_x.down.sql": DROP,
      "2_x-up.sql": add("a"),
      "2_x-down.sql": DROP,
      "10_x.up.sql": add("b"),
    },
  ],
  Flyway: [{ "V1__x.sql": CREATE, "V1_1__x.sql": add("a"), "U1__x.sql": DROP, "R__x.sql": add("b") }],
  "both directions in one file": [
    {
      "1.sql": `-- migrate:up\n${CREATE}\n-- migrate:down\n${DROP}`,
      "2.sql": `-- +goose Down\n${DROP}\n-- +goose Up\n${add("a")}`,
      "3.sql": `-- Up Migration\n${add("b")}\n-- Down Migration\n${DROP}`,
    },
  ],
};

for (const [title, [layout, noted = []]] of Object.entries(LAYOUTS)) {
  test(`a folder of migrations: ${title}`, async () => {
    const inputs = Object.fromEntries(Object.entries(layout).map(([path, text]) => [`db/${path}`, text]));
    const { models, notes } = await scaffold(inputs, { operands: ["db"] });
    assert.deepEqual(Object.keys(pathsOf(models.Pot.schema)), ["n", "a", "b"]);
    assert.deepEqual(
      notes.map(({ location }) => basename(location.file)),
      noted,
    );
  });
}

test("migrations that the shell has listed are sorted, and the down migrations left out", async () => {
  const inputs = {
    "1_x.down.sql": DROP,
    "1_x.up.sql": CREATE,
    "10_x.up.sql": add("b"),
    "2_x.up.sql": add("a"),
  };
  const { models, notes } = await scaffold(inputs);
  assert.deepEqual([Object.keys(pathsOf(models.Pot.schema)), notes.length], [["n", "a", "b"], 1]);
});

test("Drizzle's journal tells SQLite from MySQL, which it quotes alike", async () => {
  const inputs = {
    "db/0_x.sql": "CREATE TABLE `pots` (`path` text DEFAULT 'C:\\');",
    "db/meta/_journal.json": journal("sqlite", "0_x"),
  };
  const { models } = await scaffold(inputs, { operands: ["db/0_x.sql"] });
  assert.equal(new models.Pot().path, "C:\\");
});

test("a later migration tells the dialect of an earlier one", async () => {
  const { models } = await scaffold({
    "1.sql": "CREATE TABLE pots (n int NOT NULL UNIQUE);",
    "2.sql": "ALTER TABLE `pots` DROP INDEX n;",
  });
  assert.deepEqual(pathsOf(models.Pot.schema), { n: "Number required" });
});

test("a folder with nothing to read says what to give", async () => {
  const cases = [
    [{ "db/schema.rb": "" }, /structure\.sql/],
    [{ "db/schema.prisma": "" }, /prisma migrate diff/],
    [{ "db/notes.txt": "" }, /no SQL or JSON file/],
    [{ "db/1.down.sql": DROP }, /no migration/],
    [{ "db/1.sql": CREATE, "db/meta/_journal.json": "<<<<<<<" }, /merge conflict/],
  ];
  for (const [inputs, wanted] of cases) {
    const { message, hint } = await failureOf(inputs, { operands: ["db"] });
    assert.match(`${message} ${hint}`, wanted);
  }
});

test("what is passed over and could change a model gets a note on its line", async () => {
  const cases = [
    ["ALTER TABLE bins ADD a int;", /creates bins/],
    ["CREATE INDEX ON pots (gone);", /no column "gone"/],
    ["ALTER TABLE pots DROP CONSTRAINT gone;", /no constraint or index gone/],
    ["DROP INDEX gone;", /index gone/],
    ["ALTER TYPE mood ADD VALUE 'a';", /creates mood/],
    ["ALTER TABLE pots ADD n text;", /already has a column "n"/],
    ["ALTER TABLE pots ATTACH PARTITION pots DEFAULT;", /part of itself/],
    ["CREATE VIEW tally AS SELECT 1; ALTER TABLE tally RENAME TO pots;", /already a pots/],
    ["Step two: ALTER TABLE pots ADD a int;", /does not start as/],
    ["ROLLBACK;", /still count/],
    ["ALTER TABLE pots OF shape;", /does not know "OF shape"/],
    ["CREATE TABLE copies AS SELECT 1;", /copies is left out/],
    ["SELECT * INTO more FROM pots;", /more is left out/],
    ["CREATE TABLE kids (a int) INHERITS (gone);", /lacks the columns of gone/],
    ["CREATE TABLE kids (a int);", /created again/],
    ["\\i more.sql", /more\.sql is not read/],
    ["DO $$ BEGIN EXECUTE format('ALTER TABLE %I ADD a int', 'pots'); END $$;", /at run time/],
    ["SET @sql = 'ALTER TABLE pots ADD a int';", /at run time/],
    ["CREATE FUNCTION grow() RETURNS void AS $$ ALTER TABLE pots ADD a int $$; SELECT grow();", /calls grow/],
    [
      "DO $$ BEGIN IF random() > 0.5 THEN ALTER TABLE pots ADD maybe int; END IF; END $$;",
      /is applied, though/,
    ],
    ["CREATE TABLE _prisma_migrations (id text);", /migration tool/],
  ];
  const { models, notes } = await fromSql([CREATE, ...cases.map(([sql]) => sql)].join("\n"));
  assert.deepEqual(
    notes.map(({ location }) => location.line),
    cases.map((_, index) => index + 2),
  );
  notes.forEach(({ message }, index) => assert.match(message, cases[index][1]));
  assert.deepEqual(Object.keys(models), ["Pot", "Kid"]);
  assert.deepEqual(pathsOf(models.Pot.schema), { n: "Number", maybe: "Number" });
});

test("a trigger that can change a row gets a note, unless timestamps does its work", async () => {
  const postgres = await fromSql(`CREATE TABLE pots (updated_at timestamptz);
    CREATE TRIGGER stamp BEFORE UPDATE ON pots FOR EACH ROW EXECUTE FUNCTION set_updated_at();
    CREATE TRIGGER log AFTER INSERT ON pots FOR EACH ROW EXECUTE FUNCTION f();
    CREATE TRIGGER gone BEFORE INSERT ON pots FOR EACH ROW EXECUTE FUNCTION f(); DROP TRIGGER gone ON pots;
    CREATE TRIGGER fill BEFORE INSERT ON pots FOR EACH ROW EXECUTE FUNCTION f();`);
  const mysql = await fromSql(`${CREATE}\nDELIMITER ;;
/*!50003 CREATE*/ /*!50017 DEFINER=\`a\`@\`b\`*/ /*!50003 TRIGGER fill BEFORE INSERT ON pots FOR EACH ROW SET NEW.n = 1 */;;`);
  for (const { notes } of [postgres, mysql])
    assert.deepEqual(
      notes.map(({ message }) => message),
      ["Not carried over: the trigger fill"],
    );
});

test("a broken statement in a DO block is named with its line", async () => {
  const sql = `${CREATE}\nDO $tag$ BEGIN\n  ALTER TABLE pots\n    ADD a int NOT NUL;\nEND $tag$;`;
  const { location } = await failureOf({ "a.sql": sql });
  assert.deepEqual([location.line, location.column], [4, 15]);
});

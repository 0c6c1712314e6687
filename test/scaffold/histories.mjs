/** By dialect and title: migrations, and then plain statements that leave the same tables. */
export const HISTORIES = {
  postgresql: {
    "columns are added, renamed, altered and dropped": [
      `CREATE TABLE pots (id serial PRIMARY KEY, a text, b int DEFAULT 1 NOT NULL, key int, n int CHECK (n > 0));
       CREATE UNIQUE INDEX ON pots (a) WHERE n > 2; CREATE INDEX ON pots (b, key);
       ALTER TABLE pots RENAME a TO label; ALTER TABLE ONLY pots RENAME COLUMN n TO size;
       ALTER TABLE pots DROP key, DROP COLUMN IF EXISTS gone, ADD COLUMN IF NOT EXISTS b text, ADD c int,
         ALTER label SET NOT NULL, ALTER b DROP NOT NULL, ALTER b DROP DEFAULT,
         ALTER b TYPE varchar(9) USING b::text, ALTER size SET STATISTICS 5;
       CREATE INDEX ON pots (size);`,
      `CREATE TABLE pots (id serial PRIMARY KEY, label text NOT NULL, b varchar(9), size int CHECK (size > 0), c int);
       CREATE UNIQUE INDEX ON pots (label) WHERE size > 2; CREATE INDEX ON pots (size);`,
    ],
    "constraints are dropped by the names that the database gave them": [
      `CREATE TABLE sheds (id serial PRIMARY KEY);
       CREATE TABLE pots (code text PRIMARY KEY, a int UNIQUE CHECK (a > 0) CHECK (a < 9), b int, home int REFERENCES sheds,
         CHECK (a < b), UNIQUE (a, b), ${"w".repeat(60)} int UNIQUE);
       CREATE INDEX ON pots (b); ALTER TABLE pots RENAME TO jars; DROP INDEX pots_b_idx;
       ALTER TABLE jars DROP CONSTRAINT pots_pkey, DROP CONSTRAINT pots_a_key, DROP CONSTRAINT pots_a_check1,
         DROP CONSTRAINT pots_check, DROP CONSTRAINT pots_a_b_key, DROP CONSTRAINT pots_home_fkey,
         DROP CONSTRAINT pots_${"w".repeat(54)}_key, DROP CONSTRAINT IF EXISTS never;`,
      `CREATE TABLE sheds (id serial PRIMARY KEY);
       CREATE TABLE jars (code text NOT NULL, a int CHECK (a > 0), b int, home int, ${"w".repeat(60)} int);`,
    ],
    "indexes and constraints are renamed, and not made twice": [
      `CREATE TABLE pots (a int NOT NULL CONSTRAINT low CHECK (a > 0), b int NOT NULL);
       CREATE UNIQUE INDEX one ON pots (a); CREATE INDEX two ON pots (b); CREATE UNIQUE INDEX IF NOT EXISTS two ON pots (b);
       ALTER INDEX one RENAME TO uno; DROP INDEX CONCURRENTLY public.uno; DROP INDEX IF EXISTS one;
       ALTER TABLE pots RENAME CONSTRAINT low TO least_a; ALTER TABLE pots DROP CONSTRAINT least_a;`,
      "CREATE TABLE pots (a int NOT NULL, b int NOT NULL); CREATE INDEX ON pots (b);",
    ],
    "keys follow a table that is renamed or moved, and CASCADE drops them": [
      `CREATE SCHEMA yard; CREATE TABLE huts (code text PRIMARY KEY); CREATE TABLE bins (id serial PRIMARY KEY);
       CREATE TABLE pots (home text REFERENCES huts (code), spare int REFERENCES bins);
       ALTER TABLE huts RENAME TO sheds; ALTER TABLE sheds RENAME code TO tag; ALTER TABLE sheds SET SCHEMA yard;
       CREATE TABLE huts (n int); DROP TABLE bins CASCADE; CREATE TABLE bins (id serial PRIMARY KEY);`,
      `CREATE SCHEMA yard; CREATE TABLE yard.sheds (tag text PRIMARY KEY); CREATE TABLE huts (n int);
       CREATE TABLE bins (id serial PRIMARY KEY); CREATE TABLE pots (home text REFERENCES yard.sheds, spare int);`,
    ],
    "quotes keep a name's case": [
      `CREATE TABLE "Pot" ("shedNo" int); CREATE TABLE Bins (n int); CREATE TABLE IF NOT EXISTS BINS (m int);
       DROP TABLE IF EXISTS pot; ALTER TABLE IF EXISTS pot ADD n int;
       ALTER TABLE "Pot" ADD COLUMN IF NOT EXISTS shedno text;`,
      `CREATE TABLE "Pot" ("shedNo" int, shedno text); CREATE TABLE Bins (n int);`,
    ],
    "an enum is replaced as Prisma does it, renamed, and given new members": [
      `CREATE TYPE "Size" AS ENUM ('S', 'M'); CREATE TYPE glaze AS ENUM ('matt'); CREATE TYPE tint AS ENUM ('red');
       CREATE TABLE pots (size "Size" NOT NULL, glaze glaze DEFAULT 'matt', coats glaze[], tint tint,
         rim tint DEFAULT 'red');
       ALTER TABLE pots ALTER rim TYPE text;
       CREATE TYPE "Size_new" AS ENUM ('M', 'L');
       ALTER TABLE pots ALTER COLUMN size TYPE "Size_new" USING (size::text::"Size_new");
       ALTER TYPE "Size" RENAME TO "Size_old"; ALTER TYPE "Size_new" RENAME TO "Size"; DROP TYPE "public"."Size_old";
       ALTER TYPE glaze RENAME TO finish; CREATE TYPE glaze AS ENUM ('other');
       ALTER TYPE finish ADD VALUE 'raw' BEFORE 'matt'; ALTER TYPE finish ADD VALUE IF NOT EXISTS 'raw';
       ALTER TYPE finish RENAME VALUE 'matt' TO 'dull'; DROP TYPE tint CASCADE;`,
      `CREATE TYPE "Size" AS ENUM ('M', 'L'); CREATE TYPE finish AS ENUM ('raw', 'dull');
       CREATE TABLE pots (size "Size" NOT NULL, glaze finish DEFAULT 'dull', coats finish[], rim text);`,
    ],
    "a domain is altered": [
      `CREATE DOMAIN litres AS int CHECK (VALUE > 0); CREATE TABLE pots (holds litres);
       ALTER DOMAIN litres DROP CONSTRAINT litres_check; ALTER DOMAIN litres ADD CHECK (VALUE <= 50);
       ALTER DOMAIN litres SET NOT NULL; ALTER DOMAIN litres SET DEFAULT 2;`,
      "CREATE TABLE pots (holds int NOT NULL DEFAULT 2 CHECK (holds <= 50));",
    ],
    "a name's schema counts": [
      `CREATE SCHEMA a; CREATE SCHEMA b; CREATE TYPE a.state AS ENUM ('x'); CREATE TYPE state AS ENUM ('y');
       CREATE TABLE pots (s state, t a.state); CREATE TABLE b.bins (n int); DROP SCHEMA b CASCADE;
       SET search_path TO a, public; CREATE TABLE sheds (s state); ALTER TABLE pots ADD n int;
       SET search_path TO "$user", public; DROP TABLE IF EXISTS sheds; DROP TABLE IF EXISTS a.pots;
       ALTER TABLE public.pots ADD m int; ALTER SCHEMA a RENAME TO c; ALTER TABLE c.sheds ADD n int;`,
      `CREATE SCHEMA c; CREATE TYPE x AS ENUM ('x'); CREATE TYPE y AS ENUM ('y');
       CREATE TABLE pots (s y, t x, n int, m int); CREATE TABLE c.sheds (s x, n int);`,
    ],
    "a constraint takes over an index, as Supabase writes it": [
      `create table pots (id uuid not null, label text not null, tag text);
       CREATE UNIQUE INDEX pots_pkey ON public.pots USING btree (id); CREATE UNIQUE INDEX l ON pots (label);
       alter table "public"."pots" add constraint "pots_pkey" PRIMARY KEY using index "pots_pkey";
       alter table pots add constraint "named" UNIQUE using index "l"; alter table pots enable row level security;`,
      "CREATE TABLE pots (id uuid PRIMARY KEY, label text NOT NULL UNIQUE, tag text);",
    ],
    "DO blocks are run, with their guards": [
      `CREATE TABLE sheds (id serial PRIMARY KEY); CREATE TABLE pots (home int, old text, "Kept" int);
       DO $$ BEGIN CREATE TYPE size AS ENUM ('s;'); EXCEPTION WHEN duplicate_object THEN null; END $$;--> statement-breakpoint
       DO $$ BEGIN CREATE TYPE size AS ENUM ('other'); EXCEPTION WHEN duplicate_object THEN null; END $$;
       DO $$ BEGIN ALTER TABLE pots ADD CONSTRAINT fk FOREIGN KEY (home) REFERENCES "public"."sheds"("id");
         EXCEPTION WHEN duplicate_object THEN null; END $$;
       do $body$ declare n int := 0; begin -- it's guarded
         if exists (select 1 from information_schema.columns where table_name = 'pots' and column_name = 'old')
           and not exists (select from information_schema.columns c where c.table_name = 'pots' and c.column_name = 'new')
         then alter table pots rename old to new; else alter table pots add wrong int; end if;
         IF NOT EXISTS (SELECT 1 FROM pg_constraint WHERE conname = 'fk' AND conrelid = 'public.pots'::regclass) THEN
           ALTER TABLE pots DROP "Kept";
         ELSIF to_regclass('public.bins') IS NULL THEN EXECUTE 'ALTER TABLE pots ADD size size';
         ELSE DROP TABLE pots; END IF;
         IF NOT EXISTS (SELECT 1 FROM pg_enum e JOIN pg_type t ON t.oid = e.enumtypid WHERE typname = 'size' AND enumlabel = 'l')
         THEN ALTER TYPE size ADD VALUE 'l'; END IF;
         BEGIN ALTER TABLE pots ADD home text; EXCEPTION WHEN duplicate_column THEN RAISE NOTICE 'there'; END;
         IF EXISTS (SELECT 1 FROM pg_tables WHERE tablename = 'pots') THEN RETURN; END IF;
         DROP TABLE pots;
       end $body$ language plpgsql;`,
      `CREATE TYPE size AS ENUM ('s;', 'l'); CREATE TABLE sheds (id serial PRIMARY KEY);
       CREATE TABLE pots (home int REFERENCES sheds, new text, "Kept" int, size size);`,
    ],
    "a change to a parent reaches the tables that inherit from it, and no copy": [
      `CREATE TABLE things (a int DEFAULT 1, b int UNIQUE); CREATE TABLE pots (c int) INHERITS (things);
       CREATE TABLE bins (LIKE things); CREATE TABLE jars (LIKE things INCLUDING ALL EXCLUDING DEFAULTS);
       ALTER TABLE things DROP b, ADD d int; ALTER TABLE ONLY things ALTER a SET DEFAULT 2;`,
      `CREATE TABLE things (a int DEFAULT 2, d int); CREATE TABLE pots (a int DEFAULT 1, c int, d int);
       CREATE TABLE bins (a int, b int); CREATE TABLE jars (a int, b int UNIQUE);`,
    ],
    "views, temporary tables, backups and comments leave nothing behind": [
      `CREATE TABLE pots (a int); CREATE MATERIALIZED VIEW tally AS SELECT a FROM pots; CREATE INDEX ON tally (a);
       CREATE TEMP TABLE scratch (a int); ALTER TABLE scratch ADD b int;
       CREATE TABLE backup AS SELECT * FROM pots; ALTER TABLE backup RENAME TO older; DROP TABLE older;
       /* off /* twice */ DROP TABLE pots; */ CREATE SEQUENCE s; ALTER TABLE s OWNER TO CURRENT_USER;`,
      "CREATE TABLE pots (a int);",
    ],
  },
  mysql: {
    "CHANGE, MODIFY, RENAME and DROP": [
      `CREATE TABLE huts (id int AUTO_INCREMENT PRIMARY KEY);
       CREATE TABLE pots (a varchar(5) NOT NULL UNIQUE, b int NOT NULL DEFAULT 1, c int NOT NULL, d int NOT NULL UNIQUE,
         home int, spare int, FOREIGN KEY (home) REFERENCES huts (id), FOREIGN KEY (spare) REFERENCES huts (id),
         KEY wide (b, c), KEY gone (c, b));
       ALTER TABLE pots CHANGE a label varchar(9) NOT NULL, MODIFY b int FIRST, DROP INDEX d, ADD e int AFTER label;
       ALTER TABLE pots RENAME INDEX gone TO going; DROP INDEX going ON pots; ALTER TABLE pots DROP c;
       ALTER TABLE pots DROP FOREIGN KEY pots_ibfk_2, ENGINE = InnoDB; ALTER TABLE pots DROP KEY spare;
       RENAME TABLE huts TO sheds, pots TO tins; ALTER TABLE tins RENAME jars;`,
      `CREATE TABLE sheds (id int AUTO_INCREMENT PRIMARY KEY);
       CREATE TABLE jars (b int, label varchar(9) NOT NULL UNIQUE, e int, d int NOT NULL, home int, spare int,
         KEY (home), KEY (b), FOREIGN KEY (home) REFERENCES sheds (id));`,
    ],
    "a primary key is replaced, and a foreign key's own index gives way": [
      `CREATE TABLE sheds (id int AUTO_INCREMENT PRIMARY KEY);
       CREATE TABLE pots (a varchar(9) PRIMARY KEY, b varchar(9), home int NOT NULL, size ENUM('s'));
       ALTER TABLE pots ADD CONSTRAINT fk FOREIGN KEY (home) REFERENCES sheds (id); CREATE INDEX i ON pots (home, a);
       ALTER TABLE pots DROP PRIMARY KEY, ADD PRIMARY KEY (b), MODIFY size ENUM('s', 'l') NOT NULL DEFAULT 'l';`,
      `CREATE TABLE sheds (id int AUTO_INCREMENT PRIMARY KEY);
       CREATE TABLE pots (a varchar(9) NOT NULL, b varchar(9) PRIMARY KEY, home int NOT NULL,
         size ENUM('s', 'l') NOT NULL DEFAULT 'l', KEY (home, a), FOREIGN KEY (home) REFERENCES sheds (id));`,
    ],
  },
  sqlite: {
    "a table is rebuilt as a copy that takes its name": [
      `CREATE TABLE "Shed" ("id" INTEGER PRIMARY KEY AUTOINCREMENT, "old" TEXT);
       CREATE UNIQUE INDEX "Shed_key" ON "Shed"("old"); CREATE TABLE pots (home INTEGER REFERENCES "Shed" ("id"));
       CREATE TABLE "new_Shed" ("id" INTEGER PRIMARY KEY AUTOINCREMENT, "label" TEXT NOT NULL, "twin" INTEGER REFERENCES "Shed" ("id"));
       INSERT INTO "new_Shed" ("id", "label") SELECT "id", "old" FROM "Shed"; DROP TABLE "Shed";
       ALTER TABLE "new_Shed" RENAME TO "Shed"; CREATE UNIQUE INDEX "Shed_key" ON "Shed"("label");`,
      `CREATE TABLE "Shed" (id INTEGER PRIMARY KEY, label TEXT NOT NULL UNIQUE, twin INTEGER REFERENCES "Shed");
       CREATE TABLE pots (home INTEGER REFERENCES "Shed");`,
    ],
    "a table is rebuilt after another has taken its old name": [
      `CREATE TABLE huts (id INTEGER PRIMARY KEY); CREATE TABLE pots (home INTEGER REFERENCES huts);
       ALTER TABLE huts RENAME TO sheds; CREATE TABLE huts (n INTEGER);
       CREATE TABLE next (id INTEGER PRIMARY KEY); DROP TABLE sheds; ALTER TABLE next RENAME TO sheds;`,
      `CREATE TABLE sheds (id INTEGER PRIMARY KEY); CREATE TABLE huts (n INTEGER);
       CREATE TABLE pots (home INTEGER REFERENCES sheds);`,
    ],
    "a table is rebuilt after it has been moved aside": [
      `PRAGMA legacy_alter_table=ON; CREATE TABLE sheds (id INTEGER PRIMARY KEY); CREATE TABLE pots (home INTEGER REFERENCES sheds);
       ALTER TABLE sheds RENAME TO aside; CREATE TABLE sheds (id INTEGER PRIMARY KEY, n INTEGER); DROP TABLE aside;
       ALTER TABLE main.pots ADD \`spare\` integer REFERENCES sheds(id);`,
      `CREATE TABLE sheds (id INTEGER PRIMARY KEY, n INTEGER);
       CREATE TABLE pots (home INTEGER REFERENCES sheds, spare INTEGER REFERENCES sheds);`,
    ],
  },
};

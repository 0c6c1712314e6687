import assert from "node:assert/strict";
import { test } from "node:test";
import { fromSql, indexesOf, pathsOf } from "./scaffolded.mjs";

const notedPaths = (notes) => notes.map(({ path }) => path);

test("the times that an ORM or the database filled in are timestamps", async () => {
  const cases = [
    ["created_at timestamp(6) NOT NULL, updated_at timestamp(6) NOT NULL", "created_at", "updated_at"],
    [
      '"createdAt" timestamp NOT NULL DEFAULT now(), "updatedAt" timestamp NOT NULL',
      "createdAt",
      "updatedAt",
    ],
    ["inserted_at timestamp NOT NULL, updated_at timestamp NOT NULL", "inserted_at", "updated_at"],
    ["created_at integer NOT NULL, updated_at text NOT NULL", "created_at", "updated_at"],
    ["created_at datetime NOT NULL", "created_at", false],
    ["updated_at datetime NOT NULL", false, "updated_at"],
    ["created_at timestamptz NOT NULL DEFAULT now()", false, false],
    ["updated_on date, created_by int", false, false],
  ];
  const { models, notes } = await fromSql(
    cases.map(([columns], n) => `CREATE TABLE t${n} (${columns});`).join(""),
  );
  for (const [n, [columns, createdAt, updatedAt]] of cases.entries()) {
    const Model = models[`T${n}`];
    const { timestamps = false } = Model.schema.options;
    const stated = createdAt === "createdAt" || ((createdAt || updatedAt) && { createdAt, updatedAt });
    assert.deepEqual(timestamps, stated, columns);
    await new Model().validate();
  }
  assert.deepEqual(notedPaths(notes), ["t3.created_at", "t3.updated_at"]);
});

test("a timestamp keeps its indexes", async () => {
  const { models } =
    await fromSql(`CREATE TABLE pots (n int, created_at timestamp NOT NULL, updated_at timestamp NOT NULL);
    CREATE INDEX ON pots (created_at); CREATE INDEX ON pots (n, updated_at DESC);`);
  assert.deepEqual(indexesOf(models.Pot), [
    [{ created_at: 1 }, {}],
    [{ n: 1, updated_at: -1 }, {}],
  ]);
});

test("a dump's own rows are valid, and only their columns are loosened", async () => {
  const cases = [
    [
      `CREATE TABLE pots (a text NOT NULL, value text NOT NULL, level tinyint(1), made date NOT NULL, size enum('s') NOT NULL, photo blob NOT NULL) ENGINE=InnoDB;
       INSERT IGNORE INTO pots VALUES ('x,\\'),(', 'v', 1, '2024-01-01', 's', 'b'), (concat('', 'x'), 'v', 7, '0000-00-00', '', _binary '');
       INSERT INTO pots (value, a) VALUE ('', 'x') ON DUPLICATE KEY UPDATE a = ('');`,
      {
        a: "String required",
        value: "String",
        level: "Number",
        made: "Date",
        size: "String enum=s,",
        photo: "Buffer",
      },
      { a: "x", value: "", level: 7, size: "", photo: Buffer.alloc(0) },
    ],
    [
      `CREATE TABLE pots (a text NOT NULL, b text NOT NULL, extra jsonb NOT NULL, face varchar(1), n int);
       COPY public.pots (b, a, extra, face, n) FROM stdin;\n\tx\tnull\t🙂\t-1\nx\tx\t{}\t\\N\t1\n\\.
       ALTER TABLE pots ADD CHECK (n > 0) NOT VALID; ALTER TABLE pots RENAME b TO c;`,
      { a: "String required", c: "String", extra: "Mixed", face: "String", n: "Number" },
      { a: "x", c: "", extra: null, face: "🙂", n: -1 },
    ],
    [
      `PRAGMA foreign_keys=OFF; CREATE TABLE old (a varchar(2) NOT NULL, b text NOT NULL, n integer);
       INSERT INTO old VALUES('long','','many');
       CREATE TABLE pots (a varchar(2) NOT NULL, b text NOT NULL, n integer); INSERT INTO pots SELECT * FROM old;`,
      { a: "String required", b: "String", n: "Mixed" },
      { a: "long", b: "", n: "many" },
    ],
  ];
  for (const [sql, paths, row] of cases) {
    const { models } = await fromSql(sql);
    assert.deepEqual(pathsOf(models.Pot.schema), paths);
    await new models.Pot(row).validate();
  }
});

test("a column with no declared key holds the _id of the table that it is named for", async () => {
  const { models, notes } = await fromSql(`
    CREATE TABLE shelves (id serial PRIMARY KEY); CREATE TABLE app_lids (lid_id serial PRIMARY KEY);
    CREATE TABLE tags (id text PRIMARY KEY); CREATE TABLE bins (id serial PRIMARY KEY);
    CREATE TABLE jars (id serial PRIMARY KEY, shelf_id int NOT NULL, "lastShelfId" int, shelf_ids int[], lid_id int,
      shelfid int, tag_id text, parent_id int, owner_type text, owner_id int, bin_id int REFERENCES bins,
      jar_id int, shop_shelf_id int, stripe_id text, request_id int);
    ALTER TABLE jars DROP CONSTRAINT jars_bin_id_fkey;`);
  assert.deepEqual(pathsOf(models.Jar.schema), {
    shelf_id: "ObjectId required ref=Shelf",
    lastShelfId: "ObjectId ref=Shelf",
    shelf_ids: "[ObjectId ref=Shelf]",
    lid_id: "ObjectId ref=AppLid",
    shelfid: "ObjectId ref=Shelf",
    tag_id: "String ref=Tag",
    parent_id: "ObjectId ref=Jar",
    owner_type: "String",
    owner_id: "ObjectId",
    bin_id: "ObjectId",
    jar_id: "Number",
    shop_shelf_id: "Number",
    stripe_id: "String",
    request_id: "Number",
  });
  const unnoted = Object.keys(pathsOf(models.Jar.schema)).filter(
    (path) => !notedPaths(notes).includes(`jars.${path}`),
  );
  assert.deepEqual(unnoted, ["owner_type", "stripe_id", "request_id"]);
  await new models.Jar({ shelf_id: new models.Shelf()._id }).validate();
});

test("a text id that the client made is made by the model, and any other key is not", async () => {
  const { models } =
    await fromSql(`CREATE TABLE "Pot" ("id" TEXT NOT NULL, CONSTRAINT "Pot_pkey" PRIMARY KEY ("id"));
    CREATE TABLE lands (id char(2) PRIMARY KEY); CREATE TABLE tags (slug text PRIMARY KEY);`);
  assert.match(new models.Pot()._id, /^[\da-f-]{36}$/);
  assert.deepEqual([new models.Land()._id, new models.Tag()._id], [undefined, undefined]);
});

test("Supabase's own schemas are left out, and an application's `auth` is not", async () => {
  const rest = `CREATE TABLE auth.sessions (n int); CREATE TABLE storage.objects (n int);
    CREATE TABLE users (id uuid PRIMARY KEY REFERENCES auth.users);
    CREATE TABLE pots (maker uuid NOT NULL DEFAULT auth.uid() REFERENCES public.users);`;
  const { models, notes } = await fromSql(
    `CREATE TABLE auth.users (instance_id uuid, id uuid PRIMARY KEY);${rest}`,
  );
  assert.deepEqual(Object.keys(models), ["User", "Pot"]);
  assert.deepEqual(pathsOf(models.User.schema), { _id: "UUID required" });
  assert.deepEqual(pathsOf(models.Pot.schema), { maker: "UUID ref=User" });
  assert.deepEqual(
    notes.map(({ message }) => message),
    [
      "The schema auth is left out: it is Supabase's own.",
      "The schema storage is left out: it is Supabase's own.",
      "Refers to auth.users, which has no model here.",
      "Not carried over: DEFAULT auth.uid()",
    ],
  );
  const own = await fromSql(`CREATE TABLE auth.users (id uuid PRIMARY KEY, password_hash text);${rest}`);
  assert.equal(pathsOf(own.models.User.schema).id, "ObjectId required ref=AuthUser unique=true");
});

test("what Supabase's dashboard copies is read", async () => {
  const { models, notes } = await fromSql(`CREATE TYPE glaze AS ENUM ('raw', 'dull');
    CREATE TABLE public.pots (
      glaze USER-DEFINED NOT NULL DEFAULT 'raw'::glaze, size USER-DEFINED DEFAULT 'small'::"Size", spot USER-DEFINED,
      tags ARRAY DEFAULT '{a}'::text[], marks ARRAY, n integer CHECK (n >= 0) NOT VALI), m integer);`);
  assert.deepEqual(pathsOf(models.Pot.schema), {
    glaze: "String required enum=raw,dull",
    size: "String",
    spot: "Mixed",
    tags: "[String]",
    marks: "[Mixed]",
    n: "Number min=0",
    m: "Number",
  });
  assert.deepEqual(
    [new models.Pot().size, notedPaths(notes)],
    ["small", ["pots.marks", "pots.size", "pots.spot"]],
  );
});

test("no default stops a file, or hides the clauses after it", async () => {
  const lost = [
    "timestamptz DEFAULT now() + interval '7' day",
    "timestamptz DEFAULT CURRENT_TIMESTAMP - INTERVAL '1:30' HOUR TO MINUTE",
    "datetime DEFAULT NOW() + INTERVAL 1 WEEK",
    "timestamptz DEFAULT timestamp(0) with time zone 'epoch'",
    "int DEFAULT CASE WHEN true THEN CASE 1 WHEN 1 THEN NULL END ELSE 2 END",
    "int DEFAULT 1 << 4 # ~2 ^ 2",
    "int DEFAULT - -(random() * 9)::int",
    "int DEFAULT (ARRAY[1, 2])[1]",
    "int DEFAULT 1 OPERATOR(pg_catalog.+) 2",
    "text DEFAULT current_setting('a', true)::jsonb ->> 'b'",
    "text DEFAULT 'a' || U&'\\0062' COLLATE \"C\"",
    "boolean DEFAULT NOT false",
    "boolean DEFAULT 1 IS DISTINCT FROM 2",
  ];
  const kept = [
    ["int DEFAULT CAST('3' AS int)", 3],
    ["date DEFAULT date '2030-01-02'", new Date("2030-01-02")],
    ["jsonb DEFAULT jsonb_build_array()", []],
    ["text DEFAULT $q$a'b$q$::text", "a'b"],
  ];
  const columns = [...lost, ...kept.map(([column]) => column)].map(
    (column, n) => `c${n} ${column} NOT NULL UNIQUE`,
  );
  const { models, notes } = await fromSql(
    `CREATE TABLE pots (id serial PRIMARY KEY, ${columns.join(",\n")});`,
  );
  assert.deepEqual(notedPaths(notes), lost.map((_, n) => `pots.c${n}`).sort());
  assert.equal(indexesOf(models.Pot).length, columns.length);
  const pot = new models.Pot();
  await pot.validate();
  assert.deepEqual(
    kept.map((_, n) => pot.toObject()[`c${lost.length + n}`]),
    kept.map(([, value]) => value),
  );
});

test("a unique citext ignores case", async () => {
  const { models } = await fromSql("CREATE TABLE pots (label citext NOT NULL UNIQUE);");
  assert.deepEqual(indexesOf(models.Pot), [
    [{ label: 1 }, { unique: true, collation: { locale: "en", strength: 2 } }],
  ]);
});

test("a key under NULLS NOT DISTINCT needs no partial index, and Drizzle's checks name their table", async () => {
  const { models } = await fromSql(
    'CREATE TABLE pots (a int, CONSTRAINT c CHECK ("pots"."a" >= 1), UNIQUE NULLS NOT DISTINCT (a));',
  );
  assert.deepEqual(pathsOf(models.Pot.schema), { a: "Number unique=true min=1" });
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { dump, failureOf, fromSql, indexesOf, pathsOf, scaffoldTexts } from "./scaffolded.mjs";

/** Each is of the same shop, with a few tables and columns that only its database has. */
const DUMPS = { "mariadb-dump": ["Visit"], phpmyadmin: [], pg_dump: ["AuditOrder", "Visit"], sqlite3: [] };

for (const [name, others] of Object.entries(DUMPS)) {
  test(`the shop, from ${name}`, async () => {
    const { models } = await fromSql(dump(name));
    const { Country, Customer, Order, OrderItem, Product } = models;
    assert.deepEqual(
      Object.keys(models).sort(),
      ["Country", "Customer", "Order", "OrderItem", "Product", ...others].sort(),
    );
    const { note, ...customer } = pathsOf(Customer.schema);
    assert.doesNotMatch(note, /required/);
    assert.deepEqual(customer, {
      email: "String required unique=true maxlength=120",
      nickname: "String maxlength=30",
      country_code: "String ref=Country",
      referrer_id: "ObjectId ref=Customer",
      is_active: "Boolean required",
      tier: "String required enum=basic,gold",
      prefs: "Mixed required",
      joined_at: "Date required",
    });
    assert.deepEqual(pathsOf(OrderItem.schema), {
      order_id: "ObjectId required ref=Order",
      product_id: "ObjectId required ref=Product",
      quantity: "Number required min=1",
    });
    assert.equal(pathsOf(Order.schema).status, "String required enum=open,paid,won't ship");
    assert.equal(pathsOf(Product.schema).stock, "Number required min=-1");
    assert.equal(new Product().price.toString(), "9.90");
    assert.equal(new Country({ code: "NZ" })._id, "NZ");

    const created = new Customer({ email: "a@example.com" });
    await created.validate();
    const { _id, joined_at, ...defaults } = created.toObject();
    assert.ok(joined_at instanceof Date);
    assert.deepEqual(defaults, {
      email: "a@example.com",
      note: "",
      is_active: true,
      tier: "basic",
      prefs: { theme: "dark" },
    });

    assert.deepEqual(indexesOf(Order), [[{ customer_id: 1, placed_on: -1 }, {}]]);
    assert.deepEqual(indexesOf(OrderItem).at(-1), [{ order_id: 1, product_id: 1 }, { unique: true }]);
    assert.deepEqual(indexesOf(Customer).at(-1), [
      { nickname: 1 },
      { unique: true, partialFilterExpression: { nickname: { $type: "string" } } },
    ]);
  });
}

test("a byte-order mark, UTF-16, CRLF and the place where a chunk ends change nothing", async () => {
  for (const text of Object.keys(DUMPS).map(dump)) {
    const textsOf = async (content) => (await scaffoldTexts({ "dump.txt": content })).texts;
    const wanted = await textsOf(text);
    assert.deepEqual(await textsOf(Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le")), wanted);
    const padded = text.replace(
      /^(?=CREATE TABLE (`|public|"|\w+ \(c))/gm,
      `--${" ".repeat(2 ** 16 - 700)}\n`,
    );
    assert.deepEqual(await textsOf(`\uFEFF${padded}`), wanted);
  }
});

test("what only one database has", async () => {
  const postgres = (await fromSql(dump("pg_dump"))).models;
  const product = new postgres.Product({ title: "Cup" });
  await product.validate();
  assert.deepEqual([...product.tags], ["new", "on sale"]);
  assert.match(String(product.token), /^[\da-f-]{36}$/);
  assert.equal(pathsOf(postgres.Product.schema).discount, "Number required min=0 max=100");
  assert.equal(pathsOf(postgres.AuditOrder.schema).order_id, "ObjectId ref=Order");
  assert.deepEqual(indexesOf(postgres.Product).at(-1), [
    { title: 1 },
    { unique: true, partialFilterExpression: { deleted_at: null }, collation: { locale: "en", strength: 2 } },
  ]);

  const { Product } = (await fromSql(dump("mariadb-dump"))).models;
  assert.equal(pathsOf(Product.schema).tags, "[String enum=new,on sale] required");
  assert.deepEqual(
    [new Product().key, new Product().is_boxed, new Product().launched],
    ["a\\b'c", true, undefined],
  );
  assert.deepEqual(Product.schema.options.timestamps, { createdAt: false, updatedAt: "changed" });
  assert.deepEqual(indexesOf(Product).at(-1), [{ title: "text" }, {}]);
});

test("a CHECK is carried over only as far as it is understood", async () => {
  const cases = [
    ["n BETWEEN 1 AND 5 AND length(s) >= 2", "Number min=1 max=5", "String minlength=2", 0],
    ["n IS NULL OR n < 10", "Number max=9", "String", 0],
    ["n IN (1, 2) AND s <> ''", "Number enum=1,2", "String minlength=1", 0],
    ["n >= 0 AND n < m", "Number min=0", "String", 1],
    ["n > 0 OR s = 'a'", "Number", "String", 1],
    ["n > 0 + m", "Number", "String", 1],
    ["NOT n > 0", "Number", "String", 1],
    ["n NOT BETWEEN 1 AND 5", "Number", "String", 1],
    ["CASE WHEN m > 0 AND n > 0 AND s = 'a' THEN true END", "Number", "String", 1],
  ];
  for (const [check, n, s, lost] of cases) {
    const { models, notes } = await fromSql(`CREATE TABLE t (n int, m int, s text, CHECK (${check}));`);
    assert.deepEqual([pathsOf(models.T.schema), notes.length], [{ n, m: "Number", s }, lost], check);
  }
});

test("a unique key whose condition cannot be carried over is not unique, and a note says so", async () => {
  const { models, notes, texts } = await fromSql(
    "CREATE TABLE t (a int NOT NULL); CREATE UNIQUE INDEX i ON t (a) WHERE a % 2 = 0;",
  );
  assert.deepEqual(indexesOf(models.T), [[{ a: 1 }, {}]]);
  assert.ok(texts["t.js"].includes(`// ${notes[0].message}`));
});

test("--embed makes an array in the parent, and --exclude leaves no dangling ref", async () => {
  const options = { embed: ["order_items", "public.orders"], exclude: ["prod*", "visits"] };
  const { models } = await fromSql(dump("pg_dump"), options);
  assert.deepEqual(Object.keys(models).sort(), ["AuditOrder", "Country", "Customer"]);
  assert.deepEqual(
    Object.entries(pathsOf(models.Customer.schema)).filter(([path]) => path.startsWith("orders.order")),
    [
      ["orders.order_items", "[Embedded]"],
      ["orders.order_items.product_id", "Number required"],
      ["orders.order_items.quantity", "Number required min=1"],
    ],
  );
  assert.equal(pathsOf(models.AuditOrder.schema).order_id, "ObjectId");
});

test("a choice that cannot be followed is refused", async () => {
  const sql = `CREATE TABLE cats (id serial PRIMARY KEY, pal int REFERENCES pairs); CREATE TABLE dogs (id serial PRIMARY KEY);
    CREATE TABLE pairs (id serial PRIMARY KEY, a int REFERENCES cats, b int REFERENCES dogs);`;
  const cases = [
    [{ embed: ["pairs"] }, /cats or dogs.*--embed pairs:cats/],
    [{ embed: ["dogs"] }, /no foreign key/],
    [{ embed: ["pairs:cats", "cats"] }, /inside itself/],
    [{ exclude: ["dog"] }, /Did you mean dogs/],
    [{ exclude: ["*"] }, /leaves no table/],
    [{ name: "Pet" }, /--name is for samples/],
  ];
  for (const [options, wanted] of cases) {
    const { message, hint } = await failureOf({ "dump.sql": sql }, options);
    assert.match(`${message} ${hint}`, wanted);
  }
  assert.equal(
    pathsOf((await fromSql(sql, { embed: ["pairs:dogs"] })).models.Dog.schema)["pairs.a"],
    "ObjectId ref=Cat",
  );
});

test("a broken table statement is named with its line, unless its table is excluded", async () => {
  const cases = [
    ["CREATE TABLE b (\n  x int NOT NULL\n  y int\n);", 4],
    ["CREATE TABLE b (\n  x int,\n);", 4],
    ["CREATE TABLE b (\n  x varchar(5,\n  y int\n);", 2],
    ["CREATE TABLE b (\n  x int\nCREATE TABLE c (x int);", 2],
    ["CREATE TABLE b (\n  x int),\n  y int\n);", 5],
    ["CREATE TABLE b (\n  x int DEFAULT,\n  y int);", 3],
    ["CREATE TABLE b (\n  x int,\n  PRIMARY KEY (y));", 4],
    ["CREATE TABLE b (x int);\nALTER TABLE b\n  ADD FOREIGN KEY (x) a (x);", 4],
  ];
  for (const [broken, line] of cases) {
    const inputs = { "dump.sql": `CREATE TABLE a (x int);\n${broken}` };
    const { code, location } = await failureOf(inputs);
    assert.deepEqual([code, location.line], ["MT6001", line], broken);
    assert.ok((await scaffoldTexts(inputs, { exclude: ["b"] })).texts["a.js"]);
  }
  for (const rest of [
    "CREATE TABEL b (x int);",
    "INSERT INTO a VALUES ('cut",
    "COPY a (x) FROM stdin;\n1\n",
  ]) {
    assert.equal(
      (await failureOf({ "dump.sql": `CREATE TABLE a (x int);\n${rest}` })).location.line,
      2,
      rest,
    );
  }
});

test("names and values stay text", async () => {
  const hostile = "'); process.exit(3); (\"`${1}\n\u2028*/ \\";
  const text = `'${hostile.replaceAll("'", "''")}'`;
  const { models } = await fromSql(`
    CREATE TABLE "../a""b" ("x""\ny" text DEFAULT ${text} CHECK ("x""\ny" IN (${text})), "__proto__" int, "a.b" int, "$c" int, save int,
      errors int, type text, j jsonb DEFAULT '{"__proto__": {"z": 1}}', k text DEFAULT upper(${text}));
    COMMENT ON COLUMN "../a""b".type IS ${text};
    CREATE TABLE dates (at date); CREATE TABLE "date" (at date); CREATE TABLE "2fa" (at date);`);
  assert.deepEqual(Object.keys(models), ["AB", "Date", "Date2", "_2fa"]);
  const paths = ['x"\ny', "proto", "a_b", "c", "save_value", "errors", "type", "j", "k"];
  assert.deepEqual(Object.keys(pathsOf(models.AB.schema)), paths);
  const created = new models.AB();
  await created.validate();
  assert.equal(created.get(paths[0]), hostile);
  assert.equal(created.j.z, undefined);
});

test("a very long INSERT is cut, and the string that it is cut in gives no values", async () => {
  const tail = `, 5, ${"x".repeat(2 ** 25 + 2 ** 17)}`;
  for (const [header, text] of [
    ["-- PostgreSQL database dump", tail],
    ["-- MySQL dump", `it\\'s${tail}`],
  ]) {
    const { models, notes } = await fromSql(`${header}
      CREATE TABLE posts (body text, shown boolean, title text NOT NULL);
      INSERT INTO posts VALUES ('a', true, ''), ('${text}', true, 'b');`);
    assert.deepEqual(pathsOf(models.Post.schema), { body: "String", shown: "Boolean", title: "String" });
    assert.ok(notes.some(({ message }) => message === "Only the first 32 MB of these rows are checked."));
  }
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { failureOf, jsonLines, pathsOf, scaffold, scaffoldTexts } from "./scaffolded.mjs";

const hex = (number) => `a${String(number).padStart(23, "0")}`;
const oid = (number) => ({ $oid: hex(number) });
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const CASES = {
  "required is for what each has": [
    [
      { a: 1, b: "x", c: "x", d: "x", e: false },
      { a: 2.5, c: null, d: "", e: true },
    ],
    { a: "Number required", b: "String", c: "String", d: "String", e: "Boolean required" },
  ],
  "an object that is always there is nested, and another is a subdocument": [
    [{ home: { town: "Oslo" }, work: { town: "Moss", floor: 2 } }, { home: { town: "Bodø" } }],
    {
      "home.town": "String required",
      work: "Embedded",
      "work.town": "String required",
      "work.floor": "Number required",
    },
  ],
  arrays: [
    [{ lines: [{ sku: "a", n: 1 }, { sku: "b" }], grid: [[1], []], none: [], both: [1, "a"] }],
    {
      lines: "[Embedded]",
      "lines.sku": "String required",
      "lines.n": "Number",
      grid: "[[Number]]",
      none: "[Mixed]",
      both: "[Mixed]",
    },
  ],
  "dates and ids in plain JSON": [
    [
      {
        at: "2024-02-29T10:00:00Z",
        day: "2024-02-29",
        never: "2023-02-30",
        owner: hex(1),
        digits: "1".repeat(24),
      },
    ],
    {
      at: "Date required",
      day: "Date required",
      never: "String required",
      owner: "ObjectId required",
      digits: "String required",
    },
  ],
  "kinds that disagree": [
    [
      { a: 1, b: "2024-01-01", c: [1], d: null },
      { a: "1", b: "soon", c: 1, d: null },
    ],
    { a: "Mixed required", b: "String required", c: "Mixed required", d: "Mixed" },
  ],
  "a field called type": [
    [
      { type: "a", spot: { type: "Point", at: [1, 2] }, rows: [{ type: "b" }] },
      { spot: { at: [] }, rows: [{}] },
    ],
    {
      type: "String",
      "spot.type": "String",
      "spot.at": "[Number]",
      rows: "[Embedded]",
      "rows.type": "String",
    },
  ],
  "Extended JSON": [
    [
      {
        _id: oid(1),
        __v: 0,
        at: { $date: { $numberLong: "-1" } },
        n: { $numberLong: "7" },
        big: { $numberLong: "9007199254740993" },
        sum: { $numberDecimal: "1.10" },
        bytes: { $binary: "AQ==", $type: "00" },
        key: { $binary: { base64: "A".repeat(22) + "==", subType: "04" } },
        nan: { $numberDouble: "NaN" },
        link: { $ref: "users", $id: oid(2) },
      },
    ],
    {
      at: "Date required",
      n: "Number required",
      big: "BigInt required",
      sum: "Decimal128 required",
      bytes: "Buffer required",
      key: "UUID required",
      nan: "Mixed required",
      link: "Mixed required",
    },
  ],
  "keys that are ids make a Map, unless a Map cannot have them": [
    [
      {
        votes: { [hex(1)]: 1 },
        days: { "2024-01-01": true },
        mails: { "a@example.com": 1 },
        lines: { line1: "a", line2: "b" },
      },
      { votes: { [hex(2)]: 2 }, days: {}, mails: { "b@example.com": 1 }, lines: { line1: "a" } },
    ],
    {
      votes: "Map required",
      "votes.$*": "Number",
      days: "Map",
      "days.$*": "Boolean",
      mails: "Mixed required",
      "lines.line1": "String required",
      "lines.line2": "String",
    },
  ],
  "so do keys that never repeat": [
    times(300, (n) => ({ seen: { [String.fromCharCode(97 + (n % 26), 97 + Math.floor(n / 26))]: n } })),
    { seen: "Map required", "seen.$*": "Number" },
  ],
  "an enum takes good evidence": [
    times(24, (n) => ({
      status: n % 2 ? "new" : "paid",
      role: n === 5 ? "owner" : "guest",
      color: n % 2 ? "red" : "tan",
    })),
    { status: "String required enum=new,paid", role: "String required", color: "String required" },
  ],
  "and more of it where the name gives no hint": [
    times(60, (n) => ({ color: n % 2 ? "red" : "tan", city: n % 2 ? "Oslo" : "Moss" })),
    { color: "String required enum=red,tan", city: "String required" },
  ],
  "an _id of another type is stated": [[{ _id: "ab" }], { _id: "String required" }],
};

for (const [title, [samples, wanted]] of Object.entries(CASES)) {
  test(title, async () => {
    const { models } = await scaffold({ "things.json": samples });
    assert.deepEqual(pathsOf(models.Thing.schema), wanted);
  });
}

test("a pair of timestamps becomes the option", async () => {
  const at = "2024-01-01T00:00:00Z";
  const { models, texts } = await scaffold({
    "posts.json": { createdAt: at, updatedAt: at },
    "notes.json": { created_at: at, updated_at: at },
  });
  assert.equal(models.Post.schema.options.timestamps, true);
  assert.deepEqual(models.Note.schema.options.timestamps, {
    createdAt: "created_at",
    updatedAt: "updated_at",
  });
  assert.doesNotMatch(texts["post.js"], /createdAt/);
});

test("refs are found by value and by name, and only to the given files", async () => {
  const { models } = await scaffold({
    "shop.users.json": [{ _id: oid(1), boss: oid(2) }, { _id: oid(2) }],
    "sizes.json": [{ _id: 1 }, { _id: 2 }],
    "order_items.json": [
      { _id: oid(3), author: oid(1), fans: [hex(2)], userId: oid(9), shopId: oid(8), size_id: 2, amount: 1 },
    ],
  });
  assert.deepEqual(pathsOf(models.OrderItem.schema), {
    author: "ObjectId required ref=User",
    fans: "[ObjectId ref=User]",
    userId: "ObjectId required ref=User",
    shopId: "ObjectId required",
    size_id: "Number required ref=Size",
    amount: "Number required",
  });
  assert.equal(models.User.schema.path("boss").options.ref, "User");
  assert.deepEqual(
    [models.User, models.OrderItem].map(({ collection }) => collection.name),
    ["users", "order_items"],
  );
});

test("the parts of an export are merged, as is all that --name is given", async () => {
  const parts = await scaffold({ "users-1.json": { a: 1, b: 1 }, "users-2.json": { a: 1 } });
  const named = await scaffold({ "x.json": { a: 1, b: 1 }, "y.json": { a: 1 } }, { name: "User" });
  for (const { models } of [parts, named])
    assert.deepEqual(pathsOf(models.User.schema), { a: "Number required", b: "Number" });
});

test("every syntax and encoding gives the same file", async () => {
  const records = [1, 2].map((n) => ({
    _id: oid(n),
    naïve: `it's "}${n}`,
    at: { $date: "2024-01-01T00:00:00Z" },
    n: -n,
    sum: { $numberDecimal: "1" },
  }));
  const pretty = JSON.stringify(records, null, 2);
  const mongosh = [1, 2].map(
    (n) =>
      `  {\n    _id: ObjectId('${hex(n)}'),\n    'naïve': \`it's "}\${\` +\n      '${n}'... 9 more characters,\n    at: ISODate('2024-01-01T00:00:00.000Z'),\n    n: Long('-${n}'),\n    sum: Decimal128('1')\n  }`,
  );
  const legacy = `/* 1 */\n{ "_id" : ObjectId("${hex(1)}"), "naïve" : "x", "at" : new Date(0), "n" : NumberInt(1), "sum" : NumberDecimal("1") }\n`;
  const spellings = [
    jsonLines(records),
    // Records and characters then straddle the reader's chunks.
    jsonLines(times(4000, (n) => ({ ...records[0], naïve: `ï😀${n}` }))).replaceAll("\n", "\r\n"),
    records.map((record) => JSON.stringify(record, null, 2)).join("\n"),
    `\uFEFF${pretty.replaceAll("\n", "\r\n")}`,
    Buffer.from(`\uFEFF${pretty}`, "utf16le"),
    Buffer.from(pretty, "utf16le").swap16(),
    `rs0 [direct: primary] shop> db.things.find()\n[\n${mongosh.join(",\n")},\n  ... 3 more items\n]\nType "it" for more\nshop> `,
    legacy.repeat(2),
  ];
  const wanted = await scaffoldTexts({ "things.json": pretty });
  for (const text of spellings) assert.deepEqual(await scaffoldTexts({ "things.json": text }), wanted);
});

test("a broken record is named with its line", async () => {
  const good = '{"a":1}\n';
  const cases = [
    [`${good}{"a":1,"b":}\n${good}`, 2],
    [`${good}{"a":"cut\n${good}`, 2],
    [`${good}{"a":[1,\n${good}${good}`, 2],
    [`${good}{"a":\n${good}${good}`, 2],
    [`${good.repeat(30_000)}{"a":tru}\n`.replaceAll("\n", "\r\n"), 30_001],
    [`${good}oops\n`, 2],
    [`${good}{"a":1`, 2],
    ['[\n  {\n    "a": 1\n    "b": 2\n  }\n]', 4],
    ['[\n  {"a":1}\n  {"a":2}\n]', 3],
    ['[\n  {"a":1},\n  7\n]', 3],
    ['[\n  {"a":1},', 2],
    ["{\n  a: process.exit(1)\n}", 2],
    ["{\n  a: [Object]\n}", 2],
    ["[]", 1],
    [Buffer.from('{"naïve":1}', "latin1"), 1],
    [Buffer.from([0x1f, 0x8b, 8, 0]), 1],
  ];
  for (const [text, line] of cases) {
    const { code, location } = await failureOf({ "things.json": text });
    assert.deepEqual([code, location.line], ["MT6001", line], String(text).slice(-50));
  }
});

test("a key that cannot be a path is left out of a model, and makes an inner object Mixed", async () => {
  const text = '{"__proto__":1,"a.b":1,"$c":1,"save":1,"errors":1,"inner":{"x.y":1},"quote\\"\\n*/":1}';
  const { models, notes } = await scaffold({ "things.json": text });
  assert.deepEqual(pathsOf(models.Thing.schema), {
    errors: "Number required",
    inner: "Mixed required",
    'quote"\n*/': "Number required",
  });
  assert.deepEqual(
    notes.map(({ code, path }) => `${code} ${path}`),
    [...times(4, () => "MT6003 Thing"), "MT6003 Thing.inner"],
  );
});

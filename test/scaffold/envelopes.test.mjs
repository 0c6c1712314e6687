import assert from "node:assert/strict";
import { test } from "node:test";
import { jsonLines, pathsOf, scaffold } from "./scaffolded.mjs";

const POTS = [{ size: 1 }, { size: 2 }];
const pathsByModel = (models) =>
  Object.fromEntries(
    Object.entries(models).map(([name, { schema }]) => [name, Object.keys(pathsOf(schema))]),
  );

test("the records inside an envelope are the records, and a note says so", async () => {
  const cases = [
    ["pots.json", { data: POTS, page: 1, total: 2 }],
    ["pots.json", { count: 2, next: null, previous: null, results: POTS }],
    ["pots.json", { status: "ok", results: 2, data: { pots: POTS } }],
    ["pots.json", { items: POTS, total: 2, warehouse: "north", nextPageToken: "a" }],
    ["pots.json", { data: POTS, elapsed: 3, links: [{ url: "a" }] }],
    ["pots.json", { results: POTS, info: { page: 1 } }],
    ["backup.json", { label: "shop", collections: { pots: POTS } }],
    ["pot.json", { success: true, data: POTS[0] }],
    ["pot.json", { pot: POTS[0] }],
    ["response.json", { pots: POTS, total: 2 }],
    ["query.json", { data: { pots: { edges: POTS.map((node) => ({ cursor: "a", node })), pageInfo: {} } } }],
    [
      "pots.json",
      { took: 1, hits: { total: { value: 2 }, hits: POTS.map((_source) => ({ _id: "a", _source })) } },
    ],
    ["pots.json", { data: POTS.map((attributes) => ({ type: "pots", attributes })), links: {} }],
    ["pots.json", { pots: { ["a".repeat(24)]: POTS[0] } }],
    [
      "pots.json",
      jsonLines([
        { data: POTS, page: 1 },
        { data: [], page: 2 },
      ]),
    ],
    [
      "pots.json",
      [
        { data: POTS, meta: { page: 1 } },
        { data: POTS, meta: { page: 2 } },
      ],
    ],
    [
      "shop.json",
      [
        { type: "header", comment: "phpMyAdmin" },
        { type: "table", name: "pots", data: POTS },
      ],
    ],
  ];
  for (const [file, content] of cases) {
    const { models, notes } = await scaffold({ [file]: content });
    assert.deepEqual([pathsByModel(models), notes.length], [{ Pot: ["size"] }, 1], JSON.stringify(content));
  }
});

test("a record that has an array of its own is no envelope", async () => {
  const cases = [
    ["cart.json", { items: POTS, total: 3 }, 0],
    ["carts.json", { id: 1, data: POTS }, 0],
    ["carts.json", { owner: "Ada", pots: POTS, lids: POTS }, 1],
    ["carts.json", [{ data: POTS, total: 3 }], 0],
    [
      "carts.json",
      jsonLines([
        { items: POTS, status: "open" },
        { items: POTS, status: "paid" },
      ]),
      0,
    ],
    ["cart.json", { owner: "Ada", limit: 5, items: POTS }, 0],
    ["cart.json", { owner: { name: "Ada" }, pots: POTS, lids: POTS }, 0],
    ["cart.json", { title: "Sales", data: POTS }, 1],
  ];
  for (const [file, content, noted] of cases) {
    const { models, notes } = await scaffold({ [file]: content });
    const isFlat = "size" in models.Cart.schema.paths;
    assert.deepEqual(
      [Object.keys(models), isFlat, notes.length],
      [["Cart"], false, noted],
      JSON.stringify(content),
    );
  }
});

test("a file of several collections gives a model for each, with refs", async () => {
  const { models, notes } = await scaffold({
    "db.json": { version: 1, sheds: [{ _id: 1 }], pots: [{ shedId: 1 }], pages: [{ n: 1 }], lids: [] },
  });
  assert.deepEqual(Object.keys(models), ["Shed", "Pot", "Page"]);
  assert.deepEqual(pathsOf(models.Pot.schema), { shedId: "Number required ref=Shed" });
  assert.match(notes.map(({ message }) => message).join(), /no record under lids/);
});

test("--name names the records of an envelope, and a folder stands for its samples", async () => {
  const { models } = await scaffold(
    { "pages/a.json": { pots: POTS, page: 1 }, "pages/b.json": { pots: [{ tint: "red" }], page: 2 } },
    { name: "Jar", operands: ["pages"] },
  );
  assert.deepEqual(pathsByModel(models), { Jar: ["size", "tint"] });
});

test("one shape is written once, and takes the samples of each place", async () => {
  const place = (town) => ({ town, spot: { x: 1 } });
  const samples = [
    {
      homeAddress: place("Moss"),
      workAddress: { spot: { x: 2 }, town: "" },
      pastAddresses: [place("Oslo")],
      size: { x: "s" },
    },
  ];
  const { models, texts } = await scaffold({ "people.json": samples });
  assert.deepEqual(texts["person.js"].match(/\w+(?= = new Schema)|town:/g), [
    "addressSchema",
    "town:",
    "personSchema",
  ]);
  const paths = pathsOf(models.Person.schema);
  assert.deepEqual(
    [paths.homeAddress, paths["homeAddress.town"], paths["workAddress.spot.x"], paths["size.x"]],
    ["Embedded required", "String", "Number required", "String required"],
  );
  await new models.Person(samples[0]).validate();
});

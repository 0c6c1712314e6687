import assert from "node:assert/strict";
import { test } from "node:test";
import { compile } from "../support/compile.mjs";
import { runProgram, stubCollection } from "../support/run-mongoose.mjs";
import { emitAll, HEADER, judgesOf } from "./judges.mjs";

const [MINE, THEIRS] = ["1", "2"].map((digit) => digit.repeat(24));
const PAST = "2001-02-03";

const FILES = {
  "main.js": `${HEADER}
const address = new Schema({ city: String, verified: Boolean });
const line = new Schema({ sku: { type: String, required: true, immutable: true }, cost: Number }, { timestamps: true });
line.add({ parts: [line] });
const order = new Schema(
  {
    text: String,
    shop: { type: String, required: true, immutable: true, alias: "store" },
    channel: { type: String, default: "web", immutable: true },
    state: { type: String, immutable() { return this.text === "done"; } },
    late: String,
    token: { type: String, select: false },
    audit: { by: { type: String, immutable: true }, note: String, hash: { type: String, select: false } },
    role: { type: String, required: true },
    billing: address,
    shipping: address,
    lines: [line],
  },
  { timestamps: { createdAt: "placed" }, versionKey: "revision" },
);
order.path("late").immutable(true);
order.virtual("key").set(function (value) { this._id = value; });
mongoose.model("Order", order);
mongoose.model("Slug", new Schema({ _id: String, text: String }));
mongoose.model("Loose", new Schema({ inner: { kept: String, rank: Number } }, { strict: false, timestamps: true }));
mongoose.model("Closed", new Schema({ text: String }, { strict: "throw" }));
const Pet = mongoose.model("Pet", new Schema({ name: String }, { discriminatorKey: "kind" }));
Pet.discriminator("Dog", new Schema({ tricks: Number, chip: String }));
Pet.discriminator("Cat", new Schema({ chip: String }));`,
  "mtgen.config.json": {
    serverOnly: [
      "Order.role",
      "Order.billing.verified",
      "order.lines.cost",
      "Loose.admin",
      "Loose.inner.rank",
      "Dog.chip",
    ],
  },
};

const outputs = await emitAll(FILES);
const { verdicts, exports } = judgesOf(outputs);

/** A schema, a body, and what is left of it. Where that is less, JSON Schema must refuse the body. */
const BODIES = [
  ["OrderPatch", { text: "a", state: "b", audit: { note: "c" } }],
  ...["_id", "key"].map((key) => ["OrderPatch", { [key]: THEIRS }, {}]),
  ...["placed", "updatedAt"].map((key) => ["OrderPatch", { [key]: PAST }, {}]),
  ...["shop", "store", "channel", "late", "role", "audit.by", "lines.0.cost"].map((key) => [
    "OrderPatch",
    { [key]: "x" },
    {},
  ]),
  ["OrderPatch", { revision: 3 }, {}],
  ["OrderPatch", { $set: { role: "x" } }, {}],
  ["OrderPatch", { audit: { by: "x" } }, { audit: {} }],
  ["OrderPatch", { billing: { verified: true } }, { billing: {} }],
  ["OrderPatch", { shipping: { verified: true } }],
  ["OrderPatch", { lines: [{ _id: THEIRS, sku: "a" }] }],
  ["OrderPatch", { lines: [{ sku: "a", createdAt: PAST }] }, { lines: [{ sku: "a" }] }],
  ["OrderPatch", { lines: [{ sku: "a", cost: 1 }] }, { lines: [{ sku: "a" }] }],
  ["OrderCreate", { shop: "a", text: "b" }],
  ...[{ _id: null }, { placed: PAST }, { revision: 3 }, { channel: "x" }, { role: "x" }].map((more) => [
    "OrderCreate",
    { shop: "a", ...more },
    { shop: "a" },
  ]),
  ["SlugCreate", { _id: "a" }],
  ["SlugPatch", { _id: "a" }, {}],
  ...["LooseCreate", "LoosePatch"].flatMap((name) => [
    [name, { other: 1, "other.deep": 2 }],
    ...["_id", "createdAt", "admin", "inner.rank", "$inc"].map((key) => [name, { [key]: THEIRS }, {}]),
  ]),
  ["ClosedCreate", { _id: THEIRS }, {}],
  ["ClosedPatch", { __v: 1 }, {}],
  ["PetCreate", { kind: "Dog", tricks: 1 }],
  ["PetCreate", { kind: "Cat", chip: "a" }],
  ["PetCreate", { kind: "Dog", chip: "a" }, { kind: "Dog" }],
  ["PetPatch", { name: "a" }],
  ["PetPatch", { kind: "Dog", tricks: 1 }, { tricks: 1 }],
  ["PetPatch", { kind: "Fox" }, {}],
  ["PetPatch", { chip: "a" }, {}],
  ["PetPatch", { kind: "Cat", chip: "a" }, {}],
  ["DogPatch", { kind: "Dog", tricks: 1 }],
];

test("Zod drops what the server manages, and JSON Schema refuses it", () => {
  assert.deepEqual(outputs.diagnostics, []);
  for (const [name, body, left] of BODIES) {
    const about = `${name} ${JSON.stringify(body)}`;
    assert.deepEqual(exports[name].parse(body), left ?? body, about);
    assert.equal(verdicts(name, body).ajv, left === undefined, about);
  }
});

test("a body cannot get round that with a null or another kind, and must have what only it can give", () => {
  for (const [name, body] of [
    ["OrderPatch", { audit: null }],
    ["OrderPatch", { billing: null }],
    ["DogPatch", { kind: "Cat" }],
    ["OrderCreate", { shop: "a", lines: [{}] }],
  ])
    assert.deepEqual(verdicts(name, body), { zod: false, ajv: false }, `${name} ${JSON.stringify(body)}`);
  const all = { _id: THEIRS, shop: "a", role: "b", channel: "c", placed: PAST, revision: 1 };
  assert.deepEqual([exports.OrderInput.parse(all), verdicts("OrderInput", all).ajv], [all, true]);
});

for (const major of [9, 7]) {
  test(`a patch saves the document that was loaded, on Mongoose ${major}`, async () => {
    const { OrderPatch } = major === 9 ? exports : judgesOf(await emitAll(FILES, major)).exports;
    const { Order } = runProgram(FILES, major).models;
    const sent = [];
    stubCollection(Order, {
      updateOne: (filter, { $set }) => (
        sent.push(String(filter._id), Object.keys($set).sort()),
        { matchedCount: 1 }
      ),
    });
    const order = Order.hydrate({ _id: MINE, shop: "a", role: "b", placed: new Date(), revision: 0 });
    const body = { _id: THEIRS, id: THEIRS, key: THEIRS, placed: PAST, revision: 7, role: "c", text: "d" };
    await order.set(OrderPatch.parse(body), undefined, { merge: true }).save();
    assert.deepEqual(
      [sent[0], sent[1].filter((key) => key !== "lines" && key !== "channel")],
      [MINE, ["text", "updatedAt"]],
    );
  });
}

test("a derived schema may name a withheld key, and still drops it unless it gives it a type", async () => {
  const { OrderPatch, LoosePatch, OrderInput } = exports;
  const body = { _id: THEIRS, role: "a", text: "b" };
  for (const derived of [
    OrderPatch.omit({ _id: true, revision: true }),
    OrderPatch.partial(),
    OrderPatch.strict(),
    OrderPatch.pick({ _id: true, text: true }),
  ])
    assert.deepEqual(derived.parse(body), { text: "b" });
  assert.deepEqual(LoosePatch.omit({ _id: true }).parse({ _id: THEIRS }), {});
  assert.deepEqual(OrderPatch.extend({ role: OrderInput.shape.role }).parse(body), { role: "a", text: "b" });

  const use = `import { LoosePatch, OrderCreate, OrderPatch, PetPatch } from "./validators.js";
export const Edit = OrderPatch.omit({ _id: true, revision: true }).extend({ role: OrderPatch.shape.text });
export const sku: string | undefined = Edit.parse({}).lines?.[0]?.parts?.[0]?.sku;
export const names = [PetPatch.parse({}).name, LoosePatch.parse({}).other];
// @ts-expect-error
OrderCreate.parse({}).role;
`;
  const compilerOptions = {
    skipLibCheck: true,
    declaration: true,
    noUnusedLocals: true,
    noUncheckedIndexedAccess: true,
  };
  const files = { "validators.ts": outputs.zod, "use.ts": use };
  assert.deepEqual(await compile({ files, mongoose: false, packages: ["zod"], compilerOptions }), []);
});

test("a key of serverOnly that names no field is reported", async () => {
  const serverOnly = ["Order.rol", "Order.billing.town", "Ordre.role", "Pet.tricks", "Order.key"];
  const { diagnostics } = await emitAll({ ...FILES, "mtgen.config.json": { serverOnly } });
  assert.deepEqual(
    diagnostics.map(({ code, path }) => `${code} ${path}`).sort(),
    serverOnly
      .slice(0, 3)
      .map((key) => `MT2013 ${key}`)
      .sort(),
  );
});

test("a response marks the fields that have select: false", () => {
  const { token, audit, text } = outputs.jsonSchema.$defs.OrderJSON.properties;
  assert.deepEqual(
    [token.writeOnly, audit.properties.hash.writeOnly, text.writeOnly],
    [true, true, undefined],
  );
  assert.match(outputs.zod, /It has select: false.*\n\s*token:/);
});

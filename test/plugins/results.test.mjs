import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { compileFunction } from "node:vm";
import { generate } from "../../dist/index.js";
import { literalOf, PRELUDE } from "../judge/documents/literals.mjs";
import { installedProject, runTsc } from "../support/compile.mjs";
import { runProgram, stubCollection } from "../support/run-mongoose.mjs";

const fixture = (path) => readFileSync(new URL(`../../test-fixtures/${path}`, import.meta.url), "utf8");
const SHOP = { "main.js": fixture("plugins/shop/main.js") };
const PACKAGES = [...SHOP["main.js"].matchAll(/require\("(\w+-.*?)"\)/g)].map(([, name]) => name);
const MODELS = ["Brand", "Crate", "Customer", "Display", "Product", "Ticket"];

/** Each is run with the real package, and what it gives is held against the type that it has. */
const CALLS = [
  "Product.paginate()",
  "Product.paginate({}, { page: 2, limit: 1 })",
  "Product.paginate({}, { offset: 1, lean: true })",
  "Product.paginate({}, { pagination: false, lean: true, leanWithId: false })",
  "Product.find().paginate({ limit: 0 })",
  "Product.aggregatePaginate(Product.aggregate([{ $match: {} }]), { page: 2 })",
  "Product.aggregatePaginate([{ $match: {} }], { offset: 1 })",
  "Product.findDeleted()",
  "Product.countDocumentsWithDeleted()",
  "Product.delete({})",
  "Product.deleteById(null)",
  "Product.restore({})",
  'new Product({ title: "Lamp" }).delete()',
  "(await Product.findOne().orFail()).restore()",
  'Customer.register({ email: "a@example.com" }, "secret")',
  'Customer.findByUsername("a@example.com")',
  'Customer.authenticate()("a@example.com", "secret")',
  '(await Customer.findOne().orFail()).authenticate("wrong")',
  '(await Customer.findOne().orFail()).changePassword("secret", "other")',
  "(await Customer.findOne().orFail()).resetAttempts()",
  "Customer.createStrategy().name",
  "Display.findOne()",
  "Display.findOne().lean()",
  "(await Display.findOne().orFail()).toJSON()",
  "Crate.findOne()",
  "Brand.findOne().lean()",
  "Brand.findOne().lean({ virtuals: true })",
  'Brand.create({ name: "Other" })',
];

const UPDATED = { acknowledged: true, matchedCount: 1, modifiedCount: 1, upsertedCount: 0, upsertedId: null };

/** Gives each collection one document, which is found whatever the filter. A customer is found once it is saved. */
function stock({ models, Types, mongo: { BSON } }) {
  const [_id, __v] = [new Types.ObjectId(), 0];
  const rows = {
    Brand: { name: "Acme" },
    Crate: { label: { _id, brand: _id } },
    Customer: undefined,
    Display: {
      __t: "Display",
      featured: _id,
      others: [_id],
      rows: [{ _id, brand: _id }],
      supplier: _id,
      sponsor: _id,
    },
    Product: { title: "Lamp", deleted: false },
  };
  for (const name of Object.keys(rows)) {
    const found = () => (rows[name] ? BSON.deserialize(BSON.serialize({ _id, __v, ...rows[name] })) : null);
    const cursor = (items) => ({ toArray: async () => items });
    stubCollection(models[name], {
      find: () => cursor([found()]),
      findOne: found,
      aggregate: () => cursor([{ docs: [found()], count: [{ count: 30 }] }]),
      countDocuments: () => (name === "Brand" ? 0 : 30),
      estimatedDocumentCount: () => 30,
      insertOne: (document) => ((rows[name] ??= document), {}),
      updateOne: () => ({ ...UPDATED }),
      updateMany: () => ({ ...UPDATED }),
    });
  }
}

async function resultChecks(major) {
  const mongoose = runProgram(SHOP, major);
  stock(mongoose);
  const lines = [];
  for (const [index, call] of CALLS.entries()) {
    const run = compileFunction(`return (async () => ${call})();`, MODELS);
    const literal = literalOf(await run(...MODELS.map((name) => mongoose.models[name])));
    lines.push(
      `const typed${index} = await ${call}; const real${index}: Data<typeof typed${index}> = ${literal};`,
    );
  }
  return `import { instance, type Data } from "./prelude.js";
    import type * as types from "./types.js";
    declare const ${MODELS.map((name) => `${name}: types.${name}Model`).join(", ")};
    export async function results() {\n${lines.join("\n")}\n}`;
}

async function generated(context, description) {
  const project = installedProject({ compilerOptions: { checkJs: false }, ...description });
  context.after(project.remove);
  const { text, diagnostics } = await generate({
    cwd: project.root,
    include: ["main.js"],
    output: "types.d.ts",
  });
  assert.deepEqual(
    diagnostics.filter(({ path }) => path !== undefined),
    [],
  );
  project.write("types.d.ts", text);
  return { project, text };
}

for (const mongoose of [7, 8, 9]) {
  test(`the types of the eight plugins hold for what they return, on Mongoose ${mongoose}`, async (context) => {
    const { project } = await generated(context, { files: SHOP, mongoose });
    project.write("exact.ts", fixture("types/exact.ts"));
    project.write("checks.ts", fixture("plugins/shop/checks.ts"));
    project.write("prelude.ts", PRELUDE);
    project.write("results.ts", await resultChecks(mongoose));
    assert.deepEqual((await runTsc(project.root)).errors, []);
  });
}

test("the types are the same with the packages installed, and compile beside the packages' own", async (context) => {
  assert.equal(PACKAGES.length, 8);
  // The declarations of mongoose-paginate-v2 do not compile on Mongoose 9.
  const absent = await generated(context, { files: SHOP, mongoose: 8 });
  const { project, text } = await generated(context, { files: SHOP, mongoose: 8, packages: PACKAGES });
  assert.equal(text, absent.text);
  project.write("exact.ts", fixture("types/exact.ts"));
  // The package declares the query helper on Query itself, and there its own type stands.
  const checks = fixture("plugins/shop/checks.ts").replace(/.*\.find\(\)\.paginate.*/, "");
  project.write(
    "checks.ts",
    `import "mongoose-paginate-v2";\n${checks}
    export const theirs: Promise<import("mongoose").PaginateResult<types.ProductDocument>> = Product.paginate();
    export const page = async (options?: import("mongoose").PaginateOptions) => (await Product.paginate({}, options)).docs;`,
  );
  assert.deepEqual((await runTsc(project.root)).errors, []);
});

test("the callbacks of passport-local-mongoose 8 are typed", async (context) => {
  const manifest = JSON.stringify({ dependencies: { "passport-local-mongoose": "^8.0.0" } });
  const { project } = await generated(context, { files: { ...SHOP, "package.json": manifest } });
  project.write("exact.ts", fixture("types/exact.ts"));
  project.write(
    "checks.ts",
    `import { typeOf } from "./exact.js";
    import type { CustomerDocument, CustomerModel } from "./types.js";
    export async function check(Customer: CustomerModel, customer: CustomerDocument) {
      Customer.register(customer, "secret", (_, user) => typeOf(user).is<CustomerDocument>());
      customer.authenticate("secret", (_, user) => typeOf(user).is<CustomerDocument | false | undefined>());
      Customer.findByUsername("a", true, (_, user) => typeOf(user).is<CustomerDocument | null | undefined>());
      typeOf(await customer.setPassword("secret")).is<CustomerDocument>();
      // @ts-expect-error Only version 9 takes options for saving.
      await Customer.register(customer, "secret", { timestamps: false });
    }`,
  );
  assert.deepEqual((await runTsc(project.root)).errors, []);
});

test("a counter's callbacks get what their types say", async () => {
  const { models } = runProgram(SHOP, 9);
  stubCollection(models.Counter_position, {
    findOneAndUpdate: () => ({ value: {}, lastErrorObject: {} }),
    updateMany: () => UPDATED,
  });
  stubCollection(models.Ticket, { insertOne: () => ({}) });
  const called = (start) => new Promise((resolve) => start((...given) => resolve(given)));
  const ticket = new models.Ticket({ _id: 1 });
  assert.deepEqual(await called((done) => ticket.setNext("position", done)), [null, ticket]);
  assert.equal(ticket.position, 1);
  assert.deepEqual(await called((done) => models.Ticket.counterReset("position", done)), [null, UPDATED]);
});
